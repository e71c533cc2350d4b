package synth.equiv.scan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.equiv.guide.ScanProtocol;
import synth.equiv.model.NameIndex;
import synth.equiv.model.Subject;
import synth.equiv.trace.TestVectors.Step;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Value;
import synth.ir.annotation.ScanChains.Level;

/**
 * Shows designs with the scan enable off, and with the ports of a reference. Scan inputs that the
 * reference lacks are X, so a netlist that depends on one differs.
 */
public record ScanOff(ScanProtocol protocol, Netlist reference) {
  private record Bit(Port port, int position) {}

  public Subject apply(Subject subject) {
    return new Subject(apply(subject.design()), subject.parameters(), subject.isVerilog());
  }

  public Design apply(Design design) {
    return design.transform(
        module -> module.name().equals(design.top().name()) ? apply(module) : module);
  }

  /** The scan enable at its idle level, if it is a port that the reference lacks. */
  public Optional<Level> addedEnable() {
    return Optional.of(protocol.enable().opposite())
        .filter(idle -> bits(reference).find(idle.port()).isEmpty());
  }

  /**
   * The steps of a test bench, with the reference's own scan enable off, and no check of the
   * outputs that it leaves to the chains.
   */
  public List<Step> apply(List<Step> steps) {
    Set<String> unchecked = new HashSet<>();
    for (ScanProtocol.Ends chain : protocol.chains()) {
      undriven(bits(reference), chain).ifPresent(net -> unchecked.add(chain.scanOut()));
    }
    char idle = protocol.enable().isHigh() ? '0' : '1';
    UnaryOperator<String> inputs = forcing(Port::incoming, Set.of(protocol.enable().port()), idle);
    UnaryOperator<String> compared = forcing(Port::outgoing, unchecked, '0');
    return steps.stream()
        .map(step -> new Step(inputs.apply(step.inputs()), compared.apply(step.compared())))
        .toList();
  }

  /** Sets the digits of some port bits in one of a step's strings. */
  private UnaryOperator<String> forcing(Function<Port, Value> side, Set<String> bits, char digit) {
    List<String> all =
        reference.ports().stream()
            .flatMap(port -> IntStream.range(0, side.apply(port).width()).mapToObj(port::bitName))
            .toList();
    int[] positions = bits.stream().mapToInt(all::indexOf).filter(at -> at >= 0).toArray();
    return digits -> {
      StringBuilder forced = new StringBuilder(digits);
      Arrays.stream(positions).forEach(at -> forced.setCharAt(digits.length() - 1 - at, digit));
      return forced.toString();
    };
  }

  /** The X or Z on a chain's output, if the reference has that port for the chain alone. */
  private static Optional<Integer> undriven(NameIndex<Bit> declared, ScanProtocol.Ends chain) {
    return find(declared, chain.scanOut(), Port.Direction.OUTPUT)
        .map(bit -> bit.port.outgoing().get(bit.position))
        .filter(Net::isUnknown);
  }

  private Netlist apply(Netlist top) {
    NameIndex<Bit> own = bits(top);
    NameIndex<Bit> declared = bits(reference);
    Map<Integer, Integer> ties = new HashMap<>();
    Set<String> dropped = new HashSet<>();
    Map<Port, Value> driven = new HashMap<>();
    for (ScanProtocol.Ends chain : protocol.chains()) {
      find(own, chain.scanIn(), Port.Direction.INPUT)
          .filter(bit -> declared.find(chain.scanIn()).isEmpty() && bit.port.width() == 1)
          .ifPresent(
              bit -> {
                ties.put(bit.port.incoming().get(0), Net.X);
                dropped.add(bit.port.name());
              });
      Bit output = find(own, chain.scanOut(), Port.Direction.OUTPUT).orElse(null);
      if (output != null && declared.find(chain.scanOut()).isEmpty() && output.port.width() == 1) {
        dropped.add(output.port.name());
      } else if (output != null) {
        Value nets = driven.getOrDefault(output.port, output.port.outgoing());
        undriven(declared, chain)
            .ifPresent(net -> driven.put(output.port, nets.with(output.position, Value.of(net))));
      }
    }
    find(own, protocol.enable().port(), Port.Direction.INPUT)
        .ifPresent(
            bit -> {
              ties.put(bit.port.incoming().get(bit.position), Net.of(!protocol.enable().isHigh()));
              if (declared.find(protocol.enable().port()).isEmpty() && bit.port.width() == 1) {
                dropped.add(bit.port.name());
              }
            });
    IntUnaryOperator tie = net -> ties.getOrDefault(net, net);
    Netlist off = new Netlist(top.header());
    for (int id = 0; id < top.cellCount(); id++) {
      off.add(top.cell(id).map(tie), top.origin(id));
    }
    top.ports().stream()
        .filter(port -> !dropped.contains(port.name()))
        .forEach(
            port ->
                off.addPort(
                    port.withOutgoing(driven.getOrDefault(port, port.outgoing()).map(tie))));
    top.annotations().forEach(annotation -> off.annotate(annotation.map(tie)));
    return off;
  }

  private static Optional<Bit> find(NameIndex<Bit> bits, String name, Port.Direction direction) {
    return bits.find(name)
        .filter(
            bit ->
                bit.port.direction() == direction || bit.port.direction() == Port.Direction.INOUT);
  }

  private static NameIndex<Bit> bits(Netlist top) {
    NameIndex<Bit> bits = new NameIndex<>();
    for (Port port : top.ports()) {
      for (int position = 0; position < port.width(); position++) {
        bits.put(port.bitName(position), new Bit(port, position));
      }
    }
    return bits;
  }
}
