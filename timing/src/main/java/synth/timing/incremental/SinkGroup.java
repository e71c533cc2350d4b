package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.riseSlot;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import synth.base.QuickMath;
import synth.timing.BoundingBox;
import synth.timing.TimingPoint;
import synth.timing.wires.PlacedWires;

/**
 * Some pins as their driver sees them: their load, their required time, and the weight of the paths
 * through them as a function of the arrival and slew that they get.
 */
public final class SinkGroup {
  private final IncrementalTimer timer;
  private final IntArrayList pins = new IntArrayList(4);
  private final Requirement rise = new Requirement();
  private final Requirement fall = new Requirement();
  private final BoundingBox box = new BoundingBox();
  private float fanoutLoad;
  private float slewLimit = Float.POSITIVE_INFINITY;
  private float loadLimit = Float.POSITIVE_INFINITY;

  /**
   * What one edge of the pins asks for; see {@link RequiredTimes}. The time holds at the given
   * slew.
   */
  static final class Requirement {
    float capacitance;
    float slew;
    float required = SmoothMax.UNCONSTRAINED;
    float requiredPerSlew;
    float slewPenalty;

    void add(float otherRequired, float otherPerSlew, SmoothMax smooth) {
      requiredPerSlew += smooth.share(required, otherRequired) * (otherPerSlew - requiredPerSlew);
      required = smooth.min(required, otherRequired);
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
    PlacedWires wires = timer.placedWires();
    if (wires != null) {
      wires.geometry().add(box, TimingPoint.ofPin(pin));
    }
    timer.requiredTimes().addTo(rise, pin, RISE);
    timer.requiredTimes().addTo(fall, pin, FALL);
    int gate = timer.network().gateOf(pin);
    if (timer.network().isCell(gate)) {
      GateModel model = timer.model(gate);
      int input = timer.network().inputOf(pin);
      rise.capacitance += model.capacitances[riseSlot(input)];
      fall.capacitance += model.capacitances[fallSlot(input)];
      fanoutLoad += model.fanoutLoads[input];
      slewLimit = QuickMath.min(slewLimit, model.slewLimits[input]);
    } else {
      rise.capacitance += timer.environment().capacitance(pin, RISE);
      fall.capacitance += timer.environment().capacitance(pin, FALL);
      fanoutLoad += timer.rules().fanoutLoad(pin);
      slewLimit = QuickMath.min(slewLimit, timer.rules().slewLimit(pin));
      loadLimit = QuickMath.min(loadLimit, timer.rules().loadLimit(pin));
    }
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

  /** Where the pins lie, if wires are placed. Not to be changed. */
  public BoundingBox box() {
    return box;
  }

  /** The load of the pins, with a wire among them if wires are placed. */
  public float capacitanceWithWire(int edge) {
    PlacedWires wires = timer.placedWires();
    return capacitance(edge)
        + (wires == null ? 0 : wires.capacitance(wires.length(box) + wires.length(1)));
  }

  public float slewLimit() {
    return slewLimit;
  }

  public float loadLimit() {
    return loadLimit;
  }

  public float fanoutLoad() {
    return fanoutLoad;
  }

  public float required(int edge) {
    return (edge == RISE ? rise : fall).required;
  }

  /** The share of all paths' weight that an edge with this arrival and slew would give the pins. */
  public float weight(int edge, float arrival, float slew) {
    Requirement requirement = edge == RISE ? rise : fall;
    float slower = slew - requirement.slew;
    return timer.weightAt(requirement.required - arrival + requirement.requiredPerSlew * slower)
        + requirement.slewPenalty * slower / timer.smooth().width();
  }
}
