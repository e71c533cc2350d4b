package synth.techmap.tune.remap;

import static synth.timing.analysis.Step.FALL;
import static synth.timing.analysis.Step.RISE;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;
import synth.techmap.gates.MatchTable.Match;
import synth.techmap.tune.edit.Workbench;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.Sinks;
import synth.timing.incremental.SmoothMax;

/**
 * Maps one small function by dynamic programming over its {@link Shapes}, with straight-line
 * delays. For each subfunction it keeps the sketch that is best if that lies on the urgent path,
 * and the smallest, which serves wherever it is not the last input to arrive.
 */
final class Sketcher {
  /** The share of a slew that shows in the next gate's delay. */
  private static final float SLEW_EFFECT = 0.25f;

  /**
   * The share of time's worth that counts in choosing a small sketch, so that ties go to the
   * quicker.
   */
  private static final float SMALL_URGENCY = 0.05f;

  private static final Sketch[] NO_INPUTS = {};

  /** The best sketches of one function. */
  private static final class Choice {
    @Nullable Sketch quick;
    @Nullable Sketch small;
    float quickCost = Float.POSITIVE_INFINITY;
    float smallCost = Float.POSITIVE_INFINITY;
    boolean exists;
  }

  /** Both phases of a function, the normal one first. */
  private static final class Phases {
    final Choice[] choices = {new Choice(), new Choice()};
    boolean solved;
  }

  private record Ranked(Sketch sketch, float cost) {}

  private final Workbench bench;
  private final GateLibrary library;
  private final Shapes shapes;
  private final float typicalLoad;
  private final float[][] pinDelays;
  private final Long2ObjectMap<Phases> table = new Long2ObjectOpenHashMap<>();
  private final List<Ranked> ranked = new ArrayList<>();
  private final Sketch[] chosen = new Sketch[Gate.MAX_INPUTS];
  private final Choice[] offered = new Choice[Gate.MAX_INPUTS];
  private float worth;
  private float area;
  private float rise;
  private float fall;
  private long work;

  Sketcher(Workbench bench, GateLibrary library) {
    this.bench = bench;
    this.library = library;
    shapes = new Shapes(library.matches());
    typicalLoad = (float) library.typicalCapacitance();
    pinDelays = library.gates().stream().map(Sketcher::pinDelays).toArray(float[][]::new);
  }

  /** Symmetric inputs share their mean delay, since their order is chosen later. */
  private static float[] pinDelays(Gate gate) {
    float[] delays = new float[2 * gate.inputCount()];
    for (int slot = 0; slot < delays.length; slot++) {
      int count = 0;
      for (int other = 0; other < gate.inputCount(); other++) {
        if (other == slot / 2
            || gate.isSymmetric(Math.min(other, slot / 2), Math.max(other, slot / 2))) {
          delays[slot] += (float) gate.timing().intrinsics()[2 * other + slot % 2];
          count++;
        }
      }
      delays[slot] /= count;
    }
    return delays;
  }

  long work() {
    return work;
  }

  /** Starts on a cone whose paths make one ns worth some area. */
  void begin(Cone cone, IntList exclusive, float timeWorth) {
    table.clear();
    worth = timeWorth;
    for (int net : cone.divisors(exclusive).toIntArray()) {
      Choice choice = phases(Truths.normal(cone.truth(net))).choices[(int) (cone.truth(net) & 1)];
      choice.exists = true;
      keep(existing(net, cone.truth(net), exclusive), choice);
    }
  }

