package synth.gateopt.tune.fanout;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.GateSizing;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.SinkGroup;

/**
 * Designs anew the top of one net's fanout tree: its driver, and some of the buffers and inverters
 * under it. The pins below fall into those that need the net's value and those that need its
 * complement. In each class the most critical few sit nearest the driver, and the rest are shared
 * evenly among branches. The search varies one class at a time, for either polarity of the driver.
 */
final class BufferTreeSearch {
  private static final int REFINED = 2;
  private static final int REFINED_FOR_RULES = 12;
  private static final int MAX_BRANCHES = 8;

  /** More pins are put up front until that has brought nothing so many times in a row. */
  private static final int MAX_MISSES = 2;

  /** What drives each branch of a class. */
  private enum Branch {
    BUFFER,
    INVERTER,
    COPY_OF_DRIVER
  }

  /**
   * How one class is driven: some pins up front, and the rest in branches, which group them by
   * required time or by position.
   */
  private record Topology(int front, Branch kind, int branches, boolean byPosition) {
    static Topology direct(SortedSinks pins) {
      return new Topology(pins.size(), Branch.BUFFER, /* branches= */ 0, /* byPosition= */ false);
    }
  }

  private record Result(Subcircuit candidate, double gain, Topology same, Topology opposite) {}

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final RepeaterSizing repeaters;
  private final EditWindow window;
  private final int net;
  private final int driver;
  private final boolean ownsDriver;
  private final List<Result> results = new ArrayList<>();

  /** The most new gates that could pay. */
  private final int maxRepeaters;

  private boolean isRelieving;
  private SortedSinks same;
  private SortedSinks opposite;
  private @Nullable GateModel complement;

  /** {@code dissolved} are the repeaters to do away with, each after the one that it reads. */
  BufferTreeSearch(MoveEvaluator evaluator, RepeaterSizing repeaters, int net, IntList dissolved) {
    this.evaluator = evaluator;
    this.repeaters = repeaters;
    this.net = net;
    network = evaluator.network();
    driver = network.driver(net);
    ownsDriver = evaluator.fitsWindow(driver) && !readsItself(dissolved);
    IntList gates = new IntArrayList(ownsDriver ? IntList.of(driver) : IntList.of());
    gates.addAll(dissolved);
    window = new EditWindow(evaluator, gates, ownsDriver ? GateNetwork.NONE : net);
    evaluator.open(window);
    IntList[] classes = {
      new IntArrayList(window.sinksOf(window.signal(net)).pins()), new IntArrayList()
    };
    for (int gate : dissolved.toIntArray()) {
      classes[isInverted(gate) ? 1 : 0].addAll(
          window.sinksOf(window.signal(network.output(gate, 0))).pins());
    }
    same = new SortedSinks(classes[0], evaluator.timer(), evaluator.dontTouch());
    opposite = new SortedSinks(classes[1], evaluator.timer(), evaluator.dontTouch());
    List<GateModel> sizes =
        ownsDriver ? evaluator.equivalents().sizes(evaluator.timer().model(driver)) : List.of();
    double spare =
        evaluator.areaLimit(
                repeaters.loadDelay(net) + Math.min(2, dissolved.size()) * evaluator.fo4Delay())
            - (sizes.isEmpty() ? 0 : sizes.get(0).area);
    maxRepeaters = (int) (spare / evaluator.equivalents().inverters().get(0).area + 0.01);
  }

  /** Whether the driver is a register that is fed straight from this tree. */
  private boolean readsItself(IntList dissolved) {
    for (int input : network.inputs(driver)) {
      if (dissolved.contains(network.driver(input))) {
        return true;
      }
    }
    return false;
  }

  private boolean isInverted(int repeater) {
    boolean inverted = false;
    for (int gate = repeater; gate != driver; gate = network.driver(network.input(gate, 0))) {
      inverted ^= network.cell(gate).isInverter();
    }
    return inverted;
  }

  /** Looks for a better tree, and tells whether one was built. */
  boolean improve() {
    search();
    if (canCopyDriver() && (opposite.size() > 0 || isRelieving)) {
      LibraryCell cell = network.cell(driver);
      List<GateModel> sizes =
          evaluator.equivalents().withFunction(cell.inputs().size(), ~cell.truthTable(0));
      if (!sizes.isEmpty()) {
        complement = sizes.get(0);
        SortedSinks swapped = same;
        same = opposite;
        opposite = swapped;
        search();
      }
    }
    return evaluator.commit() != null;
  }

  /** The same for a net that breaks a limit, where only sizing tells a good tree from a bad one. */
  void relieve() {
    isRelieving = true;
    Subcircuit resized = window.present().copy();
    evaluator.offer(resized, new GateSizing(evaluator).improve(resized, 0));
    improve();
  }

  private boolean canCopyDriver() {
    return ownsDriver
        && evaluator.dontTouch().canReplace(driver)
        && network.outputCount(driver) == 1;
  }

  private void search() {
    results.clear();
    Result best = consider(Topology.direct(same), Topology.direct(opposite));
    best = vary(best, true);
    vary(best, false);
    int refined = isRelieving ? REFINED_FOR_RULES : REFINED;
    results.sort(Comparator.comparingDouble(result -> -result.gain));
    for (Result result : results.subList(0, Math.min(refined, results.size()))) {
      evaluator.offer(
          result.candidate, new GateSizing(evaluator).improve(result.candidate, result.gain));
    }
  }

