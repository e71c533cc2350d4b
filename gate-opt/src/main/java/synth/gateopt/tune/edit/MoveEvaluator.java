package synth.gateopt.tune.edit;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.passes.DelayPrice;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.IncrementalUpdate;
import synth.timing.incremental.SinkGroup;
import synth.timing.power.NetWaves;

/**
 * Evaluates and commits the moves of sizing, buffering and remapping. A move {@linkplain #open
 * opens} a window, {@linkplain #offer offers} subcircuits for it and {@linkplain #commit commits}:
 * the cheapest subcircuit is built if it beats what is there. A subcircuit costs its area and its
 * wires, plus the {@link DelayPrice} of the design's smoothed slack with it in place.
 */
public final class MoveEvaluator {
  private static final int MAX_INPUTS = 16;

  /** The weight that the paths outside a window are taken to have at least. */
  private static final double LEAST_REST = 0.01;

  /** Keeps the usual weights away from the small jump that the quick logarithm has at 1. */
  private static final double OFF_SEAM = 1.3;

  private static final double LOG_OFF_SEAM = QuickMath.log(OFF_SEAM);

  private final IncrementalTimer timer;
  private final EquivalentCells equivalents;
  private final DontTouch dontTouch;
  private final SubcircuitTiming timing;
  private final NetworkEditor editor;
  private final GateLibrary library;
  private final Map<Integer, SinkGroup> highFanoutReaders;
  private final boolean speculative;
  private DelayPrice price;
  private double violationPrice;
  private double totalWeight;
  private @Nullable SubcircuitPower power;
  private @Nullable EditWindow window;
  private @Nullable Subcircuit best;
  private @Nullable SpeculativeMove speculativeMove;
  private double restWeight;
  private double presentWeight;
  private double presentCost;
  private double presentViolation;
  private double presentWireCost;

  private double bestCost;

  public MoveEvaluator(
      IncrementalTimer timer,
      EquivalentCells equivalents,
      DontTouch dontTouch,
      GateLibrary library,
      Objective objective) {
    this(timer, equivalents, dontTouch, library, objective, null);
  }

  private MoveEvaluator(
      IncrementalTimer timer,
      EquivalentCells equivalents,
      DontTouch dontTouch,
      GateLibrary library,
      Objective objective,
      @Nullable MoveEvaluator main) {
    speculative = main != null;
    power = main != null ? main.power : null;
    highFanoutReaders = main != null ? main.highFanoutReaders : new ConcurrentHashMap<>();
    this.library = library;
    price = objective.delayPrice();
    setViolationPrice(objective.violationPrice());
    this.timer = timer;
    this.equivalents = equivalents;
    this.dontTouch = dontTouch;
    timing = new SubcircuitTiming(timer);
    editor = new NetworkEditor(timer.network(), new IncrementalUpdate(timer, this::isIdeal));
  }

  /** An evaluator that builds nothing. Several may be used side by side while this one is idle. */
  public MoveEvaluator speculativeCopy() {
    return new MoveEvaluator(timer, equivalents, dontTouch, library, price.objective(), this);
  }

  /** Takes over the present prices of the evaluator that this one is a copy of. */
  public void takePricesOf(MoveEvaluator main) {
    price = main.price;
    totalWeight = main.totalWeight;
  }

  /** Adds the price of its power to what a subcircuit costs. */
  public void pricePower(NetWaves waves) {
    power = new SubcircuitPower(network(), waves);
  }

  /** Sets what exceeding a limit by its whole amount costs, in inverters. */
  public void setViolationPrice(double inverters) {
    violationPrice = inverters * library.inverter().area();
  }

  public IncrementalTimer timer() {
    return timer;
  }

  public GateNetwork network() {
    return timer.network();
  }

  public EquivalentCells equivalents() {
    return equivalents;
  }

  public DontTouch dontTouch() {
    return dontTouch;
  }

  /**
   * Whether a net's timing is taken as fixed: a clock, a constant, or one with too many readers to
   * go through.
   */
  public boolean isIdeal(int net) {
    return network().fanout(net) > TUNED.idealFanout() || !dontTouch.canBuffer(net);
  }

  /** Whether a gate fits in a window, to be tried in another size. */
  public boolean fitsWindow(int gate) {
    if (!dontTouch.canResize(gate) || network().inputCount(gate) > MAX_INPUTS) {
      return false;
    }
    for (int output = 0; output < network().outputCount(gate); output++) {
      if (isIdeal(network().output(gate, output))) {
        return false;
      }
    }
    for (int input = 0; input < network().inputCount(gate); input++) {
      if (network().driver(network().input(gate, input)) == gate) {
        return false;
      }
    }
    return true;
  }

  /** The FO4 delay. */
  public double fo4Delay() {
    return library.fo4Delay();
  }

  /** Whether a net has so many readers that one more or less hardly matters to the others. */
  public boolean isHighFanout(int net) {
    return network().fanout(net) > TUNED.highFanout();
  }

