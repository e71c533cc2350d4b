package synth.gateopt.tune;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.Workers;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.SpeculativeMove;
import synth.gateopt.tune.remap.Remapper.RemapLimits;
import synth.passes.DelayPrice;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * Goes once from the inputs to the outputs, and at each gate tries the moves that could pay there.
 *
 * <p>Most moves gain nothing. So in a large network all threads first try them speculatively for a
 * batch of gates, changing nothing. Those that gained are then built one after another, or searched
 * again if an earlier one has made them stale. The result does not depend on the threads.
 */
final class TuningSweep {

  // Sets of moves.
  private static final int REMAP = 1;
  private static final int RESIZE = 2;
  private static final int REBUFFER = 4;

  /** The moves that gained at a gate, and the best of them. */
  private record Speculation(int moves, SpeculativeMove best) {}

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final GateLibrary library;
  private final TuningSchedule schedule;
  private final Workers workers;
  private final GateMoves moves;
  private final List<GateMoves> speculativeWorkers = new ArrayList<>();
  private final Backoff remapBackoff;
  private final Backoff sizeBackoff;
  private final Backoff treeBackoff;
  private int number;

  TuningSweep(
      MoveEvaluator evaluator, GateLibrary library, TuningSchedule schedule, Workers workers) {
    this.evaluator = evaluator;
    this.library = library;
    this.schedule = schedule;
    this.workers = workers;
    remapBackoff = new Backoff(schedule.backoff());
    sizeBackoff = new Backoff(schedule.backoff());
    treeBackoff = new Backoff(schedule.backoff());
    network = evaluator.network();
    moves = new GateMoves(evaluator, library, schedule.selectivity());
  }

  void sweep(int[] topologicalOrder, DelayPrice price, int sweepNumber) {
    number = sweepNumber;
    int[] gates = evaluator.beginSweep(topologicalOrder, price);
    if (gates.length > TUNED.speculativeGates()) {
      for (int first = 0; first < gates.length; first += TUNED.speculativeBatch()) {
        improveBatch(
            Arrays.copyOfRange(
                gates, first, Math.min(gates.length, first + TUNED.speculativeBatch())));
      }
      return;
    }
    for (int gate : gates) {
      if (drives(gate)) {
        Budget.checkInterrupt();
        evaluator.visit(gate);
        double weight = moves.weight(gate);
        improve(gate, weight, (isDueForRemapping(gate, weight) ? REMAP : 0) | RESIZE | REBUFFER);
      }
    }
  }

  private void improveBatch(int[] batch) {
    Budget.checkInterrupt();
    int[] gates = Arrays.stream(batch).filter(this::drives).toArray();
    Arrays.stream(gates).forEach(evaluator::visit);
    @Nullable Speculation[] speculations = speculate(gates);
    for (int index = 0; index < gates.length; index++) {
      Speculation speculation = speculations[index];
      if (speculation != null && drives(gates[index])) {
        perform(gates[index], speculation);
      }
    }
  }

  /** Mending a design rule may take several moves, each planned after the last. */
  private void perform(int gate, Speculation speculation) {
    if (speculation.best.isCurrent() && !evaluator.timer().violatesRules(network.output(gate, 0))) {
      evaluator.commitSpeculative(speculation.best);
    } else {
      moves.seed(seedOf(gate));
      improve(gate, moves.weight(gate), speculation.moves);
    }
  }

  private @Nullable Speculation[] speculate(int[] gates) {
    while (speculativeWorkers.size() < workers.threads()) {
      speculativeWorkers.add(
          new GateMoves(evaluator.speculativeCopy(), library, schedule.selectivity()));
    }
    remapBackoff.reserve(network.gateCount());
    sizeBackoff.reserve(network.gateCount());
    treeBackoff.reserve(network.netCount());
    @Nullable Speculation[] speculations = new Speculation[gates.length];
    AtomicInteger next = new AtomicInteger();
    workers.forEach(
        workers.threads(),
        thread -> {
          GateMoves own = speculativeWorkers.get(thread);
          own.evaluator.takePricesOf(evaluator);
          for (int at = next.getAndIncrement(); at < gates.length; at = next.getAndIncrement()) {
            int gaining = speculate(own, gates[at]);
            SpeculativeMove best = own.evaluator.takeSpeculativeMove();
            speculations[at] = best == null ? null : new Speculation(gaining, best);
          }
        });
    return speculations;
  }

  private int speculate(GateMoves own, int gate) {
    own.seed(seedOf(gate));
    double weight = own.weight(gate);
    if (isDueForRemapping(gate, weight) && remap(own, gate, weight) != null) {
      return REMAP | RESIZE | REBUFFER;
    }
    return (resize(own, gate, weight) ? RESIZE : 0) | (rebuffer(own, gate, weight) ? REBUFFER : 0);
  }

  private void improve(int gate, double weight, int wanted) {
    int[] replacement = (wanted & REMAP) != 0 ? remap(moves, gate, weight) : null;
    if (replacement == null) {
      if ((wanted & RESIZE) != 0) {
        resize(moves, gate, weight);
      }
      if ((wanted & REBUFFER) != 0) {
        rebuffer(moves, gate, weight);
      }
    } else if (replacement.length > 0) {
      rebuffer(moves, replacement[replacement.length - 1], weight);
    }
  }

  private int @Nullable [] remap(GateMoves own, int gate, double weight) {
    RemapLimits limits =
        own.criticality(weight) > TUNED.wideCriticality() ? RemapLimits.WIDE : schedule.limits();
    return own.remap(gate, weight, limits, schedule.temperature(number));
  }

  private boolean resize(GateMoves own, int gate, double weight) {
    boolean gained =
        own.isWorthResizing(gate, own.criticality(weight) > schedule.leastToResize())
            && (sizeBackoff.isDue(gate, TUNED.criticalityFloor() + own.criticality(weight))
                || evaluator.timer().violatesRules(network.output(gate, 0)))
            && own.resize(gate);
    if (gained) {
      sizeBackoff.succeeded(gate);
    }
    return gained;
  }

  private boolean rebuffer(GateMoves own, int gate, double weight) {
    boolean gained = false;
    for (int output = 0; output < network.outputCount(gate) && drives(gate); output++) {
      int net = network.output(gate, output);
      if (evaluator.isIdeal(net)) {
        continue;
      }
      boolean violatesRules = evaluator.timer().violatesRules(net);
      if ((violatesRules
              || treeBackoff.isDue(net, TUNED.criticalityFloor() + own.criticality(weight)))
          && own.rebuffer(net, weight, violatesRules)) {
        gained = true;
        if (!violatesRules) {
          treeBackoff.succeeded(net);
        }
      }
    }
    return gained;
  }

  private boolean isDueForRemapping(int gate, double weight) {
    double criticality = moves.criticality(weight);
    return criticality >= schedule.leastCriticality(number)
        && evaluator.dontTouch().canReplace(gate)
        && remapBackoff.isDue(gate, TUNED.criticalityFloor() + criticality);
  }

  private boolean drives(int gate) {
    return network.kind(gate) != Kind.REMOVED && network.outputCount(gate) > 0;
  }

  private long seedOf(int gate) {
    return (long) number << Integer.SIZE | gate;
  }
}
