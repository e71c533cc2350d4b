package synth.logic.sequential;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.TernarySimulation;
import synth.logic.sweep.StorageBit;

/**
 * The steps that a few control bits may take at a clock edge, from any of their codes, with what
 * each step implies for the other signals. Bit k of a code is the value of control bit k. A step is
 * left out only if implication refutes it.
 */
final class Transitions {
  /** A set of codes is one {@code long}. */
  static final int MOST_CONTROL_BITS = 6;

  /** Bits that take more steps than this are data. */
  private static final int MOST_STEPS = 4 * Long.SIZE;

  private static final int IMPLICATION_ROUNDS = 2;

  record Step(int from, int to) {}

  /** Up to 64 steps, each in one run of a simulation. */
  final class Block {
    final List<Step> steps;
    final TernarySimulation values = new TernarySimulation(aig);
    private final long[] runsFrom = new long[1 << control.size()];
    private final long[] runsTo = new long[1 << control.size()];

    /** Starts with only the present codes known. */
    Block(List<Step> steps) {
      this.steps = steps;
      for (int run = 0; run < steps.size(); run++) {
        runsFrom[steps.get(run).from] |= 1L << run;
        runsTo[steps.get(run).to] |= 1L << run;
      }
      setCodes(steps, values);
      values.run();
      budget.spend(aig.nodeCount());
    }

    /** Adds what follows from the next codes. */
    void assumeNextCodes() {
      imply(steps, control.size(), values);
      for (int node = 1; node < aig.nodeCount(); node++) {
        if (aig.isAnd(node)) {
          values.propagate(node);
        }
      }
      budget.spend(aig.nodeCount());
    }

    /** The runs whose steps end in one of some codes. */
    long into(long codes) {
      return union(runsTo, codes);
    }

    /** The runs whose steps start in one of some codes. */
    long outOf(long codes) {
      return union(runsFrom, codes);
    }

    /** The codes in which the steps of some runs start. */
    long startsOf(long runs) {
      long codes = 0;
      for (int code = 0; code < runsFrom.length; code++) {
        codes |= (runsFrom[code] & runs) == 0 ? 0 : 1L << code;
      }
      return codes;
    }

    private static long union(long[] runsByCode, long codes) {
      long runs = 0;
      for (int code = 0; code < runsByCode.length; code++) {
        runs |= runsByCode[code] & -(codes >>> code & 1);
      }
      return runs;
    }
  }

  private final Aig aig;
  private final List<StorageBit> control;
  private final Budget budget;

  /** The nodes that the control bits' next values depend on, in order. */
  private final int[] cone;

  private Transitions(Aig aig, List<StorageBit> control, Budget budget) {
    this.aig = aig;
    this.control = control;
    this.budget = budget;
    BitSet nodes = new BitSet();
    control.forEach(bit -> nodes.set(Aig.node(bit.data())));
    cone = Aigs.withFanin(aig, nodes).stream().filter(node -> node != 0).toArray();
  }

  /** Empty if there are too many steps. */
  static Optional<List<Block>> of(Aig aig, List<StorageBit> control, Budget budget) {
    Transitions transitions = new Transitions(aig, control, budget);
    return transitions
        .steps()
        .map(steps -> inBlocks(steps).stream().map(block -> transitions.new Block(block)).toList());
  }

  /** Decides the next code one bit at a time. */
  private Optional<List<Step>> steps() {
    List<Step> steps = new ArrayList<>();
    for (int code = 0; code < 1 << control.size(); code++) {
      steps.add(new Step(code, 0));
    }
    TernarySimulation values = new TernarySimulation(aig);
    for (int bit = 0; bit < control.size(); bit++) {
      List<Step> both = new ArrayList<>();
      for (Step step : steps) {
        both.add(step);
        both.add(new Step(step.from, step.to | 1 << bit));
      }
      steps.clear();
      for (List<Step> block : inBlocks(both)) {
        for (int node : cone) {
          values.set(Aig.literal(node), 0, 0);
        }
        values.set(Aig.TRUE, -1, 0);
        setCodes(block, values);
        long refuted = imply(block, bit + 1, values);
        for (int run = 0; run < block.size(); run++) {
          if ((refuted >>> run & 1) == 0) {
            steps.add(block.get(run));
          }
        }
      }
      if (steps.size() > MOST_STEPS) {
        return Optional.empty();
      }
    }
    return Optional.of(steps);
  }

  private static List<List<Step>> inBlocks(List<Step> steps) {
    List<List<Step>> blocks = new ArrayList<>();
    for (int first = 0; first < steps.size(); first += Long.SIZE) {
      blocks.add(steps.subList(first, Math.min(steps.size(), first + Long.SIZE)));
    }
    return blocks;
  }

  private void setCodes(List<Step> steps, TernarySimulation values) {
    for (int bit = 0; bit < control.size(); bit++) {
      long ones = 0;
      for (int run = 0; run < steps.size(); run++) {
        ones |= (long) (steps.get(run).from >> bit & 1) << run;
      }
      values.set(aig.input(control.get(bit).input()), ones, ~ones);
    }
  }

  /** Assumes the first bits of the next codes, and gives the runs in which that cannot be. */
  private long imply(List<Step> steps, int bits, TernarySimulation values) {
    for (int bit = 0; bit < bits; bit++) {
      for (int run = 0; run < steps.size(); run++) {
        boolean isZero = (steps.get(run).to >> bit & 1) == 0;
        values.force(Aig.notIf(control.get(bit).data(), isZero), 1L << run);
      }
    }
    long refuted = values.ones(Aig.FALSE) | implyForwards(values);
    for (int round = 0; round < IMPLICATION_ROUNDS; round++) {
      implyBackwards(values);
      refuted |= implyForwards(values);
    }
    budget.spend((1L + 2 * IMPLICATION_ROUNDS) * cone.length);
    return refuted;
  }

  private long implyForwards(TernarySimulation values) {
    long refuted = 0;
    for (int node : cone) {
      if (aig.isAnd(node)) {
        values.propagate(node);
      }
      refuted |= values.ones(Aig.literal(node)) & values.zeros(Aig.literal(node));
    }
    return refuted;
  }

  private void implyBackwards(TernarySimulation values) {
    for (int at = cone.length - 1; at >= 0; at--) {
      if (aig.isAnd(cone[at])) {
        int first = aig.fanin0(cone[at]);
        int second = aig.fanin1(cone[at]);
        long ones = values.ones(Aig.literal(cone[at]));
        long zeros = values.zeros(Aig.literal(cone[at]));
        values.force(first, ones);
        values.force(second, ones);
        values.force(Aig.not(first), zeros & values.ones(second));
        values.force(Aig.not(second), zeros & values.ones(first));
      }
    }
  }
}
