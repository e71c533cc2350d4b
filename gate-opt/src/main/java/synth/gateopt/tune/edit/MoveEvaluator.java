package synth.gateopt.tune.edit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SinkGroup;

/**
 * Where every move is made. A move {@linkplain #open opens} a window, {@linkplain #offer offers}
 * drafts for it and {@linkplain #commit commits}: the cheapest draft is built if it beats what is
 * there. A draft costs its area, plus the {@link Price} of the design's lateness with it in place.
 */
public final class MoveEvaluator {
  private static final int CROWD = 400;
  private static final int BUSY = 16;
  private static final int MAX_INPUTS = 16;

  /** The weight that the paths outside a window are taken to have at least. */
  private static final double LEAST_REST = 0.01;

  /** The least gain worth an edit, as a share of the window's area. */
  private static final double LEAST_GAIN = 1e-3;

  private final IncrementalTimer timer;
  private final EquivalentCells menu;
  private final DontTouch freedom;
  private final SubcircuitTiming appraiser;
  private final NetworkEditor editor;
  private final double stageDelay;
  private final Map<Integer, SinkGroup> busyReaders;
  private final boolean rehearses;
  private Price price = new Price(0, 1, 1, 0);
  private double totalWeight;
  private @Nullable EditWindow window;
  private @Nullable Subcircuit best;
  private @Nullable SpeculativeMove proposal;
  private double restWeight;
  private double presentWeight;
  private double presentCost;
  private double presentBreach;

  private double bestCost;

  public MoveEvaluator(
      IncrementalTimer timer, EquivalentCells menu, DontTouch freedom, double stageDelay) {
    this(timer, menu, freedom, stageDelay, null);
  }

  private MoveEvaluator(
      IncrementalTimer timer,
      EquivalentCells menu,
      DontTouch freedom,
      double stageDelay,
      @Nullable MoveEvaluator leader) {
    rehearses = leader != null;
    busyReaders = leader != null ? leader.busyReaders : new ConcurrentHashMap<>();
    this.stageDelay = stageDelay;
    this.timer = timer;
    this.menu = menu;
    this.freedom = freedom;
    appraiser = new SubcircuitTiming(timer);
    editor = new NetworkEditor(this);
  }

  /** A bench that builds nothing. Several may be used side by side while this one rests. */
  public MoveEvaluator forRehearsal() {
    return new MoveEvaluator(timer, menu, freedom, stageDelay, this);
  }

  /** Takes over the present prices of the bench that this one rehearses for. */
  public void follow(MoveEvaluator leader) {
    price = leader.price;
    totalWeight = leader.totalWeight;
  }

  public IncrementalTimer timer() {
    return timer;
  }

  public GateNetwork network() {
    return timer.network();
  }

  public EquivalentCells menu() {
    return menu;
  }

  public DontTouch freedom() {
    return freedom;
  }

  /**
   * Whether a net's timing is taken as fixed: a clock, a constant, or one with too many readers to
   * go through.
   */
  public boolean isCrowded(int net) {
    return network().fanout(net) > CROWD || !freedom.canBuffer(net);
  }

