package synth.flow.budget;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.Arrays;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;

/**
 * For each net, how much delay that optimisation can change lies before it and after it on its
 * longest path. Slack is shared out in that proportion, as in the zero-slack algorithm.
 */
final class PathShares {
  /** The part of a driver's slew that its load also adds to its delay. */
  private static final float LOAD_DELAY_PER_SLEW = 0.5f;

  private final Timer timer;
  private final GateNetwork network;

  /** When the latest path to each net began, and when the most urgent one from it must end. */
  private final float[] starts;

  private final float[] ends;

  PathShares(Timer timer) {
    this.timer = timer;
    network = timer.graph().network();
    starts = new float[network.netCount()];
    ends = new float[network.netCount()];
    float[] readersRequired = new float[network.netCount()];
    Arrays.fill(readersRequired, Float.POSITIVE_INFINITY);
    int[] order = network.topologicalOrder();
    for (int gate : order) {
      traceForward(gate);
    }
    for (int index = order.length - 1; index >= 0; index--) {
      traceBack(order[index], readersRequired);
    }
  }

  private void traceForward(int gate) {
    int latest = GateNetwork.NONE;
    for (int input = 0; passesOn(gate) && input < network.inputCount(gate); input++) {
      int net = network.input(gate, input);
      latest = latest == GateNetwork.NONE || arrival(net) > arrival(latest) ? net : latest;
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      starts[net] =
          latest != GateNetwork.NONE
              ? starts[latest]
              : arrival(net)
                  - LOAD_DELAY_PER_SLEW * Math.max(timer.slew(net, RISE), timer.slew(net, FALL));
      ends[net] = required(net);
    }
  }

  private void traceBack(int gate, float[] readersRequired) {
    for (int output = 0; passesOn(gate) && output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      float required = required(net);
      for (int input = 0; input < network.inputCount(gate); input++) {
        int read = network.input(gate, input);
        if (required < readersRequired[read]) {
          readersRequired[read] = required;
          ends[read] = ends[net];
        }
      }
    }
  }

  private boolean passesOn(int gate) {
    return network.isLogic(gate) || network.kind(gate) == GateNetwork.Kind.BUS;
  }

  private float arrival(int net) {
    return Math.max(timer.arrival(net, RISE), timer.arrival(net, FALL));
  }

  private float required(int net) {
    float slack = Math.min(timer.slack(net, RISE), timer.slack(net, FALL));
    return Float.isFinite(slack) ? arrival(net) + slack : Float.POSITIVE_INFINITY;
  }

  double before(int net) {
    return length(arrival(net) - starts[net]);
  }

  double after(int net) {
    return length(ends[net] - required(net));
  }

  private static double length(float time) {
    return Float.isFinite(time) ? Math.max(0, time) : 0;
  }
}
