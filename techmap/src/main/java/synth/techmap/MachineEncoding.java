package synth.techmap;

import synth.base.Diagnostics;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.StateVector;
import synth.liberty.Library;
import synth.passes.PassContext;
import synth.passes.fsm.StateMachines;
import synth.techmap.flow.MappedCosts;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/** Runs the state-machine pass with a library, so that it judges encodings by what they map to. */
public record MachineEncoding(Library library, Constraints constraints, PassContext context) {
  public Design run(Design inferred, boolean findUndeclared) {
    return inferred.transform(
        module ->
            findUndeclared
                    || module.annotations(StateVector.class).stream()
                        .anyMatch(StateVector::declared)
                ? new StateMachines(
                        new StateMachines.Options(
                            findUndeclared,
                            new MappedCosts(new GateLibrary(library)),
                            this::quality),
                        context)
                    .run(module)
                : module);
  }

  private StateMachines.Quality quality(Netlist candidate) {
    PassContext unwatched =
        new PassContext(
            context.goal(),
            context.effort(),
            context.workers(),
            new Diagnostics(),
            context.skipped(),
            (pass, result) -> {});
    GateNetwork network =
        GateNetwork.of(
            new Synthesis(library, constraints, unwatched).run(Design.of(candidate)).top(),
            library);
    Timer timer = new Timer(network, library, constraints);
    timer.update();
    return new StateMachines.Quality(network.area(), timer.longestPath());
  }
}
