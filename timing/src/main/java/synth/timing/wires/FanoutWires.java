package synth.timing.wires;

import org.jspecify.annotations.Nullable;
import synth.liberty.WireLoad;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/** Wires by a wire-load model of the library. Without one they have no length. */
public final class FanoutWires implements WireModel {
  private static final int TABULATED_FANOUTS = 64;

  private final GateNetwork network;
  private final @Nullable WireLoad model;
  private final float[] lengths = new float[TABULATED_FANOUTS];

  public FanoutWires(GateNetwork network, @Nullable WireLoad model) {
    this.network = network;
    this.model = model;
    for (int fanout = 1; model != null && fanout < lengths.length; fanout++) {
      lengths[fanout] = (float) model.length(fanout);
    }
  }

  @Override
  public float lengthOfNet(int net) {
    return model == null ? 0 : length(fanout(network, net));
  }

  /** The pins on a net's wire, those beyond the pins of kept modules included. */
  public static int fanout(GateNetwork network, int net) {
    int fanout = network.fanout(net);
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      int gate = network.gateOf(pin);
      if (network.kind(gate) == Kind.BUS && network.inputCount(gate) == 1) {
        fanout += fanout(network, network.output(gate, 0)) - 1;
      }
    }
    return fanout;
  }

  @Override
  public float length(int fanout) {
    return fanout < lengths.length
        ? lengths[fanout]
        : model == null ? 0 : (float) model.length(fanout);
  }

  @Override
  public float capacitance(float length) {
    return model == null ? 0 : (float) (model.capacitance() * length);
  }

  @Override
  public boolean hasResistance() {
    return model != null && model.resistance() > 0;
  }

  @Override
  public float delay(float length, int fanout, float load) {
    return model == null || fanout == 0
        ? 0
        : load * (float) (model.resistance() * length * model.tree().resistanceShare(fanout));
  }
}
