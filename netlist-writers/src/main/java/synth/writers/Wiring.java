package synth.writers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.KeptNet;

/**
 * Lays a compact netlist out on named wires, for any output language.
 *
 * <p>A net that drives an output is that port's bit. The drivers of a bus share its wire, so a bus
 * cell needs no text. A word operator has a vector of its own, and every other net a scalar with
 * its RTL name where it has one. What cannot share a wire is left as a {@link Join}.
 */
public final class Wiring {
  /** An assignment of {@code source}, which may be a constant, to a bit of a port or a bus. */
  public record Join(Wire.Bit target, int source) {}

  private final Netlist netlist;
  private final Namespace names;
  private final NetClasses classes;
  private final List<Wire> ports = new ArrayList<>();
  private final List<Wire> wires = new ArrayList<>();
  private final List<Join> joins = new ArrayList<>();

  /** The RTL names that ports and wires have. */
  private final Set<String> ownNames = new HashSet<>();

  private final Wire.@Nullable Bit[] bits;
  private final @Nullable String[] instanceNames;
  private final BitSet used = new BitSet();

  /** Lays out {@code netlist}, taking every name from {@code names}. */
  public Wiring(Netlist netlist, Namespace names) {
    this.netlist = netlist;
    this.names = names;
    classes = new NetClasses(netlist);
    bits = new Wire.Bit[netlist.netCount()];
    instanceNames = new String[netlist.cellCount()];
    markUsedNets();
    layOutPorts();
    nameInstances(/* named= */ true);
    layOutInnerNets();
    nameInstances(/* named= */ false);
    findJoins();
    addAliases();
  }

  /** The wires of the ports, in the ports' order. */
  public List<Wire> ports() {
    return Collections.unmodifiableList(ports);
  }

  /** The inner wires, which need a declaration. */
  public List<Wire> wires() {
    return Collections.unmodifiableList(wires);
  }

  public List<Join> joins() {
    return Collections.unmodifiableList(joins);
  }

  /** Whether a net has a wire. Constants have none, nor has an instance pin that nothing reads. */
  public boolean hasWire(int net) {
    return bits[classes.root(net)] != null;
  }

  /** The bit that carries a net that {@linkplain #hasWire has a wire}. */
  public Wire.Bit bit(int net) {
    return Objects.requireNonNull(bits[classes.root(net)]);
  }

  /** A name that nothing else in the module has. */
  public String newName(String wish) {
    return names.claim(wish);
  }

  public String instanceName(int id) {
    return Objects.requireNonNull(instanceNames[id]);
  }

  /** The nets on each pin of an instance, in the pins' order. */
  public List<Value> connections(int id) {
    Structure.Instance instance = (Structure.Instance) netlist.cell(id);
    List<Value> values = new ArrayList<>(instance.outputsByPin(netlist.outputs(id)));
    for (int pin = 0; pin < values.size(); pin++) {
      Structure.Instance.Pin each = instance.pins().get(pin);
      if (each.direction() == Port.Direction.INPUT) {
        values.set(pin, each.input());
      }
    }
    return values;
  }

  /** Whether a pin with these nets is left open. */
  public boolean isOpen(Value connection) {
    return !connection.any(net -> Net.isKnown(net) || hasWire(net));
  }