  private Result vary(Result start, boolean sameClass) {
    SortedSinks pins = sameClass ? same : opposite;
    Result best = start;
    for (Branch kind : Branch.values()) {
      boolean possible =
          switch (kind) {
            case BUFFER -> !evaluator.equivalents().buffers().isEmpty();
            case INVERTER -> true;
            case COPY_OF_DRIVER -> sameClass && canCopyDriver();
          };
      Topology other = sameClass ? start.opposite : start.same;
      int inner = (sameClass && kind == Branch.INVERTER) || opposite.size() > 0 ? 1 : 0;
      int mostBranches =
          Math.min(
              MAX_BRANCHES,
              maxRepeaters
                  - inner
                  - (sameClass ? 0 : other.branches)
                  + (!sameClass && kind == Branch.INVERTER ? 1 : 0));
      double highest = Double.NEGATIVE_INFINITY;
      int misses = 0;
      for (int front = pins.fixedCount();
          possible && (misses < MAX_MISSES || isRelieving) && front < pins.size();
          front = Math.max(front + 1, Math.min(2 * front, (front + pins.size()) / 2))) {
        misses++;
        double previous = Double.NEGATIVE_INFINITY;
        for (int branches = 1;
            branches <= Math.min(mostBranches, (pins.size() - front + 2) / 3);
            branches += 1 + branches / 4) {
          Result result =
              consider(
                  new Topology(front, kind, branches, /* byPosition= */ false), other, sameClass);
          if (branches > 1 && evaluator.timer().placedWires() != null) {
            Result clustered =
                consider(
                    new Topology(front, kind, branches, /* byPosition= */ true), other, sameClass);
            result = clustered.gain > result.gain ? clustered : result;
          }
          best = result.gain > best.gain ? result : best;
          if (result.gain > highest) {
            highest = result.gain;
            misses = 0;
          }
          if (result.gain <= previous) {
            break;
          }
          previous = result.gain;
        }
      }
    }
    return best;
  }

  private Result consider(Topology varied, Topology other, boolean sameClass) {
    return sameClass ? consider(varied, other) : consider(other, varied);
  }

  private Result consider(Topology sameTopology, Topology oppositeTopology) {
    Subcircuit candidate = new Subcircuit();
    int root = addDriver(candidate, true);
    candidate.attach(root, same.range(0, sameTopology.front));
    SinkGroup oppositeFront = opposite.range(0, oppositeTopology.front);
    float innerLoad = load(oppositeFront);
    if (sameTopology.kind == Branch.INVERTER) {
      innerLoad += load(same.range(sameTopology.front, same.size())) / 4;
    }
    if (oppositeTopology.kind == Branch.BUFFER) {
      innerLoad += oppositeTopology.branches * evaluator.equivalents().typicalLoad();
    }
    boolean needsInverter =
        oppositeFront.count() > 0
            || sameTopology.kind == Branch.INVERTER
            || (oppositeTopology.kind == Branch.BUFFER && oppositeTopology.branches > 0);
    int inverted = root;
    if (needsInverter) {
      SinkGroup served =
          oppositeFront.count() > 0
              ? oppositeFront
              : sameTopology.kind == Branch.INVERTER
                  ? same.range(sameTopology.front, same.size())
                  : opposite.range(0, opposite.size());
      inverted = candidate.add(repeaters.choose(true, net, served, innerLoad), root);
      candidate.attach(inverted, oppositeFront);
    }
    addBranches(candidate, same, sameTopology, root, inverted);
    addBranches(candidate, opposite, oppositeTopology, inverted, root);
    Result result =
        new Result(candidate, evaluator.gain(candidate), sameTopology, oppositeTopology);
    results.add(result);
    return result;
  }

  private static float load(SinkGroup sinks) {
    return sinks.count() == 0
        ? 0
        : Math.max(sinks.capacitanceWithWire(RISE), sinks.capacitanceWithWire(FALL));
  }

  private int addDriver(Subcircuit candidate, boolean original) {
    if (!ownsDriver) {
      return window.leaf(net);
    }
    Subcircuit.Part present = window.present().part(0);
    if (complement != null || !original) {
      return candidate.add(complement != null ? complement : present.model(), present.inputs());
    }
    int first = candidate.addInPlaceOf(driver, present.model(), present.inputs());
    for (int output = 0; output < network.outputCount(driver); output++) {
      if (output != network.outputOf(net)) {
        candidate.attach(first + output, window.sinksOf(present.output() + output));
      }
    }
    return first + network.outputOf(net);
  }

  private void addBranches(
      Subcircuit candidate, SortedSinks pins, Topology topology, int value, int inverse) {
    for (SinkGroup sinks : pins.branches(topology.front, topology.branches, topology.byPosition)) {
      int signal =
          switch (topology.kind) {
            case BUFFER -> candidate.add(repeaters.choose(false, net, sinks, load(sinks)), value);
            case INVERTER ->
                candidate.add(repeaters.choose(true, net, sinks, load(sinks)), inverse);
            case COPY_OF_DRIVER -> addDriver(candidate, false);
          };
      candidate.attach(signal, sinks);
    }
  }
}
