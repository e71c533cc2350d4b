package synth.logic.sweep;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Patterns;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;

/**
 * Finds the nodes of a graph that are equal up to complement.
 *
 * <p>Simulation gives each node a signature. A round rebuilds the graph in order, and asks the
 * solver whether a node equals the first one with its signature; merging as it goes keeps the
 * questions local. The round's counterexamples then refine the signatures for the next one.
 */
public final class SatSweeper {
  /**
   * How hard to try.
   *
   * @param conflictLimit for one question
   * @param workPerNode the solver's assignments in all, for each node of the graph
   */
  public record Options(int conflictLimit, int rounds, int workPerNode) {
    public static final Options QUICK =
        new Options(/* conflictLimit= */ 100, /* rounds= */ 6, /* workPerNode= */ 200);
    public static final Options THOROUGH =
        new Options(/* conflictLimit= */ 1000, /* rounds= */ 16, /* workPerNode= */ 3000);
  }

  private static final int WORDS = 16;

  /** Lets a small graph afford a few hard questions. */
  private static final int BONUS_NODES = 2000;

  /** Beyond a refuted guess a merge may be missing, which makes proofs needlessly hard. */
  private static final int DOUBTFUL_CONFLICT_LIMIT = 20;

  private final Aig aig;
  private final Options options;
  private final Budget budget;
  private final Patterns patterns;
  private final Simulation simulation;
  private final long[] signatures;
  private final int[] representatives;
  private final boolean[] abandoned;

  /** Each node's value when all inputs are 0; signatures are taken relative to it. */
  private final byte[] phases;

  private SatSweeper(Aig aig, Options options, int distinct) {
    this.aig = aig;
    this.options = options;
    int nodes = aig.nodeCount();
    budget = new Budget((long) options.workPerNode() * (nodes + BONUS_NODES));
    patterns = new Patterns(aig.inputCount(), WORDS, 1);
    simulation = new Simulation(aig);
    signatures = new long[nodes];
    representatives = new int[nodes];
    abandoned = new boolean[nodes];
    Arrays.fill(abandoned, 0, distinct, true);
    phases = new byte[nodes];
    simulation.run();
    for (int node = 0; node < nodes; node++) {
      representatives[node] = Aig.literal(node);
      phases[node] = (byte) (simulation.value(Aig.literal(node)) & 1);
    }
  }

  /** For each node, the literal of the earliest node that was proved equal to it, or its own. */
  public static int[] representatives(Aig aig, Options options) {
    return representatives(aig, options, 0);
  }

  /** The same, without comparing the first {@code distinct} nodes among themselves. */
  static int[] representatives(Aig aig, Options options, int distinct) {
    return new SatSweeper(aig, options, distinct).run();
  }

  /** The graph with equal nodes merged into the shallowest of them. */
  public static Aig reduce(Aig source, Options options) {
    Aig aig = Aigs.sortedByLevel(source);
    int[] representatives = representatives(aig, options);
    Aig reduced = new Aig();
    int[] images = Aigs.copyInputs(aig, reduced);
    for (int node = 1; node < images.length; node++) {
      if (representatives[node] != Aig.literal(node)) {
        images[node] = Aigs.image(images, representatives[node]);
      } else if (aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(aig, node, images, reduced);
      }
    }
    Aigs.copyOutputs(aig, images, reduced);
    return Aigs.compact(reduced);
  }

  private int[] run() {
    boolean refuted = true;
    for (int left = options.rounds(); left > 0 && refuted && !budget.isExhausted(); left--) {
      refineSignatures();
      refuted = new Round(left == 1).run();
    }
    for (int node = 1; node < representatives.length; node++) {
      representatives[node] = Aigs.image(representatives, representatives[node]);
    }
    return representatives;
  }

  private void refineSignatures() {
    for (int word = 0; word < WORDS; word++) {
      for (int input = 0; input < aig.inputCount(); input++) {
        simulation.setInput(input, patterns.get(word, input));
      }
      simulation.run();
      for (int node = 0; node < signatures.length; node++) {
        signatures[node] =
            Simulation.signature(
                signatures[node], simulation.value(Aig.literal(node, phases[node] == 1)));
      }
    }
    patterns.randomize();
  }

  private final class Round {
    private final boolean last;
    private final Aig reduced = new Aig();
    private final Solver solver = new CircuitSolver(reduced);
    private final int[] images = Aigs.copyInputs(aig, reduced);

    /** For each node of the reduced graph, the literal that it was built for. */
    private final int[] origins = new int[aig.nodeCount()];

    private final boolean[] doubtful = new boolean[aig.nodeCount()];
    private final Long2IntOpenHashMap firstWithSignature = new Long2IntOpenHashMap(aig.nodeCount());
    private boolean refuted;

    Round(boolean last) {
      this.last = last;
      firstWithSignature.defaultReturnValue(-1);
    }

    /** Tells whether a guess was refuted, so that another round may find more. */
    boolean run() {
      for (int node = 0; node < images.length; node++) {
        if (!aig.isAnd(node)) {
          origins[Aig.node(images[node])] = Aig.literal(node);
          firstWithSignature.putIfAbsent(signatures[node], node);
          continue;
        }
        if (representatives[node] == Aig.literal(node)) {
          rebuild(node);
        }
        if (representatives[node] != Aig.literal(node)) {
          images[node] = Aigs.image(images, representatives[node]);
          doubtful[node] = doubtful[Aig.node(representatives[node])];
        }
      }
      return refuted;
    }

    private void rebuild(int node) {
      int known = reduced.nodeCount();
      images[node] = Aigs.copyAnd(aig, node, images, reduced);
      if (reduced.nodeCount() == known) {
        representatives[node] = Aigs.image(origins, images[node]);
        return;
      }
      origins[known] = Aig.literal(node);
      doubtful[node] = doubtful[Aig.node(aig.fanin0(node))] || doubtful[Aig.node(aig.fanin1(node))];
      int candidate = firstWithSignature.putIfAbsent(signatures[node], node);
      if (candidate >= 0 && !abandoned[node] && !budget.isExhausted()) {
        compare(node, Aig.literal(candidate, phases[node] != phases[candidate]));
      }
    }

    private void compare(int node, int candidate) {
      boolean reducedLimit = doubtful[node] && !last;
      int limit = reducedLimit ? DOUBTFUL_CONFLICT_LIMIT : options.conflictLimit();
      long workBefore = solver.work();
      Verdict verdict = solver.differ(images[node], Aigs.image(images, candidate), limit);
      budget.spend(solver.work() - workBefore);
      if (verdict == Verdict.UNSATISFIABLE) {
        representatives[node] = candidate;
      } else if (verdict == Verdict.SATISFIABLE) {
        patterns.add(solver.model());
        doubtful[node] = true;
        refuted = true;
      } else {
        abandoned[node] = !reducedLimit;
      }
    }
  }
}
