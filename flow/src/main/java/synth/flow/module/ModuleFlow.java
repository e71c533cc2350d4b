package synth.flow.module;

import java.util.List;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.network.Technology;
import synth.ir.Netlist;
import synth.passes.Effort;
import synth.passes.PassContext;
import synth.timing.constraints.Constraints;

/** Takes one module from inferred words to library cells. Constants are still literals. */
public final class ModuleFlow {
  /** How many gates medium effort visits when it rewires, whether or not that pays. */
  private static final int MEDIUM_VISITS = 16_000;

  private static final int MEDIUM_SWEEPS = 3;

  /** A module with more cells gets no more than those visits. */
  private static final int HUGE = 250_000;

  /**
   * A deadline that is met by this share of the longest path leaves room for smaller structures.
   */
  private static final double AMPLE_SLACK = 0.05;

  private final Steps steps;

  public ModuleFlow(Technology technology, Constraints constraints, PassContext context) {
    steps = new Steps(technology, constraints, context);
  }

  public Netlist run(Netlist inferred) {
    Effort effort = steps.context().effort();
    Outcome outcome =
        effort == Effort.HIGH && MappingPass.SEARCH.runsIn(steps.context())
            ? new Search(steps).run(inferred)
            : straight(inferred, steps.leaning());
    if (effort == Effort.MEDIUM && steps.constraints().hasDeadline()) {
      outcome = adaptToDeadline(inferred, outcome);
    }
    if (effort == Effort.HIGH || !steps.isTimed()) {
      outcome = steps.pack(outcome);
    }
    return outcome.netlist();
  }

  private Outcome straight(Netlist inferred, Leaning leaning) {
    Netlist covered =
        steps.cover(steps.optimize(steps.lower(inferred, leaning), leaning).get(0), true);
    int scale = steps.isTimed() ? 1 : Steps.TIMED_COST;
    int affordable = Math.max(1, scale * MEDIUM_VISITS / Math.max(1, covered.cellCount()));
    int sweeps = steps.context().effort() == Effort.LOW ? 0 : scale * MEDIUM_SWEEPS;
    if (covered.cellCount() > HUGE) {
      sweeps = Math.min(sweeps, affordable);
    }
    return steps.tune(steps.rewire(covered, AnnealingSchedule.quick(sweeps, affordable)));
  }

  /** Tries faster structures if the deadline is missed, and smaller ones if it is easily met. */
  private Outcome adaptToDeadline(Netlist inferred, Outcome first) {
    double slack = first.measured().worstSlack();
    Leaning other = slack < 0 ? Leaning.FAST : Leaning.SMALL;
    boolean settled = slack >= 0 && slack < AMPLE_SLACK * first.measured().longestPath();
    return settled || other == steps.leaning() || !MappingPass.SEARCH.runsIn(steps.context())
        ? first
        : Outcome.best(List.of(first, straight(inferred, other)));
  }
}