  /** Whether a gate fits in a window, to be drafted in another size. */
  public boolean canRedraw(int gate) {
    if (!freedom.canResize(gate) || network().inputCount(gate) > MAX_INPUTS) {
      return false;
    }
    for (int output = 0; output < network().outputCount(gate); output++) {
      if (isCrowded(network().output(gate, output))) {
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

  /** The delay of an inverter that drives four of its kind. */
  public double stageDelay() {
    return stageDelay;
  }

  /** Whether a net has so many readers that one more or less hardly matters to the others. */
  public boolean isBusy(int net) {
    return network().fanout(net) > BUSY;
  }

  /** All readers of a busy net, as they were when this sweep first asked. */
  public SinkGroup readersOfBusy(int net) {
    SinkGroup sinks = busyReaders.get(net);
    if (sinks == null) {
      sinks = new SinkGroup(timer);
      for (int pin = isCrowded(net) ? GateNetwork.NONE : network().firstReader(net);
          pin != GateNetwork.NONE;
          pin = network().nextReader(pin)) {
        sinks.add(pin);
      }
      busyReaders.put(net, sinks);
    }
    return sinks;
  }

  /** The weight of the paths through a net. */
  public double weight(int net) {
    if (isCrowded(net)) {
      return 0;
    }
    double weight = 0;
    for (int pin = network().firstReader(net);
        pin != GateNetwork.NONE;
        pin = network().nextReader(pin)) {
      weight += timer.shareOf(pin);
    }
    return weight;
  }

  /**
   * Starts a sweep on a timer that was just refreshed, and returns the gates in the order to visit.
   */
  public int[] beginSweep(int[] topologicalOrder, Price newPrice) {
    price = newPrice;
    totalWeight = 1;
    busyReaders.clear();
    return editor.begin(topologicalOrder);
  }

  /**
   * Brings a gate's arrivals up to date; all its drivers must have been visited. A rehearsal makes
   * do with the arrivals as they are.
   */
  public void visit(int gate) {
    if (!rehearses) {
      editor.visit(gate);
    }
  }

  /** The area that one ns is worth on paths of some weight, for small changes. */
  public double worth(double weight) {
    return price.perTime() * Math.min(1, weight / totalWeight);
  }

  public void open(EditWindow opened) {
    window = opened;
    best = null;
    appraiser.open(opened);
    presentWeight = appraiser.weight;
    restWeight = Math.max(totalWeight - presentWeight, LEAST_REST);

    presentBreach = appraiser.breach;
    presentCost = costOfLast(opened.present());
    bestCost = presentCost - LEAST_GAIN * opened.present().area();
  }

  /** Lets a draft for the open window win although it loses up to some cost. */
  public void tolerate(double loss) {
    bestCost += loss;
  }

  /** The most area that a draft can have and still gain, if it saves no more than some time. */
  public double areaLimit(double time) {
    return Objects.requireNonNull(window).present().area()
        + worth(presentWeight) * time
        + price.violation() * presentBreach;
  }

  /** The weight of the paths through the open window. */
  public double presentWeight() {
    return presentWeight;
  }

  /** How much less than the window's present gates a draft costs. */
  public double gain(Subcircuit draft) {
    appraiser.appraise(Objects.requireNonNull(window), draft);
    return presentCost - costOfLast(draft);
  }

  private double costOfLast(Subcircuit draft) {
    double weight = Math.max(restWeight + appraiser.weight, restWeight / 2);
    return draft.area() + price.ofWeight(weight) + price.violation() * appraiser.breach;
  }

  /** Puts forward a draft, with its {@link #gain}. It must not change afterwards. */
  public void offer(Subcircuit draft, double gain) {
    if (presentCost - gain < bestCost) {
      bestCost = presentCost - gain;
      best = draft;
    }
  }

  /** Improves a draft one gate at a time, last gate first, and returns its new gain. */
  public double polish(Subcircuit draft, double gain) {
    double polished = gain;
    for (int index = draft.size() - 1; index >= 0; index--) {
      int reused = draft.part(index).reused();
      if (reused == GateNetwork.NONE || freedom.canReplace(reused)) {
        polished = reorder(draft, index, polished);
      }
      polished = resize(draft, index, polished);
    }
    return polished;
  }

  private double reorder(Subcircuit draft, int index, double gain) {
    double highest = gain;
    for (int[] order : menu.swaps(draft.part(index).model())) {
      Subcircuit.Part before = draft.part(index);
      int[] inputs = new int[order.length];
      for (int pin = 0; pin < order.length; pin++) {
        inputs[pin] = before.inputs()[order[pin]];
      }
      highest = attempt(draft, index, before.model(), inputs, highest);
    }
    return highest;
  }

  /** Tries the sizes outward from the present one, until two in a row bring nothing. */
  private double resize(Subcircuit draft, int index, double gain) {
    Subcircuit.Part before = draft.part(index);
    List<GateModel> sizes = menu.sizes(before.model());
    int start = sizes.indexOf(before.model());
    double highest = gain;
    for (int direction = -1; direction <= 1; direction += 2) {
      int misses = 0;
      for (int size = start + direction;
          size >= 0 && size < sizes.size() && (misses < 2 || start < 0);
          size += direction) {
        double next = attempt(draft, index, sizes.get(size), before.inputs(), highest);
        misses = next > highest ? 0 : misses + 1;
        highest = next;
      }
    }
    return highest;
  }

  private double attempt(
      Subcircuit draft, int index, GateModel model, int[] inputs, double toBeat) {
    Subcircuit.Part before = draft.part(index);
    draft.change(index, model, inputs);
    double gain = gain(draft);
    if (gain > toBeat) {
      return gain;
    }
    draft.change(index, before.model(), before.inputs());
    return toBeat;
  }

  /**
   * Builds the best draft if that gains anything, and returns its gates, of which a rehearsal has
   * none; else returns null.
   */
  public int @Nullable [] commit() {
    if (best == null) {
      return null;
    } else if (rehearses) {
      double gain = presentCost - bestCost;
      if (proposal == null || gain > proposal.gain) {
        proposal = new SpeculativeMove(Objects.requireNonNull(window), best, gain, timer);
      }
      return new int[0];
    }
    gain(best);
    totalWeight = Math.max(restWeight + appraiser.weight, restWeight / 2);
    return editor.apply(Objects.requireNonNull(window), best);
  }

  /** The best that this bench would have built since the last call, were it not rehearsing. */
  public @Nullable SpeculativeMove takeProposal() {
    SpeculativeMove taken = proposal;
    proposal = null;
    return taken;
  }

  /**
   * Commits a {@linkplain SpeculativeMove#isCurrent current} proposal, if it still comes up to its
   * word.
   */
  public int @Nullable [] adopt(SpeculativeMove proposed) {
    open(proposed.window);
    tolerate(Math.max(0, -2 * proposed.gain));
    offer(proposed.draft, gain(proposed.draft));
    return commit();
  }
}
