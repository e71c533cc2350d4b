package synth.gateopt.anneal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import synth.gateopt.anneal.graph.GraphPower;
import synth.gateopt.anneal.graph.LogicRegion;
import synth.gateopt.anneal.graph.RegisterFlip;
import synth.gateopt.network.Technology;
import synth.gateopt.place.Placer;
import synth.passes.Objective;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.Boundary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerPrice;
import synth.timing.wires.PlacedWires;

/**
 * Anneals a private copy of the gates that may be remade, and edits the network to match. Its
 * optional step is {@code register-polarity}.
 */
public record Rewiring(
    Technology technology,
    Constraints constraints,
    AnnealingSchedule schedule,
    Optional<PowerPrice> power)
    implements Pass<GateNetwork> {

  /** The shortest time that paths are asked to meet, in ns, where no clock gives one. */
  private static final double LEAST_PERIOD = 1e-3;

  public Rewiring(Technology technology, Constraints constraints, AnnealingSchedule schedule) {
    this(technology, constraints, schedule, Optional.empty());
  }

  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    GateNetwork network = Placer.forTiming(mapped.copy(), constraints, context.workers());
    Objective objective = context.objective();
    Timer timer = new Timer(network, technology.library(), constraints);
    timer.namedNets().forEach(network::keep);
    WorkingCopy logic = new WorkingCopy(network, technology.gates(), technology.pinTiming());
    if (logic.graph.gateCount() == 0) {
      return mapped;
    }
    PlacedWires wires = timer.environment().placedWires();
    if (wires != null) {
      logic.addLongWires(wires);
    }
    boolean buffered = schedule.buffered();
    double period = objective.constrained() ? periodOf(timer) : 0;
    TimedBoundary timed =
        new TimedBoundary(logic, timer, technology.gates(), technology.pinTiming(), period);
    Boundary boundary = buffered ? timed.calibrated() : timed.fromConstraints();
    RegisterPolarities polarities = new RegisterPolarities(logic);
    List<RegisterFlip> flips =
        context.runs("register-polarity")
            ? polarities.find(boundary, technology.storage(), technology.pinTiming())
            : List.of();
    LogicRegion start =
        new LogicRegion(
            logic.graph,
            boundary,
            flips,
            new BitSet(),
            network.area() - logic.graph.area(),
            power
                .map(price -> price.simulate(network))
                .map(
                    waves ->
                        new GraphPower.Inputs(
                            waves, logic.inputNets.intStream().mapToObj(waves::of).toList()))
                .orElse(null));
    double allowed = buffered ? period : technology.gates().unbufferedStretch() * period;
    LogicRegion best =
        new Annealer(
                start,
                allowed,
                technology.templates(),
                objective,
                schedule,
                wires,
                context.workers())
            .run();
    polarities.apply(best.flipped());
    logic.write(best.graph());
    return network;
  }

  /** The length that every required time is expressed against. */
  private double periodOf(Timer timer) {
    return constraints
        .shortestPeriod()
        .orElse(Math.max(timer.longestPath() + timer.worstSlack(), LEAST_PERIOD));
  }
}
