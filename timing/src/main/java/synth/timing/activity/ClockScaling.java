package synth.timing.activity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.timing.activity.PowerStimulus.RescaledClock;
import synth.timing.activity.SimulationModel.Clocked;

/**
 * The factor that takes each signal from the time of the waveforms to that of its own clock, where
 * a recording has its clocks at other ratios than the constraints. A stored bit follows its clock
 * pin, an input the busiest clock that samples it, and a gate its inputs by how often each toggles.
 */
final class ClockScaling {
  /** Bounds a chain of clock gates and dividers. */
  private static final int MOST_ROUNDS = 16;

  private final Aig aig;
  private final double[] factors;
  private final int[] toggles;

  /** For each input of the graph, the node whose factor it has. */
  private final int[] followed;

  ClockScaling(SimulationModel model, Waveforms waveforms) {
    aig = model.aig;
    factors = new double[aig.nodeCount()];
    toggles = new int[factors.length];
    followed = new int[factors.length];
    Arrays.fill(factors, 1);
    waveforms.forEachWindow(
        (values, window) -> {
          for (int node = 0; node < toggles.length; node++) {
            toggles[node] += waveforms.toggles(values.value(Aig.literal(node)), window);
          }
        });
    PowerStimulus stimulus = waveforms.stimulus();
    assignClocks(model, stimulus);
    for (RescaledClock clock : stimulus.rescaledClocks()) {
      factors[Aig.node(clock.source().literal())] = clock.speedUp() / stimulus.speedUp();
    }
    for (int round = 0; round < MOST_ROUNDS && propagate(); round++) {
      Budget.checkInterrupt();
    }
  }

  double of(int literal) {
    return factors[Aig.node(literal)];
  }

  private void assignClocks(SimulationModel model, PowerStimulus stimulus) {
    BitSet sampled = new BitSet();
    model.clocked.stream()
        .sorted(Comparator.comparingInt(bit -> -toggles[Aig.node(bit.trigger())]))
        .forEachOrdered(bit -> assignCone(bit, sampled));
    model.clocked.forEach(bit -> followed[Aig.node(bit.state())] = Aig.node(bit.trigger()));
    IntArrayList independent = new IntArrayList(stimulus.controls.clocks());
    model.sources.stream()
        .filter(source -> stimulus.isOverridden(source.name()))
        .forEach(source -> independent.add(source.literal()));
    model.storedBits.stream()
        .filter(bit -> stimulus.isOverridden(bit.name()))
        .forEach(bit -> independent.add(bit.literal()));
    independent.forEach(literal -> followed[Aig.node(literal)] = Aig.node(literal));
  }

  /** Gives a bit's clock to all that it samples, and that no busier clock does. */
  private void assignCone(Clocked bit, BitSet sampled) {
    IntArrayList pending = IntArrayList.of(bit.data());
    while (!pending.isEmpty()) {
      int node = Aig.node(pending.popInt());
      if (!sampled.get(node) && node != Aig.node(Aig.FALSE)) {
        sampled.set(node);
        followed[node] = Aig.node(bit.trigger());
        if (aig.isAnd(node)) {
          pending.add(aig.fanin0(node));
          pending.add(aig.fanin1(node));
        }
      }
    }
  }

  /** Tells whether any factor has changed. */
  private boolean propagate() {
    double[] before = factors.clone();
    for (int node = 0; node < factors.length; node++) {
      factors[node] = aig.isAnd(node) ? meanOfInputs(node) : factors[followed[node]];
    }
    return !Arrays.equals(before, factors);
  }

  private double meanOfInputs(int node) {
    int first = Aig.node(aig.fanin0(node));
    int second = Aig.node(aig.fanin1(node));
    double share = (double) toggles[second] / Math.max(1, toggles[first] + toggles[second]);
    return factors[first] + share * (factors[second] - factors[first]);
  }
}
