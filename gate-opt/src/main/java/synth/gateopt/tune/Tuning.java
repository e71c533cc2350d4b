package synth.gateopt.tune;

import java.util.Optional;
import synth.gateopt.place.Placer;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerPrice;

/** Buffers, sizes and remaps gates, as far as the objective and the design rules ask for. */
public record Tuning(
    GateLibrary library,
    Constraints constraints,
    TuningSchedule schedule,
    Optional<PowerPrice> power)
    implements Pass<GateNetwork> {
  public Tuning(GateLibrary library, Constraints constraints, TuningSchedule schedule) {
    this(library, constraints, schedule, Optional.empty());
  }

  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    if (!context.objective().isTimed() && constraints.isEmpty()) {
      return mapped;
    }
    Timer signoff =
        new Timer(Placer.forTiming(mapped.copy(), constraints), library.cells(), constraints);
    return new TimingOptimizer(signoff, library, context.objective(), context.workers())
        .pricing(power.map(price -> price.simulate(signoff.graph().network())))
        .run(schedule, new Placer(constraints.layout(), context.workers()));
  }
}
