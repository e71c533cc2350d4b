package synth.gateopt.tune.edit;

import java.util.List;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/** Greedy sizing and pin swapping of a subcircuit for the window that an evaluator has open. */
public record GateSizing(MoveEvaluator evaluator) {
  /** Improves a subcircuit one gate at a time, last gate first, and returns its new gain. */
  public double improve(Subcircuit candidate, double gain) {
    double improved = gain;
    for (int index = candidate.size() - 1; index >= 0; index--) {
      int reused = candidate.part(index).reused();
      if (reused == GateNetwork.NONE || evaluator.dontTouch().canReplace(reused)) {
        improved = swapPins(candidate, index, improved);
      }
      improved = resize(candidate, index, improved);
    }
    return improved;
  }

  private double swapPins(Subcircuit candidate, int index, double gain) {
    double highest = gain;
    for (int[] order : evaluator.equivalents().swaps(candidate.part(index).model())) {
      Subcircuit.Part before = candidate.part(index);
      int[] inputs = new int[order.length];
      for (int pin = 0; pin < order.length; pin++) {
        inputs[pin] = before.inputs()[order[pin]];
      }
      highest = attempt(candidate, index, before.model(), inputs, highest);
    }
    return highest;
  }

  /** Tries the sizes outward from the present one, until two in a row bring nothing. */
  private double resize(Subcircuit candidate, int index, double gain) {
    Subcircuit.Part before = candidate.part(index);
    List<GateModel> sizes = evaluator.equivalents().sizes(before.model());
    int start = sizes.indexOf(before.model());
    double highest = gain;
    for (int direction = -1; direction <= 1; direction += 2) {
      int misses = 0;
      for (int size = start + direction;
          size >= 0 && size < sizes.size() && (misses < 2 || start < 0);
          size += direction) {
        double next = attempt(candidate, index, sizes.get(size), before.inputs(), highest);
        misses = next > highest ? 0 : misses + 1;
        highest = next;
      }
    }
    return highest;
  }

  private double attempt(
      Subcircuit candidate, int index, GateModel model, int[] inputs, double toBeat) {
    Subcircuit.Part before = candidate.part(index);
    candidate.change(index, model, inputs);
    double gain = evaluator.gain(candidate);
    if (gain > toBeat) {
      return gain;
    }
    candidate.change(index, before.model(), before.inputs());
    return toBeat;
  }
}
