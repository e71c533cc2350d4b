package synth.gateopt.tune.remap;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.incremental.SinkGroup;

/**
 * Builds the logic in front of a gate anew. The cone grows along the late inputs if the gate is
 * urgent, and else into logic that nothing else needs. At each size the most promising sketches of
 * its function go to the bench, and the first size that gains anything is taken.
 */
public final class Remapper {
  /** A gate is urgent if one stage of delay there is worth this share of its area. */
  private static final double URGENT = 0.1;

  private static final double SAME = 1e-4;

  /**
   * How hard to try.
   *
   * @param leaves the most inputs of a cone
   * @param cones how many sizes of cone to try at one gate
   * @param sketches how many sketches of each to appraise
   */
  public record Reach(int leaves, int cones, int sketches) {}

  private record Appraised(Subcircuit draft, double gain) {}

  private final MoveEvaluator bench;
  private final GateNetwork network;
  private final ConeMapper sketcher;
  private final double inverterArea;
  private double tolerance;
  private SplittableRandom random = new SplittableRandom(1);

  public Remapper(MoveEvaluator bench, GateLibrary library) {
    this.bench = bench;
    network = bench.network();
    inverterArea = library.inverter().area();
    sketcher = new ConeMapper(bench, library);
  }

  public void seed(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The gates that replace a gate, the last driving its readers; or null if it stays. */
  public int @Nullable [] improve(int gate, double weight, Reach reach, double temperature) {
    tolerance = temperature * inverterArea * random.nextDouble();
    if (!bench.canRedraw(gate)) {
      return null;
    }
    double worth = bench.worth(weight);
    boolean urgent = worth * bench.stageDelay() > URGENT * bench.timer().model(gate).area;

    RemapCone cone = new RemapCone(bench, gate);
    int skipped = random.nextInt(2);
    for (int size = 0; size < reach.cones + skipped; size++) {
      int[] gates = size < skipped ? null : remap(gate, cone, (float) worth, reach);
      if (gates != null || !cone.grow(reach.leaves, net -> attraction(net, urgent))) {
        return gates;
      }
    }
    return null;
  }

  private double attraction(int net, boolean urgent) {
    double arrival = Math.max(bench.timer().arrival(net, RISE), bench.timer().arrival(net, FALL));
    double lateness = urgent ? arrival / bench.stageDelay() : 0;
    return lateness + (network.fanout(net) == 1 ? 1 : 0) + 2 * random.nextDouble();
  }

  private int @Nullable [] remap(int root, RemapCone cone, float worth, Reach reach) {
    cone.simulate();
    IntList exclusive = cone.exclusiveGates();
    EditWindow window = new EditWindow(bench, exclusive, GateNetwork.NONE);
    bench.open(window);
    bench.tolerate(tolerance);
    sketcher.begin(
        cone, exclusive, worth, (float) (bench.areaLimit(bench.stageDelay()) + inverterArea / 2));
    window.relyOn(cone.knownGates());
    List<List<ConeMapping>> options = new ArrayList<>();
    List<SinkGroup> readers = new ArrayList<>();
    int count = 0;
    for (int output = 0; output < network.outputCount(root); output++) {
      int net = network.output(root, output);
      if (network.fanout(net) > 0) {
        SinkGroup sinks = window.sinksOf(window.signal(net));
        List<ConeMapping> sketches = sketcher.best(cone.truth(net), sinks, reach.sketches);
        if (sketches.isEmpty()) {
          return null;
        }
        readers.add(sinks);
        options.add(sketches);
        count = Math.max(count, sketches.size());
      }
    }
    List<Appraised> drafts = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      Subcircuit draft = new Subcircuit();
      Long2IntMap built = new Long2IntOpenHashMap();
      for (int output = 0; output < options.size(); output++) {
        List<ConeMapping> sketches = options.get(output);
        draft.attach(
            build(sketches.get(Math.min(rank, sketches.size() - 1)), window, draft, built),
            readers.get(output));
      }
      drafts.add(new Appraised(draft, bench.gain(draft)));
    }
    drafts.sort(Comparator.comparingDouble(entry -> -entry.gain));
    for (Appraised entry : drafts.subList(0, Math.min(drafts.size(), (reach.sketches + 1) / 2))) {
      boolean hopeful = entry.gain + worth * bench.stageDelay() / 2 > 0;
      double gain = hopeful ? bench.polish(entry.draft, entry.gain) : entry.gain;
      // A draft that gains just nothing is the present logic again.
      if (Math.abs(gain) > SAME * inverterArea) {
        bench.offer(entry.draft, gain);
      }
    }
    return bench.commit();
  }

  /** Adds a sketch to a draft, building each function once, and returns its signal. */
  private int build(ConeMapping sketch, EditWindow window, Subcircuit draft, Long2IntMap built) {
    Gate gate = sketch.gate();
    if (gate == null) {
      return window.leaf(sketch.net());
    }
    if (!built.containsKey(sketch.truth())) {
      int[] inputs = gate.pinout().inputOfPin().clone();
      for (int pin = 0; pin < inputs.length; pin++) {
        inputs[pin] = build(sketch.inputs()[inputs[pin]], window, draft, built);
      }
      built.put(
          sketch.truth(),
          draft.add(bench.menu().model(gate.pinout().cell()), inputs) + gate.pinout().output());
    }
    return built.get(sketch.truth());
  }
}
