package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.directive.DirectiveTargets;
import synth.ir.Annotation;
import synth.ir.Behaviour;
import synth.ir.Circuit;
import synth.ir.InstanceParameter;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.ir.annotation.source.PackedSignal;
import synth.ir.annotation.source.SimulationDetail;
import synth.ir.annotation.source.TypeStartValue;

/**
 * Collects a module's signals, ports and drivers in any order, and joins them at the end. Targets
 * are {@linkplain Signal#nets nets of signals}, so any slice or concatenation of them will do.
 */
public final class ModuleBuilder {
  private record Stored(int cell, Signal signal, Value bits, Set<Protection> ofProcess) {}

  private final Elaboration.Options options;
  private final Diagnostics diagnostics;
  private final Netlist netlist;
  private final Circuit circuit;
  private final List<Signal> signals = new ArrayList<>();
  private final List<Stored> stored = new ArrayList<>();
  private final ProtectedScopes protectedScopes = new ProtectedScopes();
  private final Wires wires;
  private final ShortCircuits shorts;
  private final PortStrengths strengths;
  private final PortCoercion coercion;
  private final Steps steps;
  private final List<Value> portNets = new ArrayList<>();
  private final Int2ObjectMap<Value> inoutNets = new Int2ObjectOpenHashMap<>();

  private final IntSet inouts = new IntOpenHashSet();
  private final SimulationValues simulationValues = new SimulationValues();
  private final StartValues startValues;
  private final Memories memories;

  private final Map<SimulationDetail.Kind, Set<Location>> details =
      new EnumMap<>(SimulationDetail.Kind.class);
  private @Nullable IntPredicate solver;
  private int signalCount;

  public ModuleBuilder(
      Netlist.Header header, Elaboration.Options options, Diagnostics diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
    netlist = new Netlist(header);
    circuit = new Circuit(netlist);
    shorts = new ShortCircuits(netlist, options.allowances());
    wires = new Wires(netlist, options.allowances().undriven(), diagnostics);
    strengths = new PortStrengths(netlist);
    coercion = new PortCoercion(netlist, wires, strengths, diagnostics);
    steps = new Steps(options.limits());
    startValues = new StartValues(this, wires);
    memories = new Memories(this);
  }

