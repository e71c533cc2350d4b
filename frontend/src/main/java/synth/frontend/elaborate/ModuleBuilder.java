package synth.frontend.elaborate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.signal.PortCoercion;
import synth.frontend.elaborate.signal.PortStrengths;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.elaborate.signal.Wires;
import synth.ir.Annotation;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.ir.annotation.source.PackedSignal;
import synth.ir.annotation.source.SimulationDetail;

/**
 * Collects a module's signals, ports and drivers in any order, and joins them at the end. Targets
 * are {@linkplain Signal#nets nets of signals}, so any slice or concatenation of them will do.
 */
public final class ModuleBuilder {
  private final Elaboration.Options options;
  private final Diagnostics diagnostics;
  private final Netlist netlist;
  private final Circuit circuit;
  private final List<Signal> signals = new ArrayList<>();
  private final ProtectedScopes protectedScopes = new ProtectedScopes();
  private final Wires wires;
  private final ShortCircuits shorts;
  private final PortStrengths strengths;
  private final PortCoercion coercion;
  private final Steps steps;
  private final ModulePorts ports;
  private final ModuleInstances instances;
  private final AssignedSignals assigned;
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
    ports = new ModulePorts(this, wires, strengths, coercion);
    instances = new ModuleInstances(this, shorts, strengths, coercion);
    assigned = new AssignedSignals(this);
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

  public ModulePorts ports() {
    return ports;
  }

  public ModuleInstances instances() {
    return instances;
  }

  public AssignedSignals assigned() {
    return assigned;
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

  /** Lets assignments pass a weak level on, as in VHDL, where strength is part of a value. */
  public void letValuesKeepStrength() {
    strengths.letValuesKeepStrength();
  }

  /** Makes each pair of nets one wire, which has the drivers of both. Constants join nothing. */
  public void connect(Value left, Value right, Location location) {
    wires.connect(left, right, location);
  }

  /** Joins every signal to its drivers, and returns the compact netlist. */
  public Netlist finish() {
    memories.finish();
    signals.removeIf(signal -> !signal.hasNets());
    details.forEach(
        (kind, places) -> netlist.annotate(new SimulationDetail(kind, List.copyOf(places))));
    assigned.finish();
    wires.mergeConnected(signals, ports.inouts());
    int[] driven = new int[netlist.netCount()];
    Set<Signal> written = assigned.signals();
    for (Signal signal : signals) {
      boolean kept = DirectiveTargets.keepsNet(signal.protections(), written.contains(signal));
      for (int bit = 0; bit < signal.width(); bit++) {
        driven[signal.nets().get(bit)] = join(signal, bit, kept);
      }
      name(signal);
    }
    strengths.finish(wires::head);
    ports.finish(driven);
    if (allowances().keepsUnreadFaults()) {
      GateLoops.keep(netlist);
    }
    Netlist compact = netlist.compact();
    for (PendingWarning warning : compact.annotations(PendingWarning.class)) {
      if (!warning.nets.isConstant()) {
        warn(warning.diagnostic.location(), warning.diagnostic.name(), warning.diagnostic.text());
      }
    }
    compact.removeAnnotations(PendingWarning.class);
    return simulationValues.check(compact, diagnostics);
  }

  /** Gives the readers of a bit what its drivers resolve to, and returns that wire. */
  private int join(Signal signal, int bit, boolean kept) {
    int net = signal.nets().get(bit);
    Resolution pull = strengths.pullOn(net);
    if (pull != null && signal.resolution() == Resolution.WIRE) {
      wires.addPull(net, pull);
    }
    boolean isInout = ports.inouts().contains(net);
    int wire = wires.join(signal, bit, isInout);
    if (!isInout) {
      int value = strengths.valueOf(net, wire);
      netlist.replace(net, kept ? keep(signal, bit, value) : value);
      OptionalInt shorted = shorts.wireOf(wire);
      if (shorted.isPresent()) {
        keep(signal, bit, shorted.getAsInt());
      } else if (coercion.isSharedWithACellBelow(net)) {
        // Nothing here may read the wire, but the other drivers still reach that module.
        keep(signal, bit, value);
      }
    }
    return wire;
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