  private void markUsedNets() {
    netlist.ports().forEach(port -> markUsed(port.outgoing()));
    netlist.annotations(KeptNet.class).forEach(kept -> markUsed(kept.net()));
    for (int id = 0; id < netlist.cellCount(); id++) {
      markUsed(netlist.cell(id).inputs());
      if (!(netlist.cell(id) instanceof Structure.Instance)) {
        markUsed(netlist.outputs(id));
      }
    }
    // A vector pin is connected whole or not at all.
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Instance instance && instance.width() > 1) {
        for (Value pin : instance.outputsByPin(netlist.outputs(id))) {
          if (pin.any(net -> used.get(classes.root(net)))) {
            markUsed(pin);
          }
        }
      }
    }
  }

  private void markUsed(Value value) {
    for (int bit = 0; bit < value.width(); bit++) {
      used.set(classes.root(value.get(bit)));
    }
  }

  private void layOutPorts() {
    for (Port port : netlist.ports()) {
      Wire wire = new Wire(names.claim(port.name()), port.range(), port);
      ports.add(wire);
      IntStream.range(0, port.width()).mapToObj(port::bitName).forEach(ownNames::add);
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        bits[port.incoming().get(bit)] = new Wire.Bit(wire, bit);
      }
    }
    for (int index = 0; index < ports.size(); index++) {
      Port port = netlist.ports().get(index);
      for (int bit = 0; port.direction() == Port.Direction.OUTPUT && bit < port.width(); bit++) {
        int net = classes.root(port.outgoing().get(bit));
        if (bits[net] == null && canBe(net, port)) {
          bits[net] = new Wire.Bit(ports.get(index), bit);
        }
      }
    }
  }

  /** Generic storage is a variable, which a language may not allow as one bit of a vector. */
  private boolean canBe(int net, Port port) {
    Cell driver = netlist.driver(net);
    return driver != null
        && !isWord(driver)
        && (port.range() == null || !(driver instanceof Structure.Storage));
  }

  private static boolean isWord(Cell cell) {
    return cell instanceof Operator && cell.width() > 1;
  }

  /** Named instances go first, so that no wire or generated name takes a register's name. */
  private void nameInstances(boolean named) {
    for (int id = 0; id < netlist.cellCount(); id++) {
      String name = netlist.origin(id).name();
      if (netlist.cell(id) instanceof Structure.Instance && name.isEmpty() != named) {
        instanceNames[id] = named ? names.claim(name) : names.numbered("g");
      }
    }
  }

  private void layOutInnerNets() {
    RtlNames rtlNames = new RtlNames(netlist, classes);
    for (int net = 0; net < netlist.netCount(); net++) {
      String name = rtlNames.of(net);
      if (name != null && needsScalar(net)) {
        declare(new Wire(names.claim(name), null, null), net);
        ownNames.add(name);
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      int first = netlist.firstNet(id);
      int width = netlist.cell(id).width();
      if (isWord(netlist.cell(id))) {
        declare(new Wire(names.numbered("n"), Range.ofWidth(width), null), first);
      }
      for (int net = first; net < first + width; net++) {
        if (needsScalar(net)) {
          declare(new Wire(names.numbered("n"), null, null), net);
        }
      }
    }
  }

  private boolean needsScalar(int net) {
    Cell driver = netlist.driver(net);
    return driver != null && !isWord(driver) && used.get(net) && bits[net] == null;
  }

  private void declare(Wire wire, int firstNet) {
    wires.add(wire);
    for (int bit = 0; bit < wire.width(); bit++) {
      bits[firstNet + bit] = new Wire.Bit(wire, bit);
    }
  }

  /** A kept net that is a port, or another kept net, has its own name as an alias. */
  private void addAliases() {
    for (KeptNet kept : netlist.annotations(KeptNet.class)) {
      int net = kept.net().get(0);
      String name = kept.name();
      if (hasWire(net) && !ownNames.contains(name)) {
        Wire alias = new Wire(names.claim(name), null, null);
        wires.add(alias);
        joins.add(new Join(new Wire.Bit(alias, 0), net));
      }
    }
  }

  private void findJoins() {
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Bus bus) {
        for (int driver : bus.drivers().toArray()) {
          join(bit(netlist.firstNet(id)), driver);
        }
      }
    }
    for (int index = 0; index < ports.size(); index++) {
      Value outgoing = netlist.ports().get(index).outgoing();
      for (int bit = 0; bit < outgoing.width(); bit++) {
        join(new Wire.Bit(ports.get(index), bit), outgoing.get(bit));
      }
    }
  }

  private void join(Wire.Bit target, int source) {
    boolean shared =
        hasWire(source)
            && bit(source).position() == target.position()
            && bit(source).wire().name().equals(target.wire().name());
    if (source != Net.Z && !shared) {
      joins.add(new Join(target, source));
    }
  }
}