  public Circuit circuit() {
    return circuit;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public Allowances allowances() {
    return options.allowances();
  }

  public Limits limits() {
    return options.limits();
  }

  public ProtectedScopes protectedScopes() {
    return protectedScopes;
  }

  public Steps steps() {
    return steps;
  }

  public Memories memories() {
    return memories;
  }

  public StartValues startValues() {
    return startValues;
  }

  /**
   * A value that only simulation has. If any logic that is kept reads it, the complaint is an
   * error.
   */
  public Value unbuildable(int width, Location location, String complaint) {
    return simulationValues.add(netlist, width, location, complaint);
  }

  /** Counts a place for the report. */
  public void note(SimulationDetail.Kind kind, Location location) {
    details.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(location);
  }

  /** Warns once for a place, however many loop turns, generate blocks and instances pass it. */
  public void warn(Location location, String name, String text) {
    diagnostics.warnOnce(location, name, text);
  }

  /**
   * Warns at the end, unless the logic that computes {@code nets} turns out to be unused or
   * constant.
   */
  public void warnIfUsed(Value nets, Location location, String name, String text) {
    if (nets.isConstant()) {
      warn(location, name, text);
    } else {
      netlist.annotate(
          new PendingWarning(
              nets, new Diagnostic(Diagnostic.Severity.WARNING, location, name, text)));
    }
  }

  private record PendingWarning(Value nets, Diagnostic diagnostic) implements Annotation {
    @Override
    public Annotation map(IntUnaryOperator change) {
      return new PendingWarning(nets.map(change), diagnostic);
    }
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
    Signal signal = new Signal(signalCount++, name, shape, resolution, this::newNets, location);
    signals.add(signal);
    if (Memories.wordsOf(signal).isEmpty()) {
      signal.nets();
    }
    coercion.noteSignal(signal);
    return signal;
  }

  private Value newNets(Signal signal) {
    Value nets = circuit.wire(signal.width());
    startValues.add(signal, nets);
    return nets;
  }

  /** An automatic variable: it is X until written, and keeps nothing across a wait. */
  public Signal temporary(String name, Shape shape, Location location) {
    return new Signal(signalCount++, name, shape, Resolution.VARIABLE, null, location);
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
    portNets.add(nets);
    switch (direction) {
      case INPUT -> drive(nets, port.incoming(), location);
      case OUTPUT -> netlist.drivePort(index, throughPort(nets));
      case INOUT -> {
        inoutNets.put(index, nets);
        coercion.noteWholeWires(nets);
        if (nets.any(net -> !Net.isConstant(net) && !inouts.add(net))) {
          throw new InputException(
              location, "not-synthesizable", "two inout ports cannot be joined into one wire");
        }
      }
    }
  }

  /** Joins a port of an instance that is built in place to what it is connected to. */
  public void joinInnerPort(
      String name, Port.Direction direction, Value inside, Value outside, Location location) {
    if (direction == Port.Direction.INOUT) {
      connect(outside, inside, location);
      return;
    }
    boolean isInput = direction == Port.Direction.INPUT;
    Value source = isInput ? outside : throughPort(inside);
    // An open input is left without a driver, so that reading it draws a warning.
    if (!isInput || !outside.isAll(Net.Z)) {
      drive(isInput ? inside : outside, source, location);
    }
    coercion.noteInnerPort(
        new PortCoercion.InnerPort(name, direction, inside, outside, source, location));
  }

  /**
   * Adds a continuous driver. Constant bits of the target, such as X out of range, take nothing.
   */
  public void drive(Value target, Value source, Location location) {
    wires.drive(target, source, location);
    // An equal expression further on is another net to constraints. Inference shares the two.
    circuit.forgetOperators();
  }

  /** Whether a net of a signal has a driver so far. */
  public boolean isDriven(int net) {
    return wires.isDriven(net);
  }

  /** Some nets as a port passes them on: with the strength of their drivers. */
  public Value throughPort(Value nets) {
    return strengths.wiresOf(nets);
  }

  /** Lets assignments pass a weak level on, as in VHDL, where strength is part of a value. */
  public void letValuesKeepStrength() {
    strengths.letValuesKeepStrength();
  }

  /** Makes each pair of nets one wire, which has the drivers of both. Constants join nothing. */
  public void connect(Value left, Value right, Location location) {
    wires.connect(left, right, location);
  }

  /**
   * Adds an instance of {@code child}, with one connection of the right width for each of its
   * ports: the value of an input, or the target of an output or inout. An open port is all Z.
   */
  public void instantiate(Netlist child, Origin origin, List<Value> connections) {
    instantiate(child, origin, connections, List.of());
  }

  /** The same with the parameters that were given, which the instance of a black box carries. */
  public void instantiate(
      Netlist child, Origin origin, List<Value> connections, List<InstanceParameter> parameters) {
    if (child.header().kind() == Netlist.Kind.LIBRARY_CELL && !parameters.isEmpty()) {
      diagnostics.warning(
          origin.location(),
          "ignored-parameter",
          "'"
              + child.name()
              + "' is a library cell, and the netlist does not carry its parameters");
    }
    shorts.addChild(child);
    boolean isBlackBox = child.header().kind() == Netlist.Kind.BLACK_BOX;
    List<Structure.Instance.Pin> pins = new ArrayList<>();
    List<Value> targets = new ArrayList<>();
    for (int i = 0; i < connections.size(); i++) {
      Port port = child.ports().get(i);
      Value connection =
          port.direction() == Port.Direction.INOUT
              ? withLocalWires(
                  connections.get(i), origin, port, coercion.portsOf(child).get(i).declared())
              : port.direction() == Port.Direction.INPUT
                  ? tiedIfOpen(connections.get(i), child, port)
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
    Value outputs =
        netlist.add(
            new Structure.Instance(child.name(), pins, isBlackBox ? parameters : List.of()),
            origin
                .identifiedAs(ObjectId.Kind.INSTANCE)
                .protectedBy(DirectiveTargets.ofInstance(protectedScopes.of(origin.name()))));
    strengths.noteInstance(child, connections, outputs);
    coercion.noteInstance(child, outputs);
    drive(Value.join(targets), outputs, origin.location());
  }

  private Value tiedIfOpen(Value connection, Netlist child, Port port) {
    int tie = options.allowances().undriven();
    return connection.isAll(Net.Z)
        ? strengths.whenOpen(child, port, tie == Net.X ? Net.Z : tie)
        : connection;
  }

  /**
   * An open inout still reads what the child itself drives. One that is declared as an input may be
   * given a value instead of a net, which then drives its wire.
   */
  private Value withLocalWires(
      Value connection, Origin instance, Port port, Port.Direction declared) {
    IntPredicate isLocal =
        net -> declared == Port.Direction.INPUT ? !coercion.isNet(net) : Net.isUnknown(net);
    if (!connection.any(isLocal)) {
      return connection;
    }
    Value own =
        declare(
                instance.name() + "." + port.name(),
                Shape.ofWidth(port.width()),
                Resolution.WIRE,
                instance.location())
            .nets();
    if (declared == Port.Direction.INPUT) {
      drive(own, connection, instance.location());
    }
    return Value.generate(
        port.width(),
        bit -> isLocal.test(connection.get(bit)) ? own.get(bit) : connection.get(bit));
  }

  /** Drives from a process the bits of a signal from {@code offset} up that it ever writes. */
  public void assign(
      Signal signal, int offset, int trigger, Value next, Value when, Location location) {
    Value written =
        Value.of(
            IntStream.range(0, when.width()).filter(bit -> when.get(bit) != Net.ZERO).toArray());
    if (written.width() == 0) {
      return;
    }
    Value bits = written.map(bit -> offset + bit);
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
    Value target = bits.map(signal.nets()::get);
    stored.add(new Stored(netlist.cellCount(), signal, bits, protectedScopes.ofProcess()));
    Behaviour.Assignment cell =
        new Behaviour.Assignment(
            trigger, written.map(next::get), written.map(when::get), Value.EMPTY, names);
    drive(target, netlist.add(cell, Origin.named(signal.name(), location)), location);
  }

  /**
   * Makes an inout of each port that is used against its direction, once all logic is built. The
   * ports of the top stay as they are declared.
   */
  public void coercePorts(boolean isTop) {
    memories.finish();
    coercion.joinInnerPorts();
    if (isTop || !netlist.hasBody()) {
      return;
    }
    List<PortUse.Entry> uses = new ArrayList<>();
    for (int index = 0; index < portNets.size(); index++) {
      Port port = netlist.ports().get(index);
      Value nets = portNets.get(index);
      if (!nets.any(inouts::contains)
          && coercion.actsAsInout(
              port.name(), port.direction(), nets, port.incoming(), port.location())) {
        makeInout(index, port, nets);
      }
      uses.add(coercion.use(port, nets));
    }
    netlist.annotate(new PortUse(uses));
  }

  private void makeInout(int index, Port port, Value nets) {
    Value incoming = port.incoming();
    if (port.direction() == Port.Direction.OUTPUT) {
      incoming =
          netlist.add(
              new Structure.Input(port.width()), Origin.named(port.name(), port.location()));
    }
    for (int bit = 0; bit < nets.width(); bit++) {
      wires.removeDriver(nets.get(bit), incoming.get(bit));
      inouts.add(nets.get(bit));
    }
    inoutNets.put(index, nets);
    netlist.setPort(
        index,
        new Port(
            port.name(),
            Port.Direction.INOUT,
            port.range(),
            port.signed(),
            incoming,
            Value.filled(Net.Z, port.width()),
            port.location()));
  }

  /** Joins every signal to its drivers, and returns the compact netlist. */
  public Netlist finish() {
    memories.finish();
    signals.removeIf(signal -> !signal.hasNets());
    details.forEach(
        (kind, places) -> netlist.annotate(new SimulationDetail(kind, List.copyOf(places))));
    stored.forEach(this::addInitialValue);

    wires.mergeConnected(signals, inouts);
    int[] driven = new int[netlist.netCount()];
    Set<Signal> written = stored.stream().map(Stored::signal).collect(Collectors.toSet());
    for (Signal signal : signals) {
      boolean kept = DirectiveTargets.keepsNet(signal.protections(), written.contains(signal));
      for (int bit = 0; bit < signal.width(); bit++) {
        int net = signal.nets().get(bit);
        Resolution pull = strengths.pullOn(net);
        if (pull != null && signal.resolution() == Resolution.WIRE) {
          wires.addPull(net, pull);
        }
        driven[net] = wires.join(signal, bit, inouts.contains(net));
        if (!inouts.contains(net)) {
          int value = strengths.valueOf(net, driven[net]);
          netlist.replace(net, kept ? keep(signal, bit, value) : value);
          OptionalInt shorted = shorts.wireOf(driven[net]);
          if (shorted.isPresent()) {
            keep(signal, bit, shorted.getAsInt());
          } else if (coercion.isSharedWithACellBelow(net)) {
            // Nothing here may read the wire, but the other drivers still reach that module.
            keep(signal, bit, value);
          }
        }
      }
      name(signal);
    }
    strengths.finish(wires::head);
    inoutNets
        .int2ObjectEntrySet()
        .forEach(
            entry -> {
              netlist.drivePort(
                  entry.getIntKey(),
                  entry.getValue().map(net -> Net.isConstant(net) ? Net.Z : driven[net]));
              netlist.replace(entry.getValue(), netlist.ports().get(entry.getIntKey()).incoming());
            });
    Netlist compact = netlist.compact();
    for (PendingWarning warning : compact.annotations(PendingWarning.class)) {
      if (!warning.nets.isConstant()) {
        warn(warning.diagnostic.location(), warning.diagnostic.name(), warning.diagnostic.text());
      }
    }
    compact.removeAnnotations(PendingWarning.class);
    return simulationValues.check(compact, diagnostics);
  }

  private void addInitialValue(Stored part) {
    Behaviour.Assignment cell = (Behaviour.Assignment) netlist.cell(part.cell());
    Value given = part.bits().map(part.signal()::initialValue);
    Value initial = given.map(net -> Net.isConstant(net) ? net : Net.X);
    Value ofType = part.bits().map(part.signal()::typeStart);
    if (given.isConstant() && ofType.any(Net::isKnown) && !ofType.equals(initial)) {
      netlist.annotate(new TypeStartValue(netlist.outputs(part.cell()), ofType));
    }
    if (!given.isConstant()) {
      warnIfUsed(
          netlist.outputs(part.cell()),
          part.signal().location(),
          "initial-value",
          "the initial value of '" + part.signal().name() + "' is not constant, and is ignored");
    }
    netlist.set(
        part.cell(),
        new Behaviour.Assignment(
            cell.trigger(), cell.next(), cell.when(), initial, cell.bitNames()));
    netlist.setOrigin(
        part.cell(),
        netlist
            .origin(part.cell())
            .protectedBy(part.signal().protections())
            .protectedBy(part.ofProcess()));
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
    } else if (signal.hasNets() && signal.shape().mayBePacked()) {
      netlist.annotate(new PackedSignal(signal.name(), signal.nets()));
    }
  }
}
