package synth.passes.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.logic.delay.DepthReduction.Price;
import synth.passes.Effort;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;

/** Optimises a module's registers and logic, and offers the mapper structures to choose from. */
public final class LogicOptimizer {
  /** A flip-flop's area in two-input gates. */
  private static final int STORAGE_GATES = 7;

  /** How many levels of gates a flip-flop takes to answer its clock. */
  private static final int CLOCK_TO_OUTPUT = 4;

  /** What every path spends on setup time and on driving loads, in levels. */
  private static final int OVERHEAD = 8;

  private final PassContext context;
  private final double delayWeight;

  /** Weighs delay as is usual for the goal. */
  public LogicOptimizer(PassContext context) {
    this(
        context,
        switch (context.goal()) {
          case AREA -> 0;
          case BALANCED -> 0.4;
          case DELAY -> 3;
        });
  }

  /** Pays up to {@code delayWeight} percent of area for each percent of delay. */
  public LogicOptimizer(PassContext context, double delayWeight) {
    this.context = context;
    this.delayWeight = delayWeight;
  }

  /** A refinement of the module with less logic. Its AIG may have fewer inputs and outputs. */
  public LogicModule optimize(LogicModule source) {
    LogicModule module = UnusedLogic.remove(source);
    if (LogicPass.MERGE_REGISTERS.runsIn(context)) {
      module = finish(LogicPass.MERGE_REGISTERS.label(), RegisterMerging.run(module));
    }
    module = run(LogicPass.SWEEP, Effort.LOW, module, Restructurer::sweep);
    module = finish("simplify", module.withAig(restructurer(module).simplify(module.aig())));
    module = run(LogicPass.COLLAPSE, Effort.MEDIUM, module, Restructurer::collapse);
    return run(LogicPass.RANDOM_WALK, Effort.HIGH, module, Restructurer::walk);
  }

  /**
   * Equivalent forms of an optimised module's logic, each worth mapping, with the fastest first.
   * Only high effort gives several.
   */
  public List<ChoiceAig> structures(LogicModule module) {
    Restructurer restructurer = restructurer(module);
    Aig small = Aigs.compact(module.aig());
    if (context.effort() == Effort.LOW) {
      return List.of(ChoiceAig.plain(small));
    }
    List<Aig> versions = new ArrayList<>(List.of(small));
    if (delayWeight > 0 && LogicPass.REDUCE_DEPTH.runsIn(context)) {
      restructurer.speedUp(small).forEach(version -> versions.add(0, version));
      context.finished(
          LogicPass.REDUCE_DEPTH.label(), () -> module.withAig(versions.get(0)).toNetlist());
    }
    if (context.effort() != Effort.HIGH) {
      return List.of(restructurer.merge(versions));
    }
    List<ChoiceAig> structures = new ArrayList<>();
    if (versions.size() > 1) {
      structures.add(restructurer.merge(versions));
    }
    Aig mild = versions.get(versions.size() > 2 ? versions.size() - 2 : versions.size() - 1);
    structures.add(restructurer.merge(List.of(mild, restructurer.vary(mild), small)));
    return structures;
  }

  private LogicModule run(
      LogicPass pass, Effort least, LogicModule module, BiFunction<Restructurer, Aig, Aig> step) {
    return context.effort().compareTo(least) >= 0 && pass.runsIn(context)
        ? finish(pass.label(), module.withAig(step.apply(restructurer(module), module.aig())))
        : module;
  }

  private LogicModule finish(String pass, LogicModule module) {
    LogicModule result = UnusedLogic.remove(module);
    context.finished(pass, result::toNetlist);
    return result;
  }

  private Restructurer restructurer(LogicModule module) {
    Netlist shell = module.shell();
    int[] arrivals = new int[module.inputs().width()];
    int stored = 0;
    for (int input = 0; input < arrivals.length; input++) {
      Cell driver = shell.driver(module.inputs().get(input));
      if (driver instanceof Structure.Storage || driver instanceof Structure.Instance) {
        arrivals[input] = CLOCK_TO_OUTPUT;
        stored++;
      }
    }
    return new Restructurer(
        context, arrivals, new Price(delayWeight, STORAGE_GATES * stored, OVERHEAD));
  }
}
