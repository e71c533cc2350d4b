package synth.gateopt.tune.remap;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.remap.FunctionCuts.Shape;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable.Match;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SinkGroup;
import synth.timing.incremental.SmoothMax;

/**
 * Maps one small function by dynamic programming over its {@link FunctionCuts}, starting from the
 * nets that are there already. Each match is first bounded by its inputs' least area and least
 * time, and is only timed edge by edge if it can still win.
 */
final class ConeMapper {
  /** The share of a slew that shows in the next gate's delay. */
  private static final float SLEW_EFFECT = 0.25f;

  private static final ConeMapping[] NO_INPUTS = {};

  /** Both phases of a function, the normal one first. */
  private static final class Phases {
    final BestMappings[] choices = {new BestMappings(), new BestMappings()};
    boolean solved;
  }

  private record Ranked(ConeMapping sketch, float cost) {}

  private final MoveEvaluator bench;
  private final GateLibrary library;
  private final FunctionCuts shapes;
  private final float typicalLoad;
  private final LinearGate[] outlines;
  private final LinearGate inverter;
  private final Long2ObjectMap<Phases> table = new Long2ObjectOpenHashMap<>();
  private final List<Ranked> ranked = new ArrayList<>();
  private final BestMappings[] inputs = new BestMappings[Gate.MAX_INPUTS];
  private float worth;
  private float areaLimit;

  /** Bounds on a gate over {@link #inputs}: its area with theirs, and its arrival at no load. */
  private float leastArea;

  private float leastTime;

  ConeMapper(MoveEvaluator bench, GateLibrary library) {
    this.bench = bench;
    this.library = library;
    shapes = new FunctionCuts(library.matches());
    typicalLoad = (float) library.typicalCapacitance();
    outlines = new LinearGate[library.gates().size()];
    inverter = outline(library.inverter());
  }

  private LinearGate outline(Gate gate) {
    if (outlines[gate.id()] == null) {
      outlines[gate.id()] = new LinearGate(gate);
    }
    return outlines[gate.id()];
  }

  /**
   * Starts on a cone whose paths make one ns worth some area, and where no more than some area can
   * pay.
   */
  void begin(RemapCone cone, IntList exclusive, float timeWorth, float maxArea) {
    table.clear();
    worth = timeWorth;
    areaLimit = maxArea;
    for (int net : cone.divisors(exclusive).toIntArray()) {
      BestMappings choice =
          phases(TruthOperations.normal(cone.truth(net))).choices[(int) (cone.truth(net) & 1)];
      choice.exists = true;
      choice.offer(existing(net, cone.truth(net), exclusive), typicalLoad, worth);
    }
  }

