package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.logic.aig.Aig;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;

/** Decides whether a net can be 1: by random simulation if that finds a way, and else by SAT. */
public final class Conditions {
  private static final int CONFLICT_LIMIT = 20_000;

  private final NetLogic logic;
  private final Aig aig;
  private final LongArrayList patterns = LongArrayList.of(0);
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable Sat4jSolver solver;

  public Conditions(Netlist netlist) {
    this(new NetLogic(netlist));
  }

  public Conditions(NetLogic logic) {
    this.logic = logic;
    aig = logic.aig();
  }

  /** False only if the net is proved never to be 1. */
  public boolean canBeTrue(int net) {
    if (Net.isConstant(net)) {
      return net != Net.ZERO;
    }
    int literal = logic.literal(net);
    return literal != Aig.FALSE
        && (simulate(literal) != 0
            || solver().solve(literal, Aig.TRUE, CONFLICT_LIMIT) != Verdict.UNSATISFIABLE);
  }

  /** The levels of all nets in some case where {@code net} is 1; valid until the next question. */
  public Optional<IntPredicate> witness(int net) {
    int literal = logic.literal(net);
    if (simulate(literal) == 0) {
      if (literal == Aig.FALSE
          || solver().solve(literal, Aig.TRUE, CONFLICT_LIMIT) != Verdict.SATISFIABLE) {
        return Optional.empty();
      }
      adoptSolution();
    }
    long chosen = Long.lowestOneBit(simulate(literal));
    return Optional.of(other -> (simulate(logic.literal(other)) & chosen) != 0);
  }

  /** Makes the solver's answer the first pattern. */
  private void adoptSolution() {
    for (int node = 1; node < patterns.size(); node++) {
      boolean level = aig.isInput(node) && solver().value(Aig.literal(node, false));
      patterns.set(
          node,
          aig.isInput(node) ? (patterns.getLong(node) & ~1L) | (level ? 1 : 0) : evaluate(node));
    }
  }

  private long simulate(int literal) {
    for (int node = patterns.size(); node < aig.nodeCount(); node++) {
      patterns.add(aig.isInput(node) ? random.nextLong() : evaluate(node));
    }
    return pattern(literal);
  }

  private long evaluate(int node) {
    return pattern(aig.fanin0(node)) & pattern(aig.fanin1(node));
  }

  private long pattern(int literal) {
    return patterns.getLong(Aig.node(literal)) ^ (Aig.isComplemented(literal) ? -1L : 0);
  }

  private Sat4jSolver solver() {
    if (solver == null) {
      solver = new Sat4jSolver(aig);
    }
    return solver;
  }
}