  private Sketch existing(int net, long truth, IntList exclusive) {
    IncrementalTimer timer = bench.timer();
    GateNetwork network = bench.network();
    float freed = 0;
    double others = 0;
    for (int pin = bench.isCrowded(net) ? GateNetwork.NONE : network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (exclusive.contains(network.gateOf(pin))) {
        freed += timer.model(network.gateOf(pin)).capacitances[2 * network.inputOf(pin)];
      } else {
        others += timer.shareOf(pin);
      }
    }
    float risePerLoad =
        timer.arrivalPerLoad(net, RISE) + SLEW_EFFECT * timer.slewPerLoad(net, RISE);
    float fallPerLoad =
        timer.arrivalPerLoad(net, FALL) + SLEW_EFFECT * timer.slewPerLoad(net, FALL);
    return new Sketch(
        truth,
        net,
        null,
        NO_INPUTS,
        0,
        arrival(net, RISE) - freed * risePerLoad,
        arrival(net, FALL) - freed * fallPerLoad,
        risePerLoad,
        fallPerLoad,
        (float) bench.worth(others) * (risePerLoad + fallPerLoad) / 2);
  }

  private float arrival(int net, int edge) {
    return Math.max(0, bench.timer().arrival(net, edge))
        + SLEW_EFFECT * bench.timer().slew(net, edge);
  }

  private Phases phases(long normal) {
    Phases phases = table.get(normal);
    if (phases == null) {
      phases = new Phases();
      table.put(normal, phases);
    }
    return phases;
  }

  private Phases solve(long normal) {
    Phases phases = phases(normal);
    if (phases.solved) {
      return phases;
    }
    phases.solved = true;
    for (Shapes.Shape shape :
        phases.choices[0].exists && phases.choices[1].exists
            ? new Shapes.Shape[0]
            : shapes.of(normal)) {
      Phases[] parts = solveParts(shape);
      for (int phase = 0; phase < 2; phase++) {
        for (Match match : library.matches().matches(shape.key() ^ phase)) {
          if (offerInputs(match, parts)) {
            consider(match.gate(), normal ^ -phase, phases.choices[phase]);
          }
        }
      }
    }
    for (int phase = 0; phase < 2; phase++) {
      offered[0] = phases.choices[1 - phase];
      if (offered[0].quick != null) {
        consider(library.inverter(), normal ^ -phase, phases.choices[phase]);
      }
    }
    return phases;
  }

  private Phases[] solveParts(Shapes.Shape shape) {
    Phases[] parts = new Phases[shape.parts().length];
    for (int part = 0; part < parts.length; part++) {
      parts[part] = solve(shape.parts()[part]);
    }
    return parts;
  }

  private boolean offerInputs(Match match, Phases[] parts) {
    for (int input = 0; input < parts.length; input++) {
      offered[input] = parts[match.literal(input) / 2].choices[match.literal(input) % 2];
      if (offered[input].quick == null) {
        return false;
      }
    }
    return true;
  }

  private void consider(Gate gate, long truth, Choice choice) {
    for (int quick = 0; quick < 2; quick++) {
      if (time(gate, quick == 1) || quick == 0) {
        float arrival = (rise + fall + (float) (2 * gate.timing().meanSlope()) * typicalLoad) / 2;
        if (area + worth * arrival < choice.quickCost
            || area + SMALL_URGENCY * worth * arrival < choice.smallCost) {
          keep(sketch(gate, truth), choice);
        }
      }
    }
  }

  private void keep(Sketch sketch, Choice choice) {
    float time = worth * (sketch.rise(typicalLoad) + sketch.fall(typicalLoad)) / 2;
    float size = sketch.area(typicalLoad);
    if (size + time < choice.quickCost) {
      choice.quickCost = size + time;
      choice.quick = sketch;
    }
    if (size + SMALL_URGENCY * time < choice.smallCost) {
      choice.smallCost = size + SMALL_URGENCY * time;
      choice.small = sketch;
    }
  }

