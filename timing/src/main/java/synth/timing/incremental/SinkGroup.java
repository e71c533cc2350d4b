package synth.timing.incremental;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Some pins, summed up as whatever drives them sees them: their load, and the weight of the paths
 * through them as a function of the arrival and slew that they get.
 */
public final class SinkGroup {
  private final IncrementalTimer timer;
  private final IntArrayList pins = new IntArrayList(4);
  private final Demand rise = new Demand();
  private final Demand fall = new Demand();
  private float slewLimit = Float.POSITIVE_INFINITY;

  /**
   * What one edge of the pins asks for; see {@link RequiredTimes}. The tail holds at the given
   * slew.
   */
  static final class Demand {
    float capacitance;
    float slew;
    float tail = SmoothMax.NEVER;
    float tailPerSlew;
    float sideEffect;

    void add(float otherTail, float otherPerSlew, SmoothMax smooth) {
      float merged = smooth.of(tail, otherTail);
      tailPerSlew += Math.min(1, smooth.weight(otherTail - merged)) * (otherPerSlew - tailPerSlew);
      tail = merged;
    }
  }

  public SinkGroup(IncrementalTimer timer) {
    this.timer = timer;
  }

  public void add(int pin) {
    int net = timer.network().netOf(pin);
    if (pins.isEmpty()) {
      rise.slew = timer.slew(net, RISE);
      fall.slew = timer.slew(net, FALL);
    }
    pins.add(pin);
    timer.tails().addTo(rise, pin, RISE);
    timer.tails().addTo(fall, pin, FALL);
    slewLimit = Math.min(slewLimit, timer.slewLimit(pin));
  }

  public IntList pins() {
    return pins;
  }

  public int count() {
    return pins.size();
  }

  public float capacitance(int edge) {
    return (edge == RISE ? rise : fall).capacitance;
  }

  public float slewLimit() {
    return slewLimit;
  }

  /** The time from the pins to the end of their paths, less the time allowed for those. */
  public float tail(int edge) {
    return (edge == RISE ? rise : fall).tail;
  }

  /** The share of all paths' weight that an edge with this arrival and slew would give the pins. */
  public float weight(int edge, float arrival, float slew) {
    Demand demand = edge == RISE ? rise : fall;
    float slower = slew - demand.slew;
    return timer.share(arrival + demand.tail + demand.tailPerSlew * slower)
        + demand.sideEffect * slower / timer.smooth().width();
  }
}
