package synth.gateopt;

import synth.gateopt.network.Technology;
import synth.gateopt.tune.TimingOptimizer;
import synth.gateopt.tune.TuningSchedule;
import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/** Buffers, sizes and remaps gates, as far as the objective and the design rules ask for. */
public record Tuning(Technology technology, Constraints constraints, TuningSchedule.Preset preset)
    implements Pass<Netlist> {
  @Override
  public Netlist run(Netlist mapped, PassContext context) {
    GateNetwork network = GateNetwork.of(mapped, technology.library());
    TimingOptimizer.optimize(network, technology.gates(), constraints, context, preset);
    return network.toNetlist();
  }
}
