package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.flow.eco.CubeList.Divisor;
import synth.flow.eco.PatchCosts.Choice;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;
import synth.logic.sweep.SatSweeper;

/**
 * Mends failing endpoints by giving some pins before them another signal, which keeps the gates in
 * between. Simulation says what that signal must be, resubstitution proposes one, and SAT proves it
 * or adds a pattern. The site that saves most is taken first.
 */
final class Rectification {
  private static final int CONFLICT_LIMIT = 1000;

  /** How often the proposals for one site may be refuted before the module changes. */
  private static final int MOST_REFUTATIONS = 40;

  /** The work for a module, in signatures that are computed or compared. */
  private static final long WORK = 40_000_000;

  /** Simulating a gate is so much work. */
  private static final int GATE_WORK = 8;

  /** A signal for a site: a function of divisors, perhaps as a correction to the present one. */
  private record Proposal(
      Site site, IntList mended, CubeList function, boolean isCorrection, double gain) {}

  /** A site that waits for its turn, with the most that it can gain. */
  private record Entry(Choice choice, double bound, int rank, int refutations) {}

  private enum Outcome {
    PROVED,
    REFUTED,
    UNDECIDED
  }

  private final Implementation module;
  private final PatchBuilder builder;
  private final Signatures signatures;
  private final Budget work = new Budget(WORK);

  private Rectification(Implementation module, PatchBuilder builder) {
    this.module = module;
    this.builder = builder;
    signatures = new Signatures(module.aig());
  }

  /** Returns whether the module was edited. */
  static boolean run(Implementation module, PatchBuilder builder) {
    Rectification search = new Rectification(module, builder);
    boolean edited = false;
    while (search.exposeErrors() && search.round()) {
      edited = true;
    }
    return edited;
  }

  /** Finds patterns for the failing endpoints that have none, and tells whether any still fails. */
  private boolean exposeErrors() {
    Aig aig = module.aig();
    int[] failing = module.failing.stream().toArray();
    int[] present =
        Arrays.stream(failing).map(each -> module.build(each, module::ofPin, aig)).toArray();
    signatures.follow(aig);
    Solver solver = new CircuitSolver(aig);
    for (int index = 0; index < failing.length && !work.isExhausted(); index++) {
      int wanted = module.specified(failing[index]);
      if (Arrays.equals(signatures.of(present[index]), signatures.of(wanted))) {
        Verdict verdict = solver.differ(present[index], wanted, CONFLICT_LIMIT);
        module.failing.set(failing[index], verdict != Verdict.UNSATISFIABLE);
        if (verdict == Verdict.SATISFIABLE) {
          signatures.add(solver.model());
        }
      }
    }
    return !module.failing.isEmpty() && work.spend(aig.nodeCount() + solver.work() / GATE_WORK);
  }

