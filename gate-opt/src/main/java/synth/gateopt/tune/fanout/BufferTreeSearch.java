package synth.gateopt.tune.fanout;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.SinkGroup;

/**
 * Designs anew the top of one net's fanout tree: its driver, and some of the buffers and inverters
 * under it. The pins below fall into those that need the net's value and those that need its
 * complement. In each class the most urgent few sit nearest the driver, and the rest are shared
 * evenly among branches. The search varies one class at a time, for either polarity of the driver.
 */
final class BufferTreeSearch {
  private static final int POLISHED = 2;
  private static final int MAX_BRANCHES = 8;

  /** What drives each branch of a class. */
  private enum Branch {
    BUFFER,
    INVERTER,
    COPY_OF_DRIVER
  }

  /** How one class is driven: some pins up front, and the rest in branches. */
  private record Plan(int front, Branch kind, int branches) {}

  private record Result(Subcircuit draft, double gain, Plan same, Plan opposite) {}

  private final MoveEvaluator bench;
  private final GateNetwork network;
  private final RepeaterSizing repeaters;
  private final EditWindow window;
  private final int net;
  private final int driver;
  private final boolean ownsDriver;
  private final List<Result> results = new ArrayList<>();

  /** The most new gates that could pay. */
  private final int maxRepeaters;

  private SortedSinks same;
  private SortedSinks opposite;
  private @Nullable GateModel complement;

  /** {@code dissolved} are the repeaters to do away with, each after the one that it reads. */
  BufferTreeSearch(MoveEvaluator bench, RepeaterSizing repeaters, int net, IntList dissolved) {
    this.bench = bench;
    this.repeaters = repeaters;
    this.net = net;
    network = bench.network();
    driver = network.driver(net);
    ownsDriver = bench.canRedraw(driver) && !readsItself(dissolved);
    IntList gates = new IntArrayList(ownsDriver ? IntList.of(driver) : IntList.of());
    gates.addAll(dissolved);
    window = new EditWindow(bench, gates, ownsDriver ? GateNetwork.NONE : net);
    bench.open(window);
    IntList[] classes = {
      new IntArrayList(window.sinksOf(window.signal(net)).pins()), new IntArrayList()
    };
    for (int gate : dissolved.toIntArray()) {
      classes[isInverted(gate) ? 1 : 0].addAll(
          window.sinksOf(window.signal(network.output(gate, 0))).pins());
    }
    same = new SortedSinks(classes[0], bench.timer(), bench.freedom());
    opposite = new SortedSinks(classes[1], bench.timer(), bench.freedom());
    List<GateModel> sizes =
        ownsDriver ? bench.menu().sizes(bench.timer().model(driver)) : List.of();
    double spare =
        bench.areaLimit(
                repeaters.loadDelay(net) + Math.min(2, dissolved.size()) * bench.stageDelay())
            - (sizes.isEmpty() ? 0 : sizes.get(0).area);
    maxRepeaters = (int) (spare / bench.menu().inverters().get(0).area + 0.01);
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
    if (canCopyDriver()) {
      LibraryCell cell = network.cell(driver);
      List<GateModel> sizes = bench.menu().withFunction(cell.inputs().size(), ~cell.truthTable(0));
      if (!sizes.isEmpty()) {
        complement = sizes.get(0);
        SortedSinks swapped = same;
        same = opposite;
        opposite = swapped;
        search();
      }
    }
    return bench.commit() != null;
  }

  private boolean canCopyDriver() {
    return ownsDriver && bench.freedom().canReplace(driver) && network.outputCount(driver) == 1;
  }

  private void search() {
    results.clear();
    Result best =
        consider(
            new Plan(same.size(), Branch.BUFFER, 0), new Plan(opposite.size(), Branch.BUFFER, 0));
    best = vary(best, true);
    vary(best, false);
    results.sort(Comparator.comparingDouble(result -> -result.gain));
    for (Result result : results.subList(0, Math.min(POLISHED, results.size()))) {
      bench.offer(result.draft, bench.polish(result.draft, result.gain));
    }
  }

