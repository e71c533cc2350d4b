package synth.flow;

import java.util.Optional;
import java.util.function.Supplier;
import synth.gateopt.network.QualityOfResult;
import synth.gateopt.network.Technology;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * What one module is built from and for.
 *
 * @param pendingTechnology gives the library's gates, which may still be being read
 * @param controlPorts the ports of kept modules that carry clocks and asynchronous controls
 * @param clockGate the cell that gates clocks, if they are to be gated
 * @param hasUnsafePorts whether a path between two modules may lead to another clock or to a shared
 *     wire
 */
record ModuleTarget(
    Supplier<Technology> pendingTechnology,
    Constraints constraints,
    ModuleControlPorts controlPorts,
    Optional<ClockGate> clockGate,
    boolean hasUnsafePorts,
    FlowOptions options) {
  Technology technology() {
    return pendingTechnology.get().under(constraints);
  }

  boolean hasWires() {
    return constraints.wireRc().isPresent();
  }

  GateLibrary gates() {
    return technology().gates();
  }

  Objective objective() {
    return new Objective(options.goal(), constraints.hasRequiredTimes());
  }

  /** Times a mapped module, and prices it. */
  Candidate measure(GateNetwork mapped) {
    Timer signoff = new Timer(mapped, technology().library(), constraints);
    return new Candidate(mapped, QualityOfResult.of(signoff, gates(), objective()));
  }
}
