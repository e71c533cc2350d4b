package synth.flow;

import java.util.Optional;
import java.util.function.Supplier;
import synth.gateopt.network.Technology;
import synth.gateopt.tune.TimingOptimizer;
import synth.ir.Netlist;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/**
 * What one module is built from and for.
 *
 * @param pendingTechnology gives the library's gates, which may still be being read
 * @param controlPorts the ports of kept modules that carry clocks and asynchronous controls
 * @param clockGate the cell that gates clocks, if they are to be gated
 */
record ModuleTarget(
    Supplier<Technology> pendingTechnology,
    Constraints constraints,
    ModuleControlPorts controlPorts,
    Optional<ClockGate> clockGate,
    FlowOptions options) {
  Technology technology() {
    return pendingTechnology.get();
  }

  GateLibrary gates() {
    return technology().gates();
  }

  Objective objective() {
    return new Objective(options.goal(), constraints.hasDeadline());
  }

  /** Times a mapped module, and prices it. */
  Candidate measure(Netlist mapped) {
    TimingOptimizer.Result measured =
        TimingOptimizer.measure(
            GateNetwork.of(mapped, technology().library()), gates(), constraints, objective());
    double cost =
        objective().constrained()
            ? measured.cost()
            : objective().cost(measured.area(), measured.longestPath());
    return new Candidate(mapped, measured, cost);
  }
}