  /** Goes through all sites, and tells whether any was rewired. */
  private boolean round() {
    PatchCosts patchCosts = new PatchCosts(module);
    Divisors candidates = new Divisors(module, patchCosts);
    PriorityQueue<Entry> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Entry entry) -> -entry.bound)
                .thenComparingInt(Entry::rank));
    Budget screening = new Budget(work.remaining() / 3);
    double most = patchCosts.saving(IntArrayList.toList(module.failing.stream()));
    for (Choice choice : patchCosts.choices()) {
      Site site = patchCosts.site(choice).orElse(null);
      if (site == null || patchCosts.copies(choice, site) >= most) {
        continue;
      }
      double bound = patchCosts.saving(demand(site).mended()) - patchCosts.copies(choice, site);
      if (bound > 0) {
        queue.add(new Entry(choice, bound, queue.size(), /* refutations= */ 0));
      }
      if (!screening.spend((long) GATE_WORK * site.gates.cardinality())) {
        break;
      }
    }
    boolean edited = false;
    while (!queue.isEmpty() && !work.isExhausted() && !module.failing.isEmpty()) {
      Entry entry = queue.remove();
      Proposal proposal = propose(entry.choice, patchCosts, candidates).orElse(null);
      if (proposal == null) {
        continue;
      } else if (!queue.isEmpty() && proposal.gain < queue.element().bound) {
        queue.add(new Entry(entry.choice, proposal.gain, entry.rank, entry.refutations));
        continue;
      }
      Outcome outcome = prove(proposal);
      if (outcome == Outcome.PROVED) {
        commit(proposal, entry.choice.copiesShared() ? patchCosts::isShared : gate -> false);
        patchCosts = new PatchCosts(module);
        candidates = new Divisors(module, patchCosts);
        edited = true;
      } else if (outcome == Outcome.REFUTED && entry.refutations < MOST_REFUTATIONS) {
        queue.add(new Entry(entry.choice, proposal.gain, entry.rank, entry.refutations + 1));
      }
    }
    return edited;
  }

  private Site.Demand demand(Site site) {
    work.spend((long) GATE_WORK * (site.gates.cardinality() + site.endpoints.cardinality()));
    return site.demand(signatures);
  }

  private Optional<Proposal> propose(Choice choice, PatchCosts patchCosts, Divisors candidates) {
    Site site = patchCosts.site(choice).orElse(null);
    if (site == null) {
      return Optional.empty();
    }
    Site.Demand demand = demand(site);
    double saving = patchCosts.saving(demand.mended()) - patchCosts.copies(choice, site);
    if (saving <= 0) {
      return Optional.empty();
    }
    work.spend(module.aig().nodeCount() / GATE_WORK);
    List<Divisor> divisors = candidates.of(site, demand.mended(), signatures);
    long[] present = signatures.of(module.ofNet(site.net));
    long[] cared = Signatures.or(demand.toInvert(), demand.toKeep());
    long[] ones = Signatures.and(cared, Signatures.xor(present, demand.toInvert()));
    long[] zeros = Signatures.andNot(cared, ones);
    Function<CubeList, Proposal> replacing =
        function ->
            new Proposal(
                site,
                demand.mended(),
                function,
                /* isCorrection= */ false,
                saving - function.cost() - patchCosts.loss(choice, site, function.literals()));
    List<Proposal> proposals = new ArrayList<>();
    CubeList.single(ones, zeros, divisors).map(replacing).ifPresent(proposals::add);
    CubeList.learn(ones, zeros, divisors, saving - bestGain(proposals), work)
        .map(replacing)
        .ifPresent(proposals::add);
    // The exclusive OR costs a gate.
    double limit = saving - bestGain(proposals) - 1;
    if (limit > 0 && !module.isOrphan(site.net)) {
      CubeList.learn(demand.toInvert(), demand.toKeep(), divisors, limit, work)
          .map(
              function ->
                  new Proposal(
                      site,
                      demand.mended(),
                      function,
                      /* isCorrection= */ true,
                      saving - function.cost() - 1))
          .ifPresent(proposals::add);
    }
    return proposals.stream()
        .filter(proposal -> proposal.gain > 0)
        .max(Comparator.comparingDouble(Proposal::gain));
  }

  private static double bestGain(List<Proposal> proposals) {
    return proposals.stream().mapToDouble(Proposal::gain).reduce(0, Math::max);
  }

  private int signal(Proposal proposal, Aig aig) {
    int literal = proposal.function.build(aig);
    return proposal.isCorrection ? aig.xor(literal, module.ofNet(proposal.site.net)) : literal;
  }

  /** Checks the endpoints that a proposal mends, and those after it that were right before. */
  private Outcome prove(Proposal proposal) {
    Aig trial = Aigs.withoutOutputs(module.aig());
    work.spend(trial.nodeCount() / 2);
    IntUnaryOperator ofPin =
        proposal.site.rebuild(signal(proposal, trial), module.literals(), trial);
    IntStream.concat(
            proposal.mended.intStream(),
            proposal.site.endpoints.stream().filter(each -> !module.failing.get(each)))
        .forEach(
            endpoint -> {
              trial.addOutput(module.build(endpoint, ofPin, trial));
              trial.addOutput(module.specified(endpoint));
            });
    Outcome outcome = compareOutputs(trial);
    if (outcome != Outcome.UNDECIDED) {
      return outcome;
    }
    Aig cones = Aigs.compact(trial);
    work.spend((long) Signatures.WORDS * cones.nodeCount());
    return compareOutputs(SatSweeper.reduce(cones, SatSweeper.Options.THOROUGH));
  }

  /** Compares each even output with the next. */
  private Outcome compareOutputs(Aig pairs) {
    Solver solver = new CircuitSolver(pairs);
    Verdict verdict = Verdict.UNSATISFIABLE;
    for (int index = 0;
        index < pairs.outputCount() && verdict == Verdict.UNSATISFIABLE;
        index += 2) {
      if (pairs.output(index) != pairs.output(index + 1)) {
        verdict = solver.differ(pairs.output(index), pairs.output(index + 1), CONFLICT_LIMIT);
      }
    }
    work.spend(solver.work() / GATE_WORK);
    if (verdict == Verdict.SATISFIABLE) {
      signatures.add(solver.model());
      return Outcome.REFUTED;
    }
    return verdict == Verdict.UNSATISFIABLE ? Outcome.PROVED : Outcome.UNDECIDED;
  }

  private void commit(Proposal proposal, IntPredicate isCopied) {
    Site site = new Site(module, proposal.site.unshare(isCopied), pin -> true);
    int literal =
        Aig.notIf(
            signal(proposal, module.aig()),
            module.ofNet(site.net) != module.ofNet(proposal.site.net));
    IntList phases =
        site.pins.intStream().anyMatch(site::readsComplement)
            ? IntList.of(literal, Aig.not(literal))
            : IntList.of(literal);
    int[] nets = builder.build(phases, module.netsByLiteral(gate -> !site.gates.get(gate)));
    module.rewire(site, literal, pin -> nets[site.readsComplement(pin) ? 1 : 0]);
    proposal.mended.forEach(module.failing::clear);
    signatures.follow(module.aig());
    work.spend(module.aig().nodeCount());
  }
}
