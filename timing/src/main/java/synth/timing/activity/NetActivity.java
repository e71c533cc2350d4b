package synth.timing.activity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;
import synth.timing.activity.Activity.Totals;
import synth.timing.activity.SimulationModel.Source;
import synth.timing.activity.SimulationModel.StoredBit;
import synth.timing.constraints.Constraints;

/**
 * The toggle rate and the probability of every net of a network. A net that the user's activity
 * names takes its figures from there, with its glitches. The others are simulated.
 */
public final class NetActivity {
  /** How many of some objects the user's activity names. */
  public record Share(int named, int all) {}

  private final GateNetwork network;
  private final int[] liveNets;
  private final SimulationModel model;
  private final Waveforms waveforms;
  private final double[] rates;

  /** What takes each rate to the speed of its net's own clock. */
  private final double[] factors;

  private final double[] probabilities;
  private final BitSet named = new BitSet();

  public NetActivity(
      GateNetwork network, Library library, Activity activity, Constraints constraints) {
    this.network = network;
    liveNets = network.liveNets();
    model = new SimulationModel(network.inGateOrder(), library);
    waveforms = new Waveforms(model, activity, constraints);
    rates = new double[network.netCount()];
    probabilities = new double[rates.length];
    count();
    nameSourcesAndRegisters();
    factors = new double[rates.length];
    Arrays.fill(factors, 1);
    if (!stimulus().rescaledClocks().isEmpty()) {
      ClockScaling scaling = new ClockScaling(model, waveforms);
      for (int index = 0; index < liveNets.length; index++) {
        factors[liveNets[index]] = scaling.of(model.literal(index));
      }
    }
  }

  private void count() {
    double time =
        IntStream.range(0, waveforms.windowCount()).mapToDouble(waveforms::duration).sum();
    double steps = Math.rint(time / waveforms.stimulus().stepTime);
    waveforms.forEachWindow(
        (values, window) -> {
          long counted = waveforms.counted(window);
          for (int index = 0; index < liveNets.length; index++) {
            long word = values.value(model.literal(index));
            rates[liveNets[index]] += waveforms.toggles(word, window);
            probabilities[liveNets[index]] += Long.bitCount(word & counted);
          }
        });
    Arrays.setAll(rates, net -> rates[net] / time);
    Arrays.setAll(probabilities, net -> probabilities[net] / steps);
  }

  /** Buffers and inverters share their driver's node, and so its figures. */
  private void nameSourcesAndRegisters() {
    Map<Integer, Totals> byLiteral = new HashMap<>();
    PowerStimulus stimulus = waveforms.stimulus();
    for (Source source : model.sources) {
      stimulus.totals(source).ifPresent(totals -> byLiteral.put(source.literal(), totals));
    }
    for (StoredBit bit : model.storedBits) {
      stimulus.totals(bit.name()).ifPresent(totals -> byLiteral.put(bit.literal(), totals));
    }
    for (int index = 0; index < liveNets.length && !byLiteral.isEmpty(); index++) {
      Totals same = byLiteral.get(model.literal(index));
      Totals opposite = byLiteral.get(Aig.not(model.literal(index)));
      if (same != null) {
        set(liveNets[index], same);
      } else if (opposite != null) {
        set(liveNets[index], new Totals(opposite.toggleRate(), 1 - opposite.probability()));
      }
    }
  }

  private void set(int net, Totals totals) {
    rates[net] = totals.toggleRate();
    probabilities[net] = totals.probability();
    named.set(net);
  }

  /**
   * Takes the figures of nets by their names in the written netlist. Unless most of them are found,
   * the recording is of the RTL, where such a name may mean another signal.
   */
  public void useWrittenNames(IntFunction<Optional<String>> nameOfNet) {
    Map<Integer, Totals> found = new HashMap<>();
    int[] unnamed = nets().filter(net -> !named.get(net)).toArray();
    for (int net : unnamed) {
      nameOfNet
          .apply(net)
          .flatMap(waveforms.stimulus()::totals)
          .ifPresent(totals -> found.put(net, totals));
    }
    if (2 * found.size() > unnamed.length) {
      found.forEach(this::set);
    }
  }

  private IntStream nets() {
    return Arrays.stream(liveNets).filter(net -> !Net.isConstant(net) && network.fanout(net) > 0);
  }

  /** The edges in one ns. */
  public double toggleRate(int net) {
    return rates[net] * factors[net];
  }

  public double probability(int net) {
    return probabilities[net];
  }

  public PowerStimulus stimulus() {
    return waveforms.stimulus();
  }

  /** The nets that clock a flip-flop, a latch or a macro, with their buffers and inverters. */
  public BitSet clockNets() {
    BitSet nodes = new BitSet();
    model.clocks.forEach(literal -> nodes.set(Aig.node(literal)));
    model.latchGates.forEach(literal -> nodes.set(Aig.node(literal)));
    waveforms.controls().clocks().forEach(literal -> nodes.set(Aig.node(literal)));
    nodes.clear(Aig.node(Aig.FALSE));
    BitSet nets = new BitSet();
    for (int index = 0; index < liveNets.length; index++) {
      nets.set(liveNets[index], nodes.get(Aig.node(model.literal(index))));
    }
    return nets;
  }

  /** Of the bits of input ports and of black boxes' outputs. */
  public Share namedInputs() {
    return share(model.sources.stream().map(Source::name).toList());
  }

  public Share namedRegisters() {
    return share(model.storedBits.stream().map(StoredBit::name).toList());
  }

  public Share namedNets() {
    return new Share((int) nets().filter(named::get).count(), (int) nets().count());
  }

  private Share share(List<String> names) {
    return new Share(
        (int) names.stream().filter(name -> stimulus().totals(name).isPresent()).count(),
        names.size());
  }
}
