package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.graph.DesignEnvironment;
import synth.timing.rules.DesignRules;
import synth.timing.wires.WireModel;

/**
 * For an {@link IncrementalTimer}, what each pin puts on its net, and each net's load, wire delay
 * and limits.
 */
final class NetLoads {
  private final GateNetwork network;
  private final DesignEnvironment environment;
  private final WireModel wires;
  private final boolean isPlaced;
  private final DesignRules rules;

  /** For each edge of each net. */
  float[] loads = new float[0];

  float[] wireDelays = new float[0];

  /** For each net. The limits are those of its readers. */
  float[] fanoutLoads = new float[0];

  private float[] slewLimits = new float[0];
  private float[] loadLimits = new float[0];
  private @Nullable GateModel[] models = new GateModel[0];

  NetLoads(Timer signoff, DesignRules rules) {
    this.rules = rules;
    network = signoff.graph().network();
    environment = signoff.environment();
    wires = environment.wires();
    isPlaced = environment.placedWires() != null;
  }

  /** Makes room for some nets, and takes the model of each gate that is a cell. */
  void reserve(int nets, @Nullable GateModel[] gateModels) {
    models = gateModels;
    if (fanoutLoads.length < nets) {
      loads = Arrays.copyOf(loads, 2 * nets);
      wireDelays = Arrays.copyOf(wireDelays, 2 * nets);
      fanoutLoads = Arrays.copyOf(fanoutLoads, nets);
      slewLimits = Arrays.copyOf(slewLimits, nets);
      loadLimits = Arrays.copyOf(loadLimits, nets);
    }
  }

  void update(int net) {
    float length = isPlaced ? wires.lengthOfNet(net) : wires.length(network.fanout(net));
    float wire = wires.capacitance(length);
    float rise = wire + environment.ownLoad(net, RISE);
    float fall = wire + environment.ownLoad(net, FALL);
    float fanoutLoad = (float) environment.fanoutLoad(net, 0);
    float slewLimit = Float.POSITIVE_INFINITY;
    float loadLimit = Float.POSITIVE_INFINITY;
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      GateModel model = models[network.gateOf(pin)];
      if (model != null) {
        int input = network.inputOf(pin);
        rise += model.capacitances[riseSlot(input)];
        fall += model.capacitances[fallSlot(input)];
        fanoutLoad += model.fanoutLoads[input];
        slewLimit = QuickMath.min(slewLimit, model.slewLimits[input]);
      } else {
        rise += environment.capacitance(pin, RISE);
        fall += environment.capacitance(pin, FALL);
        fanoutLoad += rules.fanoutLoad(pin);
        slewLimit = QuickMath.min(slewLimit, rules.slewLimit(pin));
        loadLimit = QuickMath.min(loadLimit, rules.loadLimit(pin));
      }
    }
    fanoutLoads[net] = fanoutLoad;
    slewLimits[net] = slewLimit;
    loadLimits[net] = loadLimit;
    boolean ideal = environment.isIdeal(net);
    loads[riseSlot(net)] = ideal ? 0 : rise;
    loads[fallSlot(net)] = ideal ? 0 : fall;
    for (int slot = riseSlot(net); wires.hasResistance() && slot <= fallSlot(net); slot++) {
      wireDelays[slot] = wires.delay(length, network.fanout(net), loads[slot]);
    }
  }

  /** The limits that a net's driver sets. */
  Pin.Limits driverLimits(int net) {
    GateModel model = models[network.driver(net)];
    return model == null
        ? rules.driverLimits(net)
        : model.limits[model.inputCount + network.outputOf(net)];
  }

  /** The sum of the shares by which a net with some slew exceeds its limits. */
  double excess(int net, float slew) {
    Pin.Limits own = driverLimits(net);
    Pin.Limits design = environment.designLimits();
    float load = QuickMath.max(loads[riseSlot(net)], loads[fallSlot(net)]);
    return excess(slew, slewLimits[net], own.transition(), design.transition())
        + excess(load, loadLimits[net], own.capacitance(), design.capacitance())
        + excess(fanoutLoads[net], Float.POSITIVE_INFINITY, own.fanout(), design.fanout());
  }

  private static double excess(float amount, float ofReaders, double ofDriver, double ofDesign) {
    if (amount <= ofReaders && amount <= ofDriver && amount <= ofDesign) {
      return 0;
    }
    return amount / Math.max(Math.min(ofReaders, Math.min(ofDriver, ofDesign)), Float.MIN_NORMAL)
        - 1;
  }
}
