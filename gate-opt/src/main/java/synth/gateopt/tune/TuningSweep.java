package synth.gateopt.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.Crew;
import synth.base.Workers;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Price;
import synth.gateopt.tune.edit.SpeculativeMove;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * Goes once from the inputs to the outputs, and at each gate tries the moves that could pay there.
 *
 * <p>Most moves gain nothing. So in a large network all threads first rehearse them for a batch of
 * gates, changing nothing. Those that gained are then built one after another, or planned again if
 * an earlier one has come in their way.
 */
final class TuningSweep {
  /** Networks with more gates are rehearsed, whatever the number of threads. */
  static final int REHEARSED_GATES = 6000;

  private static final int BATCH = 1000;

  /** Differences of urgency below this do not matter. */
  private static final double CALM = 0.2;

  // Sets of moves.
  private static final int REMAP = 1;
  private static final int RESIZE = 2;
  private static final int REBUFFER = 4;

  /** The moves that gained at a gate, and the best of them. */
  private record Rehearsal(int moves, SpeculativeMove best) {}

  private final MoveEvaluator bench;
  private final GateNetwork network;
  private final GateLibrary library;
  private final TuningSchedule schedule;
  private final Workers workers;
  private final GateMoves moves;
  private final List<GateMoves> understudies = new ArrayList<>();
  private final Backoff remapBackoff;
  private final Backoff treeBackoff;
  private int number;

  TuningSweep(MoveEvaluator bench, GateLibrary library, TuningSchedule schedule, Workers workers) {
    this.bench = bench;
    this.library = library;
    this.schedule = schedule;
    this.workers = workers;
    remapBackoff = new Backoff(schedule.patience());
    treeBackoff = new Backoff(schedule.patience());
    network = bench.network();
    moves = new GateMoves(bench, library);
  }

  void sweep(int[] topologicalOrder, Price price, int sweepNumber) {
    number = sweepNumber;
    int[] gates = bench.beginSweep(topologicalOrder, price);
    if (gates.length > REHEARSED_GATES) {
      try (Crew crew = new Crew(workers)) {
        for (int first = 0; first < gates.length; first += BATCH) {
          improveBatch(
              Arrays.copyOfRange(gates, first, Math.min(gates.length, first + BATCH)), crew);
        }
      }
      return;
    }
    for (int gate : gates) {
      if (drives(gate)) {
        Budget.checkInterrupt();
        bench.visit(gate);
        double weight = moves.weight(gate);
        improve(gate, weight, (isDueForRemapping(gate, weight) ? REMAP : 0) | RESIZE | REBUFFER);
      }
    }
  }

  private void improveBatch(int[] batch, Crew crew) {
    Budget.checkInterrupt();
    int[] gates = Arrays.stream(batch).filter(this::drives).toArray();
    Arrays.stream(gates).forEach(bench::visit);
    @Nullable Rehearsal[] rehearsals = rehearse(gates, crew);
    for (int index = 0; index < gates.length; index++) {
      Rehearsal rehearsal = rehearsals[index];
      if (rehearsal != null && drives(gates[index])) {
        perform(gates[index], rehearsal);
      }
    }
  }

  /** Mending a design rule may take several moves, each planned after the last. */
  private void perform(int gate, Rehearsal rehearsal) {
    if (rehearsal.best.isCurrent() && !bench.timer().breaksRules(network.output(gate, 0))) {
      bench.adopt(rehearsal.best);
    } else {
      moves.seed(seedOf(gate));
      improve(gate, moves.weight(gate), rehearsal.moves);
    }
  }

  private @Nullable Rehearsal[] rehearse(int[] gates, Crew crew) {
    while (understudies.size() < workers.threads()) {
      understudies.add(new GateMoves(bench.forRehearsal(), library));
    }
    remapBackoff.reserve(network.gateCount());
    treeBackoff.reserve(network.netCount());
    @Nullable Rehearsal[] rehearsals = new Rehearsal[gates.length];
    AtomicInteger next = new AtomicInteger();
    crew.run(
        thread -> {
          GateMoves own = understudies.get(thread);
          own.bench.follow(bench);
          for (int at = next.getAndIncrement(); at < gates.length; at = next.getAndIncrement()) {
            int gaining = rehearse(own, gates[at]);
            SpeculativeMove best = own.bench.takeProposal();
            rehearsals[at] = best == null ? null : new Rehearsal(gaining, best);
          }
        });
    return rehearsals;
  }

  private int rehearse(GateMoves own, int gate) {
    own.seed(seedOf(gate));
    double weight = own.weight(gate);
    if (isDueForRemapping(gate, weight)
        && own.remap(gate, weight, schedule.reach(), schedule.temperature(number)) != null) {
      return REMAP | RESIZE | REBUFFER;
    }
    return (own.resize(gate, weight) ? RESIZE : 0) | (rebuffer(own, gate, weight) ? REBUFFER : 0);
  }

  private void improve(int gate, double weight, int wanted) {
    int[] replacement =
        (wanted & REMAP) != 0
            ? moves.remap(gate, weight, schedule.reach(), schedule.temperature(number))
            : null;
    if (replacement == null) {
      if ((wanted & RESIZE) != 0) {
        moves.resize(gate, weight);
      }
      if ((wanted & REBUFFER) != 0) {
        rebuffer(moves, gate, weight);
      }
    } else if (replacement.length > 0) {
      rebuffer(moves, replacement[replacement.length - 1], weight);
    }
  }

  private boolean rebuffer(GateMoves own, int gate, double weight) {
    boolean gained = false;
    for (int output = 0; output < network.outputCount(gate) && drives(gate); output++) {
      int net = network.output(gate, output);
      if (bench.isCrowded(net)) {
        continue;
      }
      boolean breaksRules = bench.timer().breaksRules(net);
      if ((breaksRules || treeBackoff.isDue(net, CALM + own.urgency(weight)))
          && own.rebuffer(net, weight, breaksRules)) {
        gained = true;
        if (!breaksRules) {
          treeBackoff.succeeded(net);
        }
      }
    }
    return gained;
  }

  private boolean isDueForRemapping(int gate, double weight) {
    double urgency = moves.urgency(weight);
    return urgency >= schedule.leastUrgency(number)
        && bench.freedom().canReplace(gate)
        && remapBackoff.isDue(gate, CALM + urgency);
  }

  private boolean drives(int gate) {
    return network.kind(gate) != Kind.REMOVED && network.outputCount(gate) > 0;
  }

  private long seedOf(int gate) {
    return (long) number << Integer.SIZE | gate;
  }
}
