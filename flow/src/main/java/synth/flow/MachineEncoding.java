package synth.flow;

import java.util.function.Predicate;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.flow.module.MappedCosts;
import synth.flow.module.ModuleFlow;
import synth.gateopt.network.Technology;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.StateVector;
import synth.liberty.Library;
import synth.passes.Effort;
import synth.passes.PassContext;
import synth.passes.fsm.StateMachines;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/** Runs the state-machine pass with a library, so that it judges encodings by what they map to. */
public record MachineEncoding(
    Supplier<Technology> target, Constraints constraints, PassContext context) {
  public Design run(Design inferred, boolean findUndeclared) {
    Predicate<Netlist> wanted =
        module ->
            findUndeclared
                || module.annotations(StateVector.class).stream().anyMatch(StateVector::declared);
    if (inferred.netlists().stream().noneMatch(wanted)) {
      return inferred;
    }
    Technology technology = target.get();
    StateMachines.Options options =
        new StateMachines.Options(
            findUndeclared,
            new MappedCosts(technology.gates()),
            candidate -> quality(candidate, technology));
    return inferred.transform(
        module -> wanted.test(module) ? new StateMachines(options, context).run(module) : module);
  }

  /** Maps a candidate by the straight flow, which is enough to rank encodings. */
  private StateMachines.Quality quality(Netlist candidate, Technology technology) {
    PassContext unwatched =
        new PassContext(
            context.goal(),
            context.effort() == Effort.LOW ? Effort.LOW : Effort.MEDIUM,
            context.workers(),
            new Diagnostics(),
            context.skipped(),
            (pass, result) -> {});
    Library library = technology.library();
    GateNetwork network =
        GateNetwork.of(new ModuleFlow(technology, constraints, unwatched).run(candidate), library);
    Timer timer = new Timer(network, library, constraints);

    return new StateMachines.Quality(network.area(), timer.longestPath());
  }
}
