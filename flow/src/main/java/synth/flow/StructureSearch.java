package synth.flow;

import static synth.flow.Candidate.bestOf;
import static synth.flow.Effort.LOW;
import static synth.flow.Effort.MEDIUM;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import synth.ir.Netlist;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.SubjectGraph;
import synth.timing.GateNetwork;

/**
 * The way from words to tuned gates at high effort: it maps several structures quickly, and anneals
 * the most promising at length. {@link Trials} ranks them.
 */
record StructureSearch(Flow flow) {
  GateNetwork run(Netlist gated) {
    LogicModule lowered = lower(gated);
    Function<StructureSearch, Trial> quickTrial =
        other ->
            other.quickTrial(
                other.flow.strategy() == flow.strategy() ? lowered : other.lower(gated));
    Trials trials = new Trials(flow.objective());
    if (trials.affordsAll(lowered)) {
      trials.addAll(
          inParallel(trials.strategies(), (own, each) -> quickTrial.apply(own.with(each))));
      trials.addAll(with(trials.leader().strategy()).thoroughTrials(trials.leader()));
    } else {
      trials.addAll(List.of(trial(lowered, thoroughStructures(lowered).get(0))));
      trials.addAll(trials.secondStrategy().map(this::with).map(quickTrial).stream().toList());
    }
    List<Candidate> annealed = inParallel(trials.finalists(), StructureSearch::anneal);
    Candidate best = bestOf(Stream.concat(annealed.stream(), trials.candidates()).toList());
    return best.retry(trials.fastestIfMissed(best), this::anneal).network();
  }

  private LogicModule lower(Netlist gated) {
    return flow.lower(flow.optimizeWords(gated));
  }

  private Trial quickTrial(LogicModule lowered) {
    Flow medium = flow.withEffort(MEDIUM);
    SubjectGraph graph = medium.reduceDepth(medium.bindStorage(medium.optimizeLogic(lowered)));
    return new StructureSearch(medium).trial(lowered, medium.mergeChoices(graph));
  }

  /** The leader with thorough logic optimisation, with none, and without adder cells. */
  private List<Trial> thoroughTrials(Trial leader) {
    LogicModule lowered = leader.lowered();
    List<SubjectGraph> structures = new ArrayList<>(thoroughStructures(lowered));
    structures.add(flow.bindStorage(lowered));
    List<Function<StructureSearch, Trial>> trials = new ArrayList<>();
    structures.forEach(graph -> trials.add(own -> own.trial(lowered, graph)));
    if (leader.usesAdders(flow.target().gates())) {
      trials.add(own -> own.withoutAdderCells().trial(lowered, structures.get(0)));
    }
    return inParallel(trials, (own, trial) -> trial.apply(own));
  }

  /** The shallowest structure that pays, if one does, and one near the smallest. */
  private List<SubjectGraph> thoroughStructures(LogicModule lowered) {
    SubjectGraph all = flow.reduceDepth(flow.bindStorage(flow.optimizeLogic(lowered)));
    SubjectGraph small =
        flow.unmapped().on(all).always("vary", SubjectGraph::nearSmallest).result();
    return (all.versions().size() > 1 ? Stream.of(all, small) : Stream.of(small))
        .map(flow::mergeChoices)
        .toList();
  }

  private Trial trial(LogicModule lowered, SubjectGraph graph) {
    GateNetwork rewired = flow.rewire(flow.cover(graph), Trials.trialSchedule(flow.objective()));
    Candidate tuned = flow.target().measure(flow.withEffort(LOW).tune(rewired));
    return new Trial(flow.strategy(), lowered, rewired, tuned);
  }

  /** Anneals before buffering, while structure is cheap to change, and again under real loads. */
  private Candidate anneal(Trials.Finalist finalist) {
    ModuleTarget target = flow.target();
    GateNetwork restructured = flow.rewire(finalist.network(), finalist.beforeBuffering());
    if (!flow.objective().isTimed()) {
      return target.measure(flow.tune(restructured));
    }
    GateNetwork buffered = flow.withEffort(LOW).tune(restructured);
    GateNetwork annealed = flow.tune(flow.rewire(buffered, finalist.afterBuffering()));
    return bestOf(List.of(target.measure(buffered), target.measure(annealed)));
  }

  private StructureSearch with(Strategy strategy) {
    return new StructureSearch(flow.withStrategy(strategy));
  }

  private StructureSearch withoutAdderCells() {
    return new StructureSearch(flow.without("adder-cells"));
  }

  private <J, R> List<R> inParallel(List<J> jobs, BiFunction<StructureSearch, J, R> work) {
    return flow.inParallel(jobs, (own, job) -> work.apply(new StructureSearch(own), job));
  }
}
