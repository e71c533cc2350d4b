package synth.gateopt;

import synth.gateopt.anneal.Annealer;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.network.NetworkRegion;
import synth.gateopt.network.Technology;
import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.timing.constraints.Constraints;

/** Anneals the mapped gates. Its optional step is {@code register-polarity}. */
public record Rewiring(Technology technology, Constraints constraints, AnnealingSchedule schedule)
    implements Pass<Netlist> {
  /** The most that one percent of negative slack is worth, in percent of area. */
  private static final double NEGATIVE_SLACK_WEIGHT = 8;

  @Override
  public Netlist run(Netlist mapped, PassContext context) {
    if (schedule.sweeps() == 0) {
      return mapped;
    }
    NetworkRegion lifted =
        new NetworkRegion(
            mapped,
            technology,
            constraints,
            schedule.buffered(),
            context.runs("register-polarity"));
    if (lifted.region().graph().gateCount() == 0) {
      return mapped;
    }
    double stretch = schedule.buffered() ? 1 : TechnologyMapping.UNTUNED_STRETCH;
    synth.gateopt.anneal.Objective objective =
        context.objective().constrained()
            ? new synth.gateopt.anneal.Objective(NEGATIVE_SLACK_WEIGHT, lifted.deadline() * stretch)
            : new synth.gateopt.anneal.Objective(context.objective().delayWeight(), 0);
    return lifted.replaceBy(
        Annealer.anneal(
            lifted.region(), technology.templates(), objective, schedule, context.workers()));
  }
}
