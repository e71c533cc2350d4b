package synth.gateopt;

import java.util.Arrays;
import java.util.function.IntPredicate;
import synth.gateopt.network.RegisterPacking;
import synth.gateopt.network.Technology;
import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Makes one cell of a flip-flop and the gate before it, where that is smaller and there is slack.
 * It returns its argument if there is no such pair.
 */
public record Packing(Technology technology, Constraints constraints) implements Pass<Netlist> {
  /** The slack, in inverter delays, that a register needs to be packed into a slower cell. */
  private static final double LEAST_SLACK = 4;

  @Override
  public Netlist run(Netlist mapped, PassContext context) {
    GateNetwork network = GateNetwork.of(mapped, technology.library());
    IntPredicate allowed = context.objective().isTimed() ? withSlack(network) : gate -> true;
    return RegisterPacking.pack(network, technology, allowed) == 0 ? mapped : network.toNetlist();
  }

  private IntPredicate withSlack(GateNetwork network) {
    Timer timer = new Timer(network, technology.library(), constraints);
    double least = Math.min(0, timer.worstSlack()) + LEAST_SLACK * technology.gates().stageDelay();
    IntPredicate isEarly = net -> Math.min(timer.slack(net, 0), timer.slack(net, 1)) > least;
    return gate -> Arrays.stream(network.inputs(gate)).allMatch(isEarly);
  }
}
