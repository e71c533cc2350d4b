package synth.frontend.vhdl.procedure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.vhdl.state.ModuleContext;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.tree.Subprogram;
import synth.ir.Value;

/** The state of one process while its statements are walked, or of one constant's evaluation. */
final class ProcessContext {
  /** A subprogram that is running. */
  static final class Activation {
    final Subprogram subprogram;
    final Object site;
    final Label end = new Label();
    final List<Signal> temporaries = new ArrayList<>();

    /** Whether it waits for a clock, so that its objects must be registers. */
    boolean suspends;

    @Nullable Reference result;

    Activation(Subprogram subprogram, Object site) {
      this.subprogram = subprogram;
      this.site = site;
    }
  }

  final ModuleContext context;
  final ModuleCaller moduleCaller;
  final HdlProcess process;
  final Deque<Activation> calls = new ArrayDeque<>();

  Sensitivity sensitivity = new Sensitivity();
  final LegalValues legalValues = new LegalValues();
  final VaryingSlices slices = new VaryingSlices(this);

  /** Each bit that has been compared with a constant, with the level of that constant. */
  final Set<Value> comparedLevels = new HashSet<>();

  /** Whether a declaration is being elaborated, so that objects still have their initial values. */
  boolean elaborating;

  /**
   * How many assertions enclose what is being evaluated. It builds no gates, so draws no warning.
   */
  int simulatorOnly;

  /** Whether anything but a subprogram's own variables has been written. */
  boolean hasWritten;

  /** The registers of subprograms and loops that wait, by their place in the call tree. */
  final Map<Object, Signal> registers = new HashMap<>();

  /** While the condition of a wait is examined: what it is assumed of, and what it reads. */
  WaitStatements.@Nullable Probe probe;

  /** Counts reads of signals and variables, to tell whether an expression made any. */
  int reads;

  /** Whether a reset ends each wait, and restarts the process. */
  boolean hasReset;

  /** Whether this is a process that may wait for clock edges. */
  boolean suspends;

  ProcessContext(ModuleContext context, ModuleCaller moduleCaller, Location location) {
    this.context = context;
    this.moduleCaller = moduleCaller;
    process = new HdlProcess(context.module(), location);
  }

  /** A fresh run in the same module. */
  ProcessContext another(Location location) {
    return new ProcessContext(context, moduleCaller, location);
  }

  /** A key for something in the running subprogram that differs for each chain of calls. */
  List<Object> keyOf(Object thing) {
    return Stream.concat(calls.stream().map(call -> call.site), Stream.of(thing)).toList();
  }
}