  /**
   * Times a gate over the offered inputs: all small, or else quick wherever the small one would be
   * later than the present result allows. Tells whether any quick one was taken.
   */
  @SuppressWarnings({"NullAway", "ReferenceEquality"})
  private boolean time(Gate gate, boolean quick) {
    GateTiming timing = gate.timing();
    int inputCount = gate.inputCount();
    float latest = 0;
    boolean differs = false;
    for (int input = 0; quick && input < inputCount; input++) {
      latest = Math.max(latest, offered[input].quick.rise() + offered[input].quick.fall());
      differs |= offered[input].quick != offered[input].small;
    }
    if (quick && !differs) {
      return false;
    }
    work++;
    SmoothMax smooth = bench.timer().smooth();
    float[] delays = pinDelays[gate.id()];
    area = (float) gate.area();
    rise = SmoothMax.NEVER;
    fall = SmoothMax.NEVER;
    for (int input = 0; input < inputCount; input++) {
      Sketch small = offered[input].small;
      Sketch source = quick && small.rise() + small.fall() > latest ? offered[input].quick : small;
      chosen[input] = source;
      float load = (float) timing.capacitances()[input];
      boolean follows = (timing.positive() >> input & 1) != 0;
      boolean opposes = (timing.negative() >> input & 1) != 0;
      float rises = source.rise(load);
      float falls = source.fall(load);
      float either = rises > falls ? rises : falls;
      area += source.area(load);
      rise =
          smooth.of(rise, delays[2 * input + RISE] + (!opposes ? rises : follows ? either : falls));
      fall =
          smooth.of(fall, delays[2 * input + FALL] + (!opposes ? falls : follows ? either : rises));
    }
    return true;
  }

  private Sketch sketch(Gate gate, long truth) {
    double[] slopes = gate.timing().slopes();
    return new Sketch(
        truth,
        GateNetwork.NONE,
        gate,
        Arrays.copyOf(chosen, gate.inputCount()),
        area,
        rise,
        fall,
        (float) slopes[RISE],
        (float) slopes[FALL],
        0);
  }

  /** The most promising ways to drive some sinks with a function, best first. */
  List<Sketch> best(long truth, Sinks sinks, int count) {
    ranked.clear();
    int phase = (int) (truth & 1);
    Phases whole = solve(Truths.normal(truth));
    for (Shapes.Shape shape : shapes.of(Truths.normal(truth))) {
      Phases[] parts = solveParts(shape);
      for (Match match : library.matches().matches(shape.key() ^ phase)) {
        if (offerInputs(match, parts)) {
          rank(match.gate(), truth, sinks, count);
        }
      }
    }
    offered[0] = whole.choices[1 - phase];
    if (offered[0].quick != null) {
      rank(library.inverter(), truth, sinks, count);
    }
    List<Sketch> sketches = new ArrayList<>();
    Sketch existing = whole.choices[phase].small;
    if (existing != null && existing.gate() == null) {
      sketches.add(existing);
    }
    ranked.forEach(entry -> sketches.add(entry.sketch));
    return sketches;
  }

  /** Ranks a gate at the size that suits its load. */
  private void rank(Gate smallest, long truth, Sinks sinks, int count) {
    Gate gate = smallest;
    float load = sinks.capacitance(RISE);
    double least = Double.POSITIVE_INFINITY;
    for (Gate size : library.family(smallest)) {
      GateTiming timing = size.timing();
      double delay =
          timing.meanIntrinsic(0)
              + timing.meanSlope() * load
              + library.inverter().timing().meanSlope() * timing.capacitances()[0];
      if (size.area() + worth * delay < least) {
        least = size.area() + worth * delay;
        gate = size;
      }
    }
    float skew =
        SmoothMax.happens(sinks.tail(RISE)) && SmoothMax.happens(sinks.tail(FALL))
            ? sinks.tail(RISE) - sinks.tail(FALL)
            : 0;
    for (int quick = 0; quick < 2; quick++) {
      if (time(gate, quick == 1)) {
        double[] slopes = gate.timing().slopes();
        float cost =
            area
                + worth
                    * bench
                        .timer()
                        .smooth()
                        .of(
                            rise + (float) slopes[RISE] * load + skew,
                            fall + (float) slopes[FALL] * load);
        int place = ranked.size();
        while (place > 0 && cost < ranked.get(place - 1).cost) {
          place--;
        }
        if (place < count && (place == 0 || cost != ranked.get(place - 1).cost)) {
          ranked.add(place, new Ranked(sketch(gate, truth), cost));
          ranked.subList(Math.min(count, ranked.size()), ranked.size()).clear();
        }
      }
    }
  }
}