  private Result vary(Result start, boolean sameClass) {
    SortedSinks pins = sameClass ? same : opposite;
    Result best = start;
    for (Branch kind : Branch.values()) {
      boolean possible =
          switch (kind) {
            case BUFFER -> !bench.menu().buffers().isEmpty();
            case INVERTER -> true;
            case COPY_OF_DRIVER -> sameClass && canCopyDriver();
          };
      Plan other = sameClass ? start.opposite : start.same;
      int inner = (sameClass && kind == Branch.INVERTER) || opposite.size() > 0 ? 1 : 0;
      int mostBranches =
          Math.min(
              MAX_BRANCHES,
              maxRepeaters
                  - inner
                  - (sameClass ? 0 : other.branches)
                  + (!sameClass && kind == Branch.INVERTER ? 1 : 0));
      for (int front = pins.fixedCount();
          possible && front < pins.size();
          front = Math.max(front + 1, Math.min(2 * front, (front + pins.size()) / 2))) {
        double previous = Double.NEGATIVE_INFINITY;
        for (int branches = 1;
            branches <= Math.min(mostBranches, (pins.size() - front + 2) / 3);
            branches += 1 + branches / 4) {
          Plan plan = new Plan(front, kind, branches);
          Result result = sameClass ? consider(plan, other) : consider(other, plan);
          best = result.gain > best.gain ? result : best;
          if (result.gain <= previous) {
            break;
          }
          previous = result.gain;
        }
      }
    }
    return best;
  }

  private Result consider(Plan samePlan, Plan oppositePlan) {
    Subcircuit draft = new Subcircuit();
    int root = addDriver(draft, true);
    draft.attach(root, same.range(0, samePlan.front));
    SinkGroup oppositeFront = opposite.range(0, oppositePlan.front);
    float innerLoad = load(oppositeFront);
    if (samePlan.kind == Branch.INVERTER) {
      innerLoad += load(same.range(samePlan.front, same.size())) / 4;
    }
    if (oppositePlan.kind == Branch.BUFFER) {
      innerLoad += oppositePlan.branches * bench.menu().typicalLoad();
    }
    boolean needsInverter =
        oppositeFront.count() > 0
            || samePlan.kind == Branch.INVERTER
            || (oppositePlan.kind == Branch.BUFFER && oppositePlan.branches > 0);
    int inverted = root;
    if (needsInverter) {
      SinkGroup served =
          oppositeFront.count() > 0
              ? oppositeFront
              : samePlan.kind == Branch.INVERTER
                  ? same.range(samePlan.front, same.size())
                  : opposite.range(0, opposite.size());
      inverted = draft.add(repeaters.choose(true, net, served, innerLoad), root);
      draft.attach(inverted, oppositeFront);
    }
    addBranches(draft, same, samePlan, root, inverted);
    addBranches(draft, opposite, oppositePlan, inverted, root);
    Result result = new Result(draft, bench.gain(draft), samePlan, oppositePlan);
    results.add(result);
    return result;
  }

  private static float load(SinkGroup sinks) {
    return Math.max(sinks.capacitance(RISE), sinks.capacitance(FALL));
  }

  private int addDriver(Subcircuit draft, boolean original) {
    if (!ownsDriver) {
      return window.leaf(net);
    }
    Subcircuit.Part present = window.present().part(0);
    if (complement != null || !original) {
      return draft.add(complement != null ? complement : present.model(), present.inputs());
    }
    int first = draft.addInPlaceOf(driver, present.model(), present.inputs());
    for (int output = 0; output < network.outputCount(driver); output++) {
      if (output != network.outputOf(net)) {
        draft.attach(first + output, window.sinksOf(present.output() + output));
      }
    }
    return first + network.outputOf(net);
  }

  private void addBranches(Subcircuit draft, SortedSinks pins, Plan plan, int value, int inverse) {
    int rest = pins.size() - plan.front;
    for (int branch = 0; branch < plan.branches; branch++) {
      SinkGroup sinks =
          pins.range(
              plan.front + branch * rest / plan.branches,
              plan.front + (branch + 1) * rest / plan.branches);
      int signal =
          switch (plan.kind) {
            case BUFFER -> draft.add(repeaters.choose(false, net, sinks, load(sinks)), value);
            case INVERTER -> draft.add(repeaters.choose(true, net, sinks, load(sinks)), inverse);
            case COPY_OF_DRIVER -> addDriver(draft, false);
          };
      draft.attach(signal, sinks);
    }
  }
}
