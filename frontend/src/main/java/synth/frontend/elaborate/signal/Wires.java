package synth.frontend.elaborate.signal;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** The drivers of a module's signals, and how several on one wire combine. */
public final class Wires {
  private record Connection(Value left, Value right, Location location) {}

  private record Drivers(IntArrayList nets, Location last) {}

  private final Netlist netlist;
  private final Diagnostics diagnostics;
  private final Int2ObjectMap<Drivers> drivers = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Resolution> resolutions = new Int2ObjectOpenHashMap<>();
  private final Int2IntMap mergedInto = new Int2IntOpenHashMap();
  private final List<Connection> connections = new ArrayList<>();

  /** What a plain net without a driver is tied to; X if it stays undriven. */
  private final int tie;

  public Wires(Netlist netlist, int tie, Diagnostics diagnostics) {
    this.tie = tie;
    this.netlist = netlist;
    this.diagnostics = diagnostics;
  }

  public void drive(Value target, Value source, Location location) {
    for (int bit = 0; bit < target.width(); bit++) {
      int net = target.get(bit);
      if (!Net.isConstant(net)) {
        Drivers earlier = drivers.get(net);
        IntArrayList nets = earlier == null ? new IntArrayList(1) : earlier.nets();
        nets.add(source.get(bit));
        drivers.put(net, new Drivers(nets, location));
      }
    }
  }

  public boolean isDriven(int net) {
    return drivers.containsKey(net);
  }

  Value driversOf(int net) {
    Drivers found = drivers.get(net);
    return found == null ? Value.EMPTY : Value.of(found.nets().toIntArray());
  }

  IntStream allDrivers() {
    return drivers.values().stream().flatMapToInt(found -> found.nets().intStream());
  }

  public void removeDriver(int net, int driver) {
    Drivers found = drivers.get(net);
    if (found != null && found.nets().rem(driver) && found.nets().isEmpty()) {
      drivers.remove(net);
    }
  }

  /** Whether a net gets the value that the user gives to undriven ones. */
  boolean isTied(int net) {
    return tie != Net.X && !isDriven(net);
  }

  /** What drives a net, if just one thing does; else the net itself. */
  public int soleDriver(int net) {
    Drivers found = drivers.get(net);
    return found != null && found.nets().size() == 1 ? found.nets().getInt(0) : net;
  }

  /** Gives a plain wire the pull of an input that it is joined to. */
  public void addPull(int net, Resolution pull) {
    resolutions.putIfAbsent(net, pull);
  }

  /** The net that has the drivers of all the nets that are joined to this one. */
  public int head(int net) {
    int found = net;
    while (mergedInto.containsKey(found)) {
      found = mergedInto.get(found);
    }
    return found;
  }

  public void connect(Value left, Value right, Location location) {
    connections.add(new Connection(left, right, location));
  }

  /** Gives one net of each wire all its drivers, and makes that net the driver of the others. */
  public void mergeConnected(List<Signal> signals, IntSet inouts) {
    if (connections.isEmpty()) {
      return;
    }
    for (Signal signal : signals) {
      if (!isPlain(signal.resolution())) {
        IntArrayList.wrap(signal.nets().toArray())
            .forEach((int net) -> resolutions.putIfAbsent(net, signal.resolution()));
      }
    }

    for (Connection connection : connections) {
      for (int bit = 0; bit < connection.left().width(); bit++) {
        int left = head(connection.left().get(bit));
        int right = head(connection.right().get(bit));
        if (left != right && inouts.contains(left) && inouts.contains(right)) {
          diagnostics.error(
              connection.location(),
              "not-synthesizable",
              "two inout ports cannot be joined into one wire");
        } else if (left != right && !Net.isConstant(left) && !Net.isConstant(right)) {
          int kept = inouts.contains(right) ? right : left;
          int merged = kept == left ? right : left;
          mergedInto.put(merged, kept);
          merge(merged, kept, connection.location());
        }
      }
    }
  }

  private void merge(int merged, int kept, Location location) {
    Drivers moved = drivers.put(merged, new Drivers(IntArrayList.of(kept), location));
    if (moved != null) {
      drive(
          Value.filled(kept, moved.nets().size()),
          Value.of(moved.nets().toIntArray()),
          moved.last());
    }
    Resolution special = resolutions.put(merged, Resolution.WIRE);
    if (special != null) {
      resolutions.putIfAbsent(kept, special);
    }
  }

  private static boolean isPlain(Resolution resolution) {
    return resolution == Resolution.WIRE
        || resolution == Resolution.VARIABLE
        || resolution == Resolution.MEMORY;
  }

  /** The net that a bit's drivers give. A bus with no driver lets inference warn, if it is read. */
  public int join(Signal signal, int bit, boolean isInout) {
    Drivers found = drivers.get(signal.nets().get(bit));
    Resolution resolution = resolutions.getOrDefault(signal.nets().get(bit), signal.resolution());
    boolean plain = isPlain(resolution);
    if (found == null) {
      int initial = signal.undrivenDriver(bit);
      if (plain && (isInout || initial != Net.X)) {
        return initial == Net.X ? Net.Z : initial;
      } else if (plain && tie != Net.X) {
        return tie;
      }
      Value floating =
          netlist.add(
              new Structure.Bus(resolution, Value.EMPTY),
              Origin.named(signal.bitName(bit), signal.location()));
      // The gate is folded to 0 after inference has seen that the bit is read.
      return (signal.isTwoState()
              ? netlist.add(
                  new Operator.Bitwise(Operator.Gate.AND, floating, Value.of(Net.ZERO)),
                  Origin.NONE)
              : floating)
          .get(0);
    } else if (plain && found.nets().size() == 1) {
      return found.nets().getInt(0);
    }
    Structure.Bus bus = new Structure.Bus(resolution, Value.of(found.nets().toIntArray()));
    return netlist.add(bus, Origin.named(signal.bitName(bit), found.last())).get(0);
  }
}
