package synth.gateopt.tune;

import java.util.List;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Limit;
import synth.timing.constraints.Constraint.WireLoadModel;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.rules.DesignRules;

/**
 * Mends the design rules that a finished network still breaks, whatever that does to its timing. It
 * only sizes gates and adds repeaters, so that what earlier passes did for unknown values and for
 * ports still holds.
 */
public record RuleRepair(GateLibrary library, Constraints constraints)
    implements Pass<GateNetwork> {
  /**
   * The share of the library's limit on slew that is used where wires have resistance. Timers that
   * work out waveforms then find about a seventh more than the tables give for a heavy load.
   */
  private static final double HEADROOM = 0.85;

  @Override
  public GateNetwork run(GateNetwork finished, PassContext context) {
    Timer signoff = DesignRules.timer(finished.copy(), library.cells(), withHeadroom(finished));
    return new DesignRules(signoff).violations().isEmpty()
        ? finished
        : new TimingOptimizer(signoff, library, context.objective(), context.workers())
            .repairRules();
  }

  /** The constraints with that limit, unless they have a tighter one. */
  private Constraints withHeadroom(GateNetwork network) {
    double limit =
        HEADROOM * library.inverter().pinout().cell().inputs().get(0).limits().transition();
    boolean resistive =
        constraints.wireRc().filter(wire -> wire.resistance() > 0).isPresent()
            || !constraints.all(WireLoadModel.class).isEmpty()
            || library
                .cells()
                .defaultWireLoad(network.area())
                .filter(model -> model.resistance() > 0)
                .isPresent();
    boolean isGiven =
        constraints.all(Limit.class).stream()
            .anyMatch(
                given ->
                    given.kind() == Limit.Kind.TRANSITION
                        && given.targets().stream()
                            .anyMatch(target -> target.kind() != Target.Kind.PORT)
                        && given.value() < limit);
    return resistive && !isGiven
        ? constraints.copy().add(new Limit(Limit.Kind.TRANSITION, List.of(Target.DESIGN), limit))
        : constraints;
  }
}