  /** All readers of a high-fanout net, as they were when this sweep first asked. */
  public SinkGroup allReaders(int net) {
    SinkGroup sinks = highFanoutReaders.get(net);
    if (sinks == null) {
      sinks = new SinkGroup(timer);
      for (int pin = isIdeal(net) ? GateNetwork.NONE : network().firstReader(net);
          pin != GateNetwork.NONE;
          pin = network().nextReader(pin)) {
        sinks.add(pin);
      }
      highFanoutReaders.put(net, sinks);
    }
    return sinks;
  }

  /** The weight of the paths through a net. */
  public double weight(int net) {
    if (isIdeal(net)) {
      return 0;
    }
    double weight = 0;
    for (int pin = network().firstReader(net);
        pin != GateNetwork.NONE;
        pin = network().nextReader(pin)) {
      weight += timer.weightThrough(pin);
    }
    return weight;
  }

  /**
   * Starts a sweep on a timer that was just refreshed, and returns the gates in the order to visit.
   */
  public int[] beginSweep(int[] topologicalOrder, DelayPrice newPrice) {
    price = newPrice;
    totalWeight = 1;
    highFanoutReaders.clear();
    return editor.update().beginSweep(topologicalOrder);
  }

  /**
   * Brings a gate's arrivals up to date; all its drivers must have been visited. A speculative copy
   * makes do with the arrivals as they are.
   */
  public void visit(int gate) {
    if (!speculative) {
      editor.update().visit(gate);
    }
  }

  /** The area that one ns is worth on paths of some weight, for small changes. */
  public double timePrice(double weight) {
    return price.areaPerTime() * Math.min(1, weight / totalWeight);
  }

  public void open(EditWindow opened) {
    window = opened;
    best = null;
    timing.open(opened);
    presentWeight = timing.weight;
    restWeight = Math.max(totalWeight - presentWeight, LEAST_REST);

    presentViolation = timing.violation;
    presentWireCost = library.wirePrice() * timing.wireLength;
    presentCost = costOfLast(opened.present());
    bestCost = presentCost - TUNED.leastGain() * opened.present().area();
  }

  /** Lets a subcircuit for the open window win although it loses up to some cost. */
  public void allowLoss(double loss) {
    bestCost += loss;
  }

  /**
   * The most area that a subcircuit can have and still gain, if it saves no more than some time.
   */
  public double areaLimit(double time) {
    return Objects.requireNonNull(window).present().area()
        + presentWireCost
        + timePrice(presentWeight) * time
        + violationPrice * presentViolation;
  }

  /** The weight of the paths through the open window. */
  public double presentWeight() {
    return presentWeight;
  }

  /** How much less than the window's present gates a subcircuit costs. */
  public double gain(Subcircuit candidate) {
    timing.evaluate(Objects.requireNonNull(window), candidate);
    return presentCost - costOfLast(candidate);
  }

  private double costOfLast(Subcircuit candidate) {
    double weight = Math.max(restWeight + timing.weight, restWeight / 2);
    return candidate.area()
        + (power == null ? 0 : power.priceOf(Objects.requireNonNull(window), candidate))
        + library.wirePrice() * timing.wireLength
        + price.costOf(delayOf(weight))
        + violationPrice * timing.violation;
  }

  /** How much the smoothed worst slack falls if all paths together have some weight, and not 1. */
  private double delayOf(double weight) {
    return timer.smooth().width() * (QuickMath.log(weight * OFF_SEAM) - LOG_OFF_SEAM);
  }

  /** Puts forward a subcircuit, with its {@link #gain}. It must not change afterwards. */
  public void offer(Subcircuit candidate, double gain) {
    if (presentCost - gain < bestCost) {
      bestCost = presentCost - gain;
      best = candidate;
    }
  }

  /**
   * Builds the best subcircuit if that gains anything, and returns its gates, of which a
   * speculative copy has none; else returns null.
   */
  public int @Nullable [] commit() {
    if (best == null) {
      return null;
    } else if (speculative) {
      double gain = presentCost - bestCost;
      if (speculativeMove == null || gain > speculativeMove.gain) {
        speculativeMove = new SpeculativeMove(Objects.requireNonNull(window), best, gain, timer);
      }
      return new int[0];
    }
    gain(best);
    totalWeight = Math.max(restWeight + timing.weight, restWeight / 2);
    return editor.apply(Objects.requireNonNull(window), best);
  }

  /** The best that this evaluator would have built since the last call, were it not speculative. */
  public @Nullable SpeculativeMove takeSpeculativeMove() {
    SpeculativeMove taken = speculativeMove;
    speculativeMove = null;
    return taken;
  }

  /** Commits a {@linkplain SpeculativeMove#isCurrent current} move, if it still gains. */
  public int @Nullable [] commitSpeculative(SpeculativeMove move) {
    open(move.window);
    allowLoss(Math.max(0, -2 * move.gain));
    offer(move.candidate, gain(move.candidate));
    return commit();
  }
}
