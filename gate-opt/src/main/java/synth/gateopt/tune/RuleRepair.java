package synth.gateopt.tune;

import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.rules.DesignRules;

/**
 * Mends the design rules that a finished network still breaks, whatever that does to its timing. It
 * only sizes gates and adds repeaters, so that what earlier passes did for unknown values and for
 * ports still holds.
 */
public record RuleRepair(GateLibrary library, Constraints constraints)
    implements Pass<GateNetwork> {
  @Override
  public GateNetwork run(GateNetwork finished, PassContext context) {
    Timer signoff = DesignRules.timer(finished.copy(), library.cells(), constraints);
    return new DesignRules(signoff).violations().isEmpty()
        ? finished
        : new TimingOptimizer(signoff, library, context.objective(), context.workers())
            .repairRules();
  }
}
