package synth.gateopt.tune;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import synth.base.Budget;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.fanout.HighFanoutTrees;
import synth.gateopt.tune.remap.Remapper.RemapLimits;
import synth.passes.DelayPrice;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.incremental.IncrementalTimer;

/**
 * Visits only the nets that break design rules, and tries harder there than a tuning sweep does.
 */
final class RuleSweep {
  /**
   * The nets that break rules.
   *
   * @param excess the sum of the shares by which they exceed their limits
   */
  record Violations(IntList nets, double excess) {
    double severity() {
      return nets.size() + excess;
    }
  }

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final IncrementalTimer timer;
  private final GateMoves moves;

  RuleSweep(MoveEvaluator evaluator, GateLibrary library) {
    this.evaluator = evaluator;
    network = evaluator.network();
    timer = evaluator.timer();
    moves = new GateMoves(evaluator, library, /* selectivity= */ 1);
  }

  /** Among the outputs of some gates, by a timer that was just refreshed. */
  Violations violations(int[] gates) {
    IntList nets = new IntArrayList();
    double excess = 0;
    for (int gate : gates) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        if (evaluator.dontTouch().canBuffer(net) && timer.violatesRules(net)) {
          nets.add(net);
          excess += timer.excess(net);
        }
      }
    }
    return new Violations(nets, excess);
  }

  /** Leaves the timer stale. */
  void sweep(Violations violations, DelayPrice price, RemapLimits limits) {
    HighFanoutTrees.splitOverloaded(evaluator, violations.nets());
    for (int gate : evaluator.beginSweep(timer.refresh(timer.smooth().width()), price)) {
      if (network.kind(gate) != Kind.REMOVED && network.outputCount(gate) > 0) {
        Budget.checkInterrupt();
        evaluator.visit(gate);
        for (int output = 0; output < network.outputCount(gate); output++) {
          mend(gate, network.output(gate, output), limits);
        }
      }
    }
  }

  private void mend(int gate, int net, RemapLimits limits) {
    if (isBroken(gate, net) && evaluator.dontTouch().canReplace(gate)) {
      moves.remapToMend(gate, limits);
    }
    if (isBroken(gate, net)) {
      moves.relieve(net);
    }
    // What is left may be a slew that the gate passes on from an input.
    for (int input = 0; isBroken(gate, net) && input < network.inputCount(gate); input++) {
      moves.resizeWithDriver(gate, input);
    }
  }

  private boolean isBroken(int gate, int net) {
    return network.kind(gate) != Kind.REMOVED
        && !evaluator.isIdeal(net)
        && timer.violatesRules(net);
  }
}
