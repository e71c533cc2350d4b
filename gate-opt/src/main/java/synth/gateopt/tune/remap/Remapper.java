package synth.gateopt.tune.remap;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.GateSizing;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.incremental.SinkGroup;

/**
 * Maps the logic in front of a gate anew. The cone grows along the late inputs if the gate is
 * critical, and else into its fanout-free cone. At each size the most promising mappings of its
 * function are evaluated, and the first size that gains anything is taken.
 */
public final class Remapper {

  private static final double SAME = 1e-4;

  /**
   * How hard to try.
   *
   * @param leaves the most inputs of a cone
   * @param cones how many sizes of cone to try at one gate
   * @param mappings how many mappings of each to evaluate
   */
  public record RemapLimits(int leaves, int cones, int mappings) {
    public static final RemapLimits NONE =
        new RemapLimits(/* leaves= */ 0, /* cones= */ 0, /* mappings= */ 0);
    public static final RemapLimits NARROW =
        new RemapLimits(/* leaves= */ 4, /* cones= */ 2, /* mappings= */ 2);
    public static final RemapLimits WIDE =
        new RemapLimits(/* leaves= */ 5, /* cones= */ 3, /* mappings= */ 3);
  }

  private record Evaluated(Subcircuit candidate, double gain) {}

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final ConeMapper mapper;
  private final double inverterArea;
  private double tolerance;
  private SplittableRandom random = new SplittableRandom(1);

  public Remapper(MoveEvaluator evaluator, GateLibrary library) {
    this.evaluator = evaluator;
    network = evaluator.network();
    inverterArea = library.inverter().area();
    mapper = new ConeMapper(evaluator, library);
  }

  public void seed(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The gates that replace a gate, the last driving its readers; or null if it stays. */
  public int @Nullable [] improve(int gate, double weight, RemapLimits limits, double temperature) {
    tolerance = temperature * inverterArea * random.nextDouble();
    return evaluator.fitsWindow(gate) ? search(gate, weight, limits, random.nextInt(2)) : null;
  }

  /** The same for a gate that breaks a design rule: no loss is accepted, and no cone skipped. */
  public void mend(int gate, double weight, RemapLimits limits) {
    tolerance = 0;
    if (evaluator.fitsWindow(gate)) {
      search(gate, weight, limits, /* skipped= */ 0);
    }
  }

  private int @Nullable [] search(int gate, double weight, RemapLimits limits, int skipped) {
    double timePrice = evaluator.timePrice(weight);
    boolean critical =
        timePrice * evaluator.fo4Delay()
            > TUNED.criticalConeShare() * evaluator.timer().model(gate).area;

    RemapCone cone = new RemapCone(evaluator, gate);
    for (int size = 0; size < limits.cones + skipped; size++) {
      int[] gates = size < skipped ? null : remap(gate, cone, (float) timePrice, limits);
      if (gates != null || !cone.grow(limits.leaves, net -> priority(net, critical))) {
        return gates;
      }
    }
    return null;
  }

  private double priority(int net, boolean critical) {
    double arrival =
        Math.max(evaluator.timer().arrival(net, RISE), evaluator.timer().arrival(net, FALL));
    double stages = critical ? arrival / evaluator.fo4Delay() : 0;
    return stages + (network.fanout(net) == 1 ? 1 : 0) + 2 * random.nextDouble();
  }

  private int @Nullable [] remap(int root, RemapCone cone, float timePrice, RemapLimits limits) {
    cone.simulate();
    IntList mffc = cone.mffc();
    EditWindow window = new EditWindow(evaluator, mffc, GateNetwork.NONE);
    evaluator.open(window);
    evaluator.allowLoss(tolerance);
    mapper.begin(
        cone,
        mffc,
        timePrice,
        (float) (evaluator.areaLimit(evaluator.fo4Delay()) + inverterArea / 2));
    window.relyOn(cone.knownGates());
    List<List<ConeMapping>> options = new ArrayList<>();
    List<SinkGroup> readers = new ArrayList<>();
    int count = 0;
    for (int output = 0; output < network.outputCount(root); output++) {
      int net = network.output(root, output);
      if (network.fanout(net) > 0) {
        SinkGroup sinks = window.sinksOf(window.signal(net));
        List<ConeMapping> mappings = mapper.best(cone.truth(net), sinks, limits.mappings);
        if (mappings.isEmpty()) {
          return null;
        }
        readers.add(sinks);
        options.add(mappings);
        count = Math.max(count, mappings.size());
      }
    }
    List<Evaluated> candidates = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      Subcircuit candidate = new Subcircuit();
      Long2IntMap built = new Long2IntOpenHashMap();
      for (int output = 0; output < options.size(); output++) {
        List<ConeMapping> mappings = options.get(output);
        candidate.attach(
            build(mappings.get(Math.min(rank, mappings.size() - 1)), window, candidate, built),
            readers.get(output));
      }
      candidates.add(new Evaluated(candidate, evaluator.gain(candidate)));
    }
    candidates.sort(Comparator.comparingDouble(entry -> -entry.gain));
    for (Evaluated entry :
        candidates.subList(0, Math.min(candidates.size(), (limits.mappings + 1) / 2))) {
      boolean promising = entry.gain + timePrice * evaluator.fo4Delay() / 2 > 0;
      double gain =
          promising ? new GateSizing(evaluator).improve(entry.candidate, entry.gain) : entry.gain;
      // A subcircuit that gains just nothing is the present logic again.
      if (Math.abs(gain) > SAME * inverterArea) {
        evaluator.offer(entry.candidate, gain);
      }
    }
    return evaluator.commit();
  }

  /** Adds a mapping to a subcircuit, building each function once, and returns its signal. */
  private int build(
      ConeMapping mapping, EditWindow window, Subcircuit candidate, Long2IntMap built) {
    Gate gate = mapping.gate();
    if (gate == null) {
      return window.leaf(mapping.net());
    }
    if (!built.containsKey(mapping.truth())) {
      int[] inputs = gate.pinout().inputOfPin().clone();
      for (int pin = 0; pin < inputs.length; pin++) {
        inputs[pin] = build(mapping.inputs()[inputs[pin]], window, candidate, built);
      }
      built.put(
          mapping.truth(),
          candidate.add(evaluator.equivalents().model(gate.pinout().cell()), inputs)
              + gate.pinout().output());
    }
    return built.get(mapping.truth());
  }
}
