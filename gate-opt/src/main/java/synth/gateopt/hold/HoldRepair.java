package synth.gateopt.hold;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import synth.base.Budget;
import synth.gateopt.tune.edit.DontTouch;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.constraints.MinMax;

/**
 * Delays the paths that break hold checks, in rounds that the sign-off timer judges. Each violating
 * endpoint gets its delay at the pin of its shortest path that most such endpoints share, among
 * those with setup slack to spare. A delay that costs a setup check after all is taken out again.
 */
public final class HoldRepair {
  private static final int MAX_ROUNDS = 30;

  /** The slack to aim for, in ns, which covers other timers' rounding. */
  private static final double MARGIN = 1e-3;

  /** Some cells that were put before a pin in this round, and the setup slack of its net before. */
  private record Insertion(int pin, int source, IntList gates, double slackBefore) {}

  private final Timer timer;
  private final GateNetwork network;
  private final DontTouch dontTouch;
  private final DelayChoice choice;
  private final Set<String> clocks;
  private final IntPredicate mayEdit;
  private final int firstAddedGate;
  private final BitSet failedPins = new BitSet();
  private Int2DoubleMap setupAtEndpoints = new Int2DoubleOpenHashMap();

  /**
   * Takes over the network that a timer has just timed.
   *
   * @param clocks those whose hold checks are repaired
   * @param mayEdit whether cells may be put before the pins of a gate
   */
  public HoldRepair(Timer timer, Library library, Set<String> clocks, IntPredicate mayEdit) {
    this.timer = timer;
    this.clocks = clocks;
    this.mayEdit = mayEdit;
    network = timer.graph().network();
    dontTouch = new DontTouch(timer, library);
    choice = new DelayChoice(library);
    firstAddedGate = network.gateCount();
  }

  /** The cells that were put before each of the network's first pins, in the signal's direction. */
  public Map<Integer, List<LibraryCell>> run() {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Budget.checkInterrupt();
      Int2DoubleMap wanted = wantedDelays();
      if (wanted.isEmpty()) {
        break;
      }
      Map<Integer, List<LibraryCell>> chains = new LinkedHashMap<>();
      wanted
          .int2DoubleEntrySet()
          .forEach(
              entry ->
                  chains.put(
                      entry.getIntKey(), chainFor(entry.getIntKey(), entry.getDoubleValue())));
      List<Insertion> insertions = new ArrayList<>();
      chains.forEach((pin, chain) -> insertions.add(insert(pin, chain)));
      timer.update();
      undoHarmful(insertions);
    }
    return result();
  }

  private Int2DoubleMap wantedDelays() {
    setupAtEndpoints = new Int2DoubleOpenHashMap();
    timer
        .analysis(MinMax.MAX)
        .endpoints()
        .forEach(end -> setupAtEndpoints.put(end.pin(), end.slack()));
    Map<Analysis.Endpoint, IntList> paths = new LinkedHashMap<>();
    Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
    for (Analysis.Endpoint end : timer.analysis(MinMax.MIN).endpoints()) {
      if (end.slack() < 0 && (clocks.contains(end.clock()) || end.clock().isEmpty())) {
        IntList pins = shortestPathTo(end.pin());
        pins.removeIf(pin -> !mayDelay(pin) || chainFor(pin, -end.slack()).isEmpty());
        pins.forEach(pin -> uses.addTo(pin, 1));
        paths.put(end, pins);
      }
    }
    Int2DoubleMap wanted = new Int2DoubleLinkedOpenHashMap();
    paths.forEach(
        (end, pins) ->
            pins.intStream()
                .reduce((best, other) -> uses.get(other) > uses.get(best) ? other : best)
                .ifPresent(
                    pin ->
                        wanted.mergeDouble(
                            pin,
                            MARGIN - end.slack(),
                            (double first, double second) -> Math.max(first, second))));
    return wanted;
  }

  /** The input pins on the path of least hold slack, from its end back. */
  private IntList shortestPathTo(int endpoint) {
    IntList pins = new IntArrayList();
    for (int pin = endpoint; pin != GateNetwork.NONE; ) {
      pins.add(pin);
      int gate = network.driver(network.netOf(pin));
      pin = GateNetwork.NONE;
      double least = 0;
      for (int input = 0; gate != GateNetwork.NONE && input < network.inputCount(gate); input++) {
        int other = network.pin(gate, input);
        double slack =
            timer.graph().passes(other) ? timer.analysis(MinMax.MIN).slackThrough(other) : 0;
        if (slack < least) {
          least = slack;
          pin = other;
        }
      }
    }
    return pins;
  }

  private boolean mayDelay(int pin) {
    int gate = network.gateOf(pin);
    return gate < firstAddedGate
        && !failedPins.get(pin)
        && dontTouch.canMove(pin)
        && dontTouch.canDelay(pin)
        && mayEdit.test(gate);
  }

  private List<LibraryCell> chainFor(int pin, double delay) {
    int net = network.netOf(pin);
    double room =
        setupAtEndpoints.containsKey(pin)
            ? setupAtEndpoints.get(pin)
            : timer.analysis(MinMax.MAX).slackThrough(pin);
    return choice.chain(
        delay,
        room - MARGIN,
        Math.min(timer.slew(net, RISE), timer.slew(net, FALL)),
        timer.environment().capacitance(pin, RISE));
  }

  private double setupSlack(int net) {
    return timer.analysis(MinMax.MAX).slack(net);
  }

  private Insertion insert(int pin, List<LibraryCell> lastFirst) {
    int source = network.netOf(pin);
    Insertion insertion = new Insertion(pin, source, new IntArrayList(), setupSlack(source));
    int net = source;
    for (int index = lastFirst.size() - 1; index >= 0; index--) {
      int gate = network.add(lastFirst.get(index), Origin.NONE, net);
      insertion.gates.add(gate);
      net = network.output(gate, 0);
    }
    network.connect(pin, net);
    return insertion;
  }

  /**
   * Where a setup check now fails or got worse, a chain loses its last cell, until it does no harm.
   * Its pin is not tried again.
   */
  private void undoHarmful(List<Insertion> insertions) {
    while (true) {
      List<Insertion> harmful =
          insertions.stream()
              .filter(each -> !each.gates.isEmpty())
              .filter(
                  each ->
                      setupSlack(network.netOf(each.pin)) < 0
                          || setupSlack(each.source) < Math.min(0, each.slackBefore))
              .toList();
      if (harmful.isEmpty()) {
        return;
      }
      for (Insertion each : harmful) {
        int last = each.gates.removeInt(each.gates.size() - 1);
        network.connect(each.pin, network.input(last, 0));
        network.remove(last);
        failedPins.set(each.pin);
      }
      timer.update();
    }
  }

  private Map<Integer, List<LibraryCell>> result() {
    Map<Integer, List<LibraryCell>> chains = new LinkedHashMap<>();
    for (int pin : network.pins().filter(each -> network.gateOf(each) < firstAddedGate).toArray()) {
      for (int gate = network.driver(network.netOf(pin));
          gate >= firstAddedGate;
          gate = network.driver(network.input(gate, 0))) {
        chains.computeIfAbsent(pin, unused -> new ArrayList<>()).add(0, network.cell(gate));
      }
    }
    return chains;
  }
}
