package synth.gateopt.tune.edit;

import java.util.Arrays;
import synth.timing.GateNetwork;
import synth.timing.power.NetWaves;
import synth.timing.power.NetWaves.Wave;
import synth.timing.power.PowerPrice;

/** Prices the power of the gates of a subcircuit. Its readers' is the same whatever drives them. */
record SubcircuitPower(GateNetwork network, NetWaves waves) {
  double priceOf(EditWindow window, Subcircuit subcircuit) {
    Wave[] signals = new Wave[subcircuit.signalCount];
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      signals[leaf] = waves.of(window.leaves.get(leaf).net());
    }
    double sum = 0;
    for (Subcircuit.Part part : subcircuit.parts) {
      PowerPrice.OfCell price = waves.price().of(part.model().cell);
      Wave[] inputs = new Wave[part.inputs().length];
      Arrays.setAll(inputs, pin -> signals[part.inputs()[pin]]);
      sum += price.leakage();
      for (int pin = 0; pin < inputs.length; pin++) {
        sum += price.inputs()[pin] * inputs[pin].toggles();
      }
      for (int output = 0; output < part.model().outputCount; output++) {
        Wave wave =
            part.reused() == GateNetwork.NONE
                ? waves.output(part.model().cell, output, inputs)
                : waves.of(network.output(part.reused(), output));
        signals[part.output() + output] = wave;
        sum += price.outputs()[output] * wave.toggles();
      }
    }
    return sum;
  }
}
