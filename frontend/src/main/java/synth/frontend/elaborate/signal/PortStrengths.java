package synth.frontend.elaborate.signal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * Tells a wire from its value. In Verilog a port joins two wires, so strengths and net types pass
 * through it, while an assignment or a gate reads only the value and drives that strongly.
 */
public final class PortStrengths {
  private final Netlist netlist;

  /** For each forward reference, the net of the signal whose wire it stands for. */
  private final Int2IntMap references = new Int2IntLinkedOpenHashMap();

  private final Int2IntMap wires = new Int2IntOpenHashMap();
  private final IntSet busPins = new IntOpenHashSet();
  private final Int2ObjectMap<Resolution> pulls = new Int2ObjectOpenHashMap<>();
  private final Map<Netlist, Map<Integer, Resolution>> pulledNets = new HashMap<>();
  private boolean valuesKeepStrength;

  public PortStrengths(Netlist netlist) {
    this.netlist = netlist;
  }

  public void letValuesKeepStrength() {
    valuesKeepStrength = true;
  }

  boolean valuesKeepStrength() {
    return valuesKeepStrength;
  }

  /** The net that a reference of {@link #wiresOf} stands for; any other net itself. */
  int referent(int net) {
    return references.getOrDefault(net, net);
  }

  /** What an input of {@code child} reads while it is open: its own pull, or else {@code open}. */
  public Value whenOpen(Netlist child, Port port, int open) {
    Map<Integer, Resolution> pulled =
        pulledNets.computeIfAbsent(child, PortStrengths::findPulledNets);
    return port.incoming()
        .map(net -> pulled.containsKey(net) ? Net.of(pulled.get(net) == Resolution.PULL_UP) : open);
  }

  /** Stands for the wires of some signals, and for the value of any other net. */
  public Value wiresOf(Value nets) {
    Value result = netlist.add(new Structure.Wire(nets.width()), Origin.NONE);
    for (int bit = 0; bit < nets.width(); bit++) {
      references.put(result.get(bit), nets.get(bit));
    }
    return result;
  }

  /** Notes which pins of an instance are pieces of wires inside it, and which inputs it pulls. */
  public void noteInstance(Netlist child, List<Value> connections, Value outputs) {
    Map<Integer, Resolution> pulled =
        pulledNets.computeIfAbsent(child, PortStrengths::findPulledNets);
    int next = 0;
    for (int index = 0; index < connections.size(); index++) {
      Port port = child.ports().get(index);
      for (int net : port.outgoing().toArray()) {
        if (isWire(child.driver(net))) {
          busPins.add(outputs.get(next));
        }
        next++;
      }
      for (int bit = 0;
          port.direction() == Port.Direction.INPUT && !pulled.isEmpty() && bit < port.width();
          bit++) {
        if (pulled.containsKey(port.incoming().get(bit))) {
          pulls.put(connections.get(index).get(bit), pulled.get(port.incoming().get(bit)));
        }
      }
    }
  }

  private static Map<Integer, Resolution> findPulledNets(Netlist module) {
    Map<Integer, Resolution> pulled = new HashMap<>();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Bus bus
          && (bus.resolution() == Resolution.PULL_UP || bus.resolution() == Resolution.PULL_DOWN)) {
        String name = module.origin(id).signalName();
        module
            .port(name)
            .ifPresent(
                port ->
                    IntStream.of(port.incoming().toArray())
                        .filter(net -> bus.drivers().any(driver -> driver == net))
                        .forEach(net -> pulled.put(net, bus.resolution())));
      }
    }
    return pulled;
  }

  /** The pull that an instance's input puts on a net, if any. */
  public @Nullable Resolution pullOn(int net) {
    return pulls.get(net);
  }

  /** What logic reads from the bit {@code net} of a signal, whose drivers give {@code wire}. */
  public int valueOf(int net, int wire) {
    if (valuesKeepStrength || !(busPins.contains(wire) || isWire(netlist.driver(wire)))) {
      return wire;
    }
    int bus = busPins.contains(wire) ? add(Resolution.WIRE, wire) : wire;
    wires.put(net, bus);
    // A supply is a constant, which inference must see as one.
    boolean supplies =
        netlist.driver(wire) instanceof Bus only
            && only.resolution() == Resolution.SUPPLY
            && only.drivers().isKnown();
    return supplies
        ? netlist.cell(netlist.driverId(wire)).inputs().get(0)
        : add(Resolution.VALUE, bus);
  }

  /** Connects the references; {@code head} gives the net that has the drivers of joined nets. */
  public void finish(IntUnaryOperator head) {
    for (int reference : references.keySet().toIntArray()) {
      int net = references.get(reference);
      netlist.replace(reference, wires.getOrDefault(head.applyAsInt(net), net));
    }
  }

  private int add(Resolution resolution, int driver) {
    Origin from = netlist.origin(netlist.driverId(driver));
    return netlist
        .add(new Bus(resolution, Value.of(driver)), Origin.named(from.name(), from.location()))
        .get(0);
  }

  private static boolean isWire(@Nullable Cell cell) {
    return cell instanceof Bus bus
        && switch (bus.resolution()) {
          case VALUE, STRONG, VARIABLE, MEMORY -> false;
          case WIRE -> bus.drivers().width() > 0;
          default -> true;
        };
  }
}
