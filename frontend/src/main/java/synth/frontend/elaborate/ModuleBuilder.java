package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.annotation.SignalName;

/**
 * Collects a module's signals, ports and drivers in any order, and joins them at the end. Targets
 * are {@linkplain Signal#nets nets of signals}, so any slice or concatenation of them will do.
 */
public final class ModuleBuilder {
  private record Stored(int cell, Signal signal, Value bits) {}

  private record Connection(Value left, Value right, Location location) {}

  private record Drivers(IntArrayList nets, Location last) {}

  private final Elaboration.Options options;
  private final Diagnostics diagnostics;
  private final Netlist netlist;
  private final Circuit circuit;
  private final List<Signal> signals = new ArrayList<>();
  private final List<Stored> stored = new ArrayList<>();
  private final Int2ObjectMap<Drivers> drivers = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Value> inoutNets = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Resolution> resolutions = new Int2ObjectOpenHashMap<>();
  private final List<Connection> connections = new ArrayList<>();
  private final RaceCheck races = new RaceCheck();
  private @Nullable IntPredicate solver;
  private int signalCount;

  public ModuleBuilder(
      Netlist.Header header, Elaboration.Options options, Diagnostics diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
    netlist = new Netlist(header);
    circuit = new Circuit(netlist);
  }

  public Circuit circuit() {
    return circuit;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public Limits limits() {
    return options.limits();
  }

  public RaceCheck races() {
    return races;
  }

  /** Whether some input makes the net 1; true when in doubt. */
  public boolean canBeTrue(int net) {
    if (solver == null) {
      solver = options.canBeTrue().apply(netlist);
    }
    return solver.test(net);
  }

  /**
   * Declares a signal. One that processes write is a {@code VARIABLE}, or a {@code MEMORY} if it is
   * an array; the other resolutions are for nets.
   */
  public Signal declare(String name, Shape shape, Resolution resolution, Location location) {
    Signal signal =
        new Signal(signalCount++, name, shape, resolution, circuit.wire(shape.width()), location);
    signals.add(signal);
    return signal;
  }

  /** An automatic variable: it is X until written, and keeps nothing across a wait. */
  public Signal temporary(String name, Shape shape, Location location) {
    return new Signal(signalCount++, name, shape, Resolution.VARIABLE, Value.EMPTY, location);
  }

  /** Adds the next port, which stands for {@code nets}. An output may be any value. */
  public void addPort(
      String name,
      Port.Direction direction,
      @Nullable Range range,
      boolean signed,
      Value nets,
      Location location) {
    int index = netlist.ports().size();
    Port port = netlist.addPort(name, direction, range, signed, location);
    switch (direction) {
      case INPUT -> drive(nets, port.incoming(), location);
      case OUTPUT -> netlist.drivePort(index, nets);
      case INOUT -> inoutNets.put(index, nets);
    }
  }

  /**
   * Adds a continuous driver. Constant bits of the target, such as X out of range, take nothing.
   */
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

  /** Whether a net of a signal has a driver so far. */
  public boolean isDriven(int net) {
    return drivers.containsKey(net);
  }

  /** Changes how the drivers of some nets combine, as a pull-up gate does. */
  public void setResolution(Value nets, Resolution resolution) {
    for (int net : nets.toArray()) {
      resolutions.put(net, resolution);
    }
  }

  /** Makes each pair of nets one wire, which has the drivers of both. Constants join nothing. */
  public void connect(Value left, Value right, Location location) {
    connections.add(new Connection(left, right, location));
  }

  /** Gives one net of each wire all its drivers, and makes that net the driver of the others. */
  private void mergeConnected(IntSet inouts) {
    for (Signal signal : signals) {
      if (!isPlain(signal.resolution())) {
        IntArrayList.wrap(signal.nets().toArray())
            .forEach((int net) -> resolutions.putIfAbsent(net, signal.resolution()));
      }
    }
    Int2IntMap mergedInto = new Int2IntOpenHashMap();
    IntUnaryOperator head =
        net -> {
          int found = net;
          while (mergedInto.containsKey(found)) {
            found = mergedInto.get(found);
          }
          return found;
        };
    for (Connection connection : connections) {
      for (int bit = 0; bit < connection.left().width(); bit++) {
        int left = head.applyAsInt(connection.left().get(bit));
        int right = head.applyAsInt(connection.right().get(bit));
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

  /**
   * Adds an instance of {@code child}, with one connection of the right width for each of its
   * ports: the value of an input, or the target of an output or inout. An open port is all Z.
   */
  public void instantiate(Netlist child, Origin origin, List<Value> connections) {
    List<Structure.Instance.Pin> pins = new ArrayList<>();
    List<Value> targets = new ArrayList<>();
    for (int i = 0; i < connections.size(); i++) {
      Port port = child.ports().get(i);
      Value connection =
          port.direction() == Port.Direction.INOUT
              ? withLocalWires(connections.get(i), origin, port)
              : connections.get(i);
      if (connection.width() != port.width()) {
        throw new IllegalArgumentException(
            "port " + port.name() + " is connected at the wrong width");
      }
      pins.add(
          new Structure.Instance.Pin(
              port.name(),
              port.direction(),
              port.width(),
              port.direction() == Port.Direction.OUTPUT ? Value.EMPTY : connection));
      targets.add(port.direction() == Port.Direction.INPUT ? Value.EMPTY : connection);
    }
    drive(
        Value.join(targets),
        netlist.add(new Structure.Instance(child.name(), pins), origin),
        origin.location());
  }

  /** An open inout still reads what the child itself drives. */
  private Value withLocalWires(Value connection, Origin instance, Port port) {
    if (!connection.any(Net::isUnknown)) {
      return connection;
    }
    Value own =
        declare(
                instance.name() + "." + port.name(),
                Shape.ofWidth(port.width()),
                Resolution.WIRE,
                instance.location())
            .nets();
    return Value.generate(
        port.width(),
        bit -> Net.isUnknown(connection.get(bit)) ? own.get(bit) : connection.get(bit));
  }

  /** Drives the bits of a signal at {@code positions} from a process. */
  public void assign(
      Signal signal, int[] positions, int trigger, Value next, Value when, Location location) {
    Value bits = Value.of(positions);
    List<String> names =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return signal.bitName(bits.get(index));
          }

          @Override
          public int size() {
            return bits.width();
          }
        };
    stored.add(new Stored(netlist.cellCount(), signal, bits));
    Behaviour.Assignment cell = new Behaviour.Assignment(trigger, next, when, Value.EMPTY, names);
    drive(
        bits.map(signal.nets()::get),
        netlist.add(cell, Origin.named(signal.name(), location)),
        location);
  }

  /** Joins every signal to its drivers, and returns the compact netlist. */
  public Netlist finish() {
    races.report(diagnostics);
    stored.forEach(this::addInitialValue);
    IntSet inouts = new IntOpenHashSet();
    inoutNets.values().forEach(nets -> inouts.addAll(IntArrayList.wrap(nets.toArray())));
    if (!connections.isEmpty()) {
      mergeConnected(inouts);
    }
    int[] driven = new int[netlist.netCount()];
    for (Signal signal : signals) {
      for (int bit = 0; bit < signal.width(); bit++) {
        int net = signal.nets().get(bit);
        driven[net] = join(signal, bit, inouts.contains(net));
        if (!inouts.contains(net)) {
          netlist.replace(net, signal.isKept() ? keep(signal, bit, driven[net]) : driven[net]);
        }
      }
      name(signal);
    }
    inoutNets
        .int2ObjectEntrySet()
        .forEach(
            entry -> {
              netlist.drivePort(
                  entry.getIntKey(),
                  entry.getValue().map(net -> Net.isConstant(net) ? Net.Z : driven[net]));
              netlist.replace(entry.getValue(), netlist.ports().get(entry.getIntKey()).incoming());
            });
    return netlist.compact();
  }

  private void addInitialValue(Stored part) {
    Behaviour.Assignment cell = (Behaviour.Assignment) netlist.cell(part.cell());
    Value initial = part.bits().map(bit -> part.signal().initial(bit, 1).get(0));
    netlist.set(
        part.cell(),
        new Behaviour.Assignment(
            cell.trigger(), cell.next(), cell.when(), initial, cell.bitNames()));
    Origin origin = netlist.origin(part.cell());
    netlist.setOrigin(
        part.cell(), new Origin(origin.name(), origin.location(), part.signal().isKept()));
  }

  /** The net that a bit's drivers give. A bus with no driver lets inference warn, if it is read. */
  private int join(Signal signal, int bit, boolean isInout) {
    Drivers found = drivers.get(signal.nets().get(bit));
    Resolution resolution = resolutions.getOrDefault(signal.nets().get(bit), signal.resolution());
    boolean plain = isPlain(resolution);
    if (found == null) {
      int initial = signal.undrivenValue(bit);
      if (plain && (isInout || initial != Net.X)) {
        return initial == Net.X ? Net.Z : initial;
      }
      return netlist
          .add(
              new Structure.Bus(resolution, Value.EMPTY),
              Origin.named(signal.bitName(bit), signal.location()))
          .get(0);
    } else if (plain && found.nets().size() == 1) {
      return found.nets().getInt(0);
    }
    Structure.Bus bus = new Structure.Bus(resolution, Value.of(found.nets().toIntArray()));
    return netlist.add(bus, Origin.named(signal.bitName(bit), found.last())).get(0);
  }

  private int keep(Signal signal, int bit, int source) {
    return netlist
        .add(
            new Structure.Barrier(Structure.Barrier.Reason.KEEP, source),
            Origin.named(signal.bitName(bit), signal.location()))
        .get(0);
  }

  private void name(Signal signal) {
    if (signal.shape() instanceof Shape.Bit) {
      netlist.annotate(new SignalName(signal.name(), null, signal.nets()));
    } else if (signal.shape() instanceof Shape.Array array
        && array.element() instanceof Shape.Bit) {
      netlist.annotate(new SignalName(signal.name(), array.range(), signal.nets()));
    }
  }
}
