package synth.flow.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import synth.gateopt.scan.ScanSetup;
import synth.gateopt.scan.ScanSetup.Use;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Port.Direction;
import synth.ir.Value;
import synth.ir.annotation.ScanChains.Level;
import synth.ir.annotation.source.VhdlEntity;

/**
 * Names the ports of scan chains. Those that the user has not named are new, unless the RTL has a
 * port of that name which it leaves unused.
 */
public record TestPorts(ScanSetup setup, Netlist rtl) {
  public Level enable() {
    return setup.ports(Use.SCAN_ENABLE).stream()
        .findFirst()
        .orElseGet(() -> new Level(free("scan_enable", Direction.INPUT), /* isHigh= */ true));
  }

  public String scanIn(int chain) {
    return port(Use.SCAN_IN, chain, "scan_in_", Direction.INPUT);
  }

  public String scanOut(int chain) {
    return port(Use.SCAN_OUT, chain, "scan_out_", Direction.OUTPUT);
  }

  private String port(Use use, int chain, String prefix, Direction direction) {
    List<Level> given = setup.ports(use);
    return chain < given.size() ? given.get(chain).port() : free(prefix + chain, direction);
  }

  /** VHDL ignores the case of names, and any netlist may be written as VHDL. */
  private String free(String wish, Direction direction) {
    boolean isDeclared =
        setup.signals().stream().anyMatch(signal -> signal.active().port().equals(wish));
    if (!isDeclared && rtl.port(wish).filter(port -> isUnused(port, direction)).isPresent()) {
      return wish;
    }
    boolean isTaken =
        Stream.concat(
                rtl.ports().stream().map(Port::name),
                rtl.annotations(VhdlEntity.class).stream()
                    .flatMap(entity -> entity.names().stream()))
            .anyMatch(wish::equalsIgnoreCase);
    return isTaken || isDeclared ? free("dft_" + wish, direction) : wish;
  }

  private boolean isUnused(Port port, Direction direction) {
    if (port.direction() != direction || port.range() != null) {
      return false;
    } else if (direction == Direction.OUTPUT) {
      return Net.isUnknown(port.outgoing().get(0));
    }
    return Stream.concat(
            rtl.cells().stream().map(cell -> cell.inputs()),
            rtl.ports().stream().map(Port::outgoing))
        .noneMatch(read -> read.any(net -> net == port.incoming().get(0)));
  }

  /** A top with the ports that are named so far, and perhaps with all that the chains will have. */
  Supplier<Netlist> addedTo(Netlist top, boolean all) {
    Netlist copy = top.copy();
    for (ScanSetup.Signal signal : setup.signals()) {
      add(
          copy,
          signal.active().port(),
          signal.use() == Use.SCAN_OUT ? Direction.OUTPUT : Direction.INPUT);
    }
    for (int chain = 0; all && chain < Math.min(setup.chainCount(), top.netCount()); chain++) {
      add(copy, enable().port(), Direction.INPUT);
      add(copy, scanIn(chain), Direction.INPUT);
      add(copy, scanOut(chain), Direction.OUTPUT);
    }
    return () -> copy;
  }

  /** A design whose top has the ports that another has. */
  static Design withPortsOf(Netlist other, Design design) {
    Netlist top = design.top().copy();
    other.ports().stream()
        .skip(top.ports().size())
        .forEach(port -> add(top, port.name(), port.direction()));
    return design.transform(module -> module.name().equals(top.name()) ? top : module);
  }

  private static void add(Netlist top, String bit, Direction direction) {
    if (find(top, bit).isEmpty()) {
      top.addPort(bit, direction, null, /* signed= */ false, top.header().location());
    }
  }

  /** A bit of the port at an index. */
  public record Bit(int index, Port port, int position) {
    /** Makes the port drive a net there. */
    public void drive(Netlist top, int net) {
      top.drivePort(index, top.ports().get(index).outgoing().with(position, Value.of(net)));
    }
  }

  public static Optional<Bit> find(Netlist top, String bit) {
    for (int index = 0; index < top.ports().size(); index++) {
      Port port = top.ports().get(index);
      for (int position = 0; bit.startsWith(port.name()) && position < port.width(); position++) {
        if (port.bitName(position).equals(bit)) {
          return Optional.of(new Bit(index, port, position));
        }
      }
    }
    return Optional.empty();
  }
}