  private ConeMapping existing(int net, long truth, IntList exclusive) {
    IncrementalTimer timer = bench.timer();
    GateNetwork network = bench.network();
    float freed = 0;
    double others = 0;
    if (bench.isBusy(net)) {
      SinkGroup readers = bench.readersOfBusy(net);
      others =
          timer.share(timer.arrival(net, RISE) + readers.tail(RISE))
              + timer.share(timer.arrival(net, FALL) + readers.tail(FALL));
    }
    for (int pin = bench.isBusy(net) ? GateNetwork.NONE : network.firstReader(net);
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
    return new ConeMapping(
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

  /** Finds the best sketches of a subfunction. One that a net has already is only ever inverted. */
  private Phases solve(long normal) {
    Phases phases = phases(normal);
    if (phases.solved) {
      return phases;
    }
    phases.solved = true;
    if (!phases.choices[0].exists && !phases.choices[1].exists) {
      for (Shape shape : shapes.of(normal)) {
        if (shape.leastArea() + inverter.area <= areaLimit) {
          considerMatches(shape, normal, phases);
        }
      }
    }
    for (int phase = 0; phase < 2; phase++) {
      inputs[0] = phases.choices[1 - phase];
      consider(inverter, normal ^ -phase, phases.choices[phase]);
    }
    return phases;
  }

  private void considerMatches(Shape shape, long normal, Phases whole) {
    BestMappings[] literals = solveParts(shape);
    for (int phase = 0; phase < 2; phase++) {
      for (Match match : library.matches().matches(shape.key() ^ phase)) {
        wire(match, literals);
        consider(outline(match.gate()), normal ^ -phase, whole.choices[phase]);
      }
    }
  }

  /** The choices for each part of a shape and for its complement, in turn. */
  private BestMappings[] solveParts(Shape shape) {
    BestMappings[] literals = new BestMappings[2 * shape.parts().length];
    for (int part = 0; part < shape.parts().length; part++) {
      BestMappings[] choices = solve(shape.parts()[part]).choices;
      literals[2 * part] = choices[0];
      literals[2 * part + 1] = choices[1];
    }
    return literals;
  }

  private void wire(Match match, BestMappings[] literals) {
    for (int input = literals.length / 2 - 1; input >= 0; input--) {
      inputs[input] = literals[match.literal(input)];
    }
  }

  /** Works out the bounds, and tells whether the area is within the limit. */
  private boolean bound(LinearGate gate) {
    float area = gate.area;
    float time = 0;
    for (int input = 0; input < gate.meanDelays.length; input++) {
      area += inputs[input].leastArea;
      float arrival = inputs[input].leastTime + gate.meanDelays[input];
      time = arrival > time ? arrival : time;
    }
    leastArea = area;
    leastTime = time;
    return area <= areaLimit;
  }

  private void consider(LinearGate gate, long truth, BestMappings choice) {
    if (bound(gate) && choice.wants(leastArea, worth * (leastTime + gate.slope * typicalLoad))) {
      SmoothMax smooth = bench.timer().smooth();
      choice.offer(
          gate.over(inputs, Float.POSITIVE_INFINITY, typicalLoad, truth, smooth),
          typicalLoad,
          worth);
      if (hasQuickerInput(gate)) {
        choice.offer(gate.over(inputs, leastTime, typicalLoad, truth, smooth), typicalLoad, worth);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean hasQuickerInput(LinearGate gate) {
    for (int input = 0; input < gate.meanDelays.length; input++) {
      if (inputs[input].quick != inputs[input].small) {
        return true;
      }
    }
    return false;
  }

  /** The most promising ways to drive some sinks with a function, best first. */
  List<ConeMapping> best(long truth, SinkGroup sinks, int count) {
    ranked.clear();
    int phase = (int) (truth & 1);
    Phases whole = solve(TruthOperations.normal(truth));
    for (Shape shape : shapes.of(TruthOperations.normal(truth))) {
      if (shape.leastArea() <= areaLimit) {
        BestMappings[] literals = solveParts(shape);
        for (Match match : library.matches().matches(shape.key() ^ phase)) {
          wire(match, literals);
          rank(outline(match.gate()), truth, sinks, count);
        }
      }
    }
    inputs[0] = whole.choices[1 - phase];
    rank(inverter, truth, sinks, count);
    List<ConeMapping> sketches = new ArrayList<>();
    ConeMapping existing = whole.choices[phase].small;
    if (existing != null && existing.gate() == null) {
      sketches.add(existing);
    }
    ranked.forEach(entry -> sketches.add(entry.sketch));
    return sketches;
  }

  private void rank(LinearGate smallest, long truth, SinkGroup sinks, int count) {
    float toBeat = ranked.size() < count ? Float.POSITIVE_INFINITY : ranked.get(count - 1).cost;
    if (!bound(smallest) || leastArea + worth * leastTime >= toBeat) {
      return;
    }
    float load = sinks.capacitance(RISE);
    LinearGate gate = sized(smallest, load);
    if (!bound(gate) || leastArea + worth * (leastTime + gate.slope * load) >= toBeat) {
      return;
    }
    boolean bothMatter = SmoothMax.happens(sinks.tail(RISE)) && SmoothMax.happens(sinks.tail(FALL));
    float skew = bothMatter ? (sinks.tail(RISE) - sinks.tail(FALL)) / 2 : 0;
    SmoothMax smooth = bench.timer().smooth();
    for (int quick = hasQuickerInput(gate) ? 1 : 0; quick >= 0; quick--) {
      ConeMapping sketch =
          gate.over(
              inputs, quick == 1 ? leastTime : Float.POSITIVE_INFINITY, typicalLoad, truth, smooth);
      float time =
          smooth.of(sketch.rise(load) + skew, sketch.fall(load) - skew) - smooth.of(skew, -skew);
      insert(new Ranked(sketch, sketch.area() + worth * time), count);
    }
  }

  /** The size of a gate that suits its load. */
  private LinearGate sized(LinearGate smallest, float load) {
    LinearGate best = smallest;
    float least = Float.POSITIVE_INFINITY;
    for (Gate gate : library.family(smallest.gate)) {
      LinearGate size = outline(gate);
      float cost =
          size.area
              + worth
                  * (size.meanDelays[0]
                      + size.slope * load
                      + inverter.slope * size.capacitances[0]);
      if (cost < least) {
        least = cost;
        best = size;
      }
    }
    return best;
  }

  private void insert(Ranked entry, int count) {
    int place = ranked.size();
    while (place > 0 && entry.cost < ranked.get(place - 1).cost) {
      place--;
    }
    if (place < count && (place == 0 || entry.cost != ranked.get(place - 1).cost)) {
      ranked.add(place, entry);
      if (ranked.size() > count) {
        ranked.remove(count);
      }
    }
  }
}
