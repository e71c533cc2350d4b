package synth.gateopt.tune;

import synth.gateopt.place.Placer;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/** Buffers, sizes and remaps gates, as far as the objective and the design rules ask for. */
public record Tuning(GateLibrary library, Constraints constraints, TuningSchedule schedule)
    implements Pass<GateNetwork> {
  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    if (!context.objective().isTimed() && constraints.isEmpty()) {
      return mapped;
    }
    Timer signoff =
        new Timer(Placer.forTiming(mapped.copy(), constraints), library.cells(), constraints);
    return new TimingOptimizer(signoff, library, context.objective(), context.workers())
        .run(schedule, new Placer(constraints.layout(), context.workers()));
  }
}
