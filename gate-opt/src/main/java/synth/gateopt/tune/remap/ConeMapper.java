package synth.gateopt.tune.remap;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.riseSlot;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.remap.FunctionCuts.FunctionCut;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable.Match;
import synth.timing.GateNetwork;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.incremental.SinkGroup;
import synth.timing.incremental.SmoothMax;

/**
 * Maps one small function by dynamic programming over its {@link FunctionCuts}, starting from the
 * nets that are there already. Each match is first bounded by its inputs' least area and least
 * time, and is only timed edge by edge if it can still win.
 */
final class ConeMapper {

  private static final ConeMapping[] NO_INPUTS = {};

  /** Both phases of a function, the normal one first. */
  private static final class Phases {
    final BestMappings[] choices = {new BestMappings(), new BestMappings()};
    boolean solved;
  }

  private record Ranked(ConeMapping mapping, float cost) {}

  private final MoveEvaluator evaluator;
  private final GateLibrary library;
  private final FunctionCuts cuts;
  private final float typicalLoad;
  private final LinearGate[] linearGates;
  private final LinearGate inverter;
  private final Long2ObjectMap<Phases> table = new Long2ObjectOpenHashMap<>();
  private final List<Ranked> ranked = new ArrayList<>();
  private final BestMappings[] inputs = new BestMappings[Gate.MAX_INPUTS];
  private float timePrice;
  private float areaLimit;

  /** Bounds on a gate over {@link #inputs}: its area with theirs, and its arrival at no load. */
  private float leastArea;

  private float leastTime;

  ConeMapper(MoveEvaluator evaluator, GateLibrary library) {
    this.evaluator = evaluator;
    this.library = library;
    cuts = new FunctionCuts(library.matches());
    typicalLoad = (float) library.typicalCapacitance();
    linearGates = new LinearGate[library.gates().size()];
    inverter = linear(library.inverter());
  }

  private LinearGate linear(Gate gate) {
    if (linearGates[gate.id()] == null) {
      linearGates[gate.id()] = new LinearGate(gate, keepsSlewLimit(gate));
    }
    return linearGates[gate.id()];
  }

  /** Whether a gate does so with one light reader, and inputs well within the limit. */
  private boolean keepsSlewLimit(Gate gate) {
    float limit = (float) evaluator.timer().environment().designLimits().transition();
    if (Float.isInfinite(limit) || gate.inputCount() == 1) {
      return true;
    }
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    for (NldmTable arc : evaluator.equivalents().model(gate.pinout().cell()).tables) {
      arc.lookUp(limit / 2, typicalLoad, lookup);
      if (lookup.slew > limit) {
        return false;
      }
    }
    return true;
  }

  /**
   * Starts on a cone whose paths make one ns worth some area, and where no more than some area can
   * pay.
   */
  void begin(RemapCone cone, IntList mffc, float price, float maxArea) {
    table.clear();
    timePrice = price;
    areaLimit = maxArea;
    for (int net : cone.divisors(mffc).toIntArray()) {
      BestMappings choice =
          phases(Truth6.normal(cone.truth(net))).choices[(int) (cone.truth(net) & 1)];
      choice.exists = true;
      choice.offer(existing(net, cone.truth(net), mffc), typicalLoad, timePrice);
    }
  }

  private ConeMapping existing(int net, long truth, IntList mffc) {
    IncrementalTimer timer = evaluator.timer();
    GateNetwork network = evaluator.network();
    float freed = 0;
    double others = 0;
    if (evaluator.isHighFanout(net)) {
      SinkGroup readers = evaluator.allReaders(net);
      others =
          timer.weightAt(readers.required(RISE) - timer.arrival(net, RISE))
              + timer.weightAt(readers.required(FALL) - timer.arrival(net, FALL));
    }
    for (int pin = evaluator.isHighFanout(net) ? GateNetwork.NONE : network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      if (mffc.contains(network.gateOf(pin))) {
        freed +=
            timer.model(network.gateOf(pin)).capacitances[riseSlot(network.inputOf(pin))]
                + (float) library.wireLoadPerPin();
      } else {
        others += timer.weightThrough(pin);
      }
    }
    float risePerLoad =
        timer.arrivalPerLoad(net, RISE) + TUNED.slewEffect() * timer.slewPerLoad(net, RISE);
    float fallPerLoad =
        timer.arrivalPerLoad(net, FALL) + TUNED.slewEffect() * timer.slewPerLoad(net, FALL);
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
        (float) evaluator.timePrice(others) * (risePerLoad + fallPerLoad) / 2);
  }

  private float arrival(int net, int edge) {
    return Math.max(0, evaluator.timer().arrival(net, edge))
        + TUNED.slewEffect() * evaluator.timer().slew(net, edge);
  }

  private Phases phases(long normal) {
    Phases phases = table.get(normal);
    if (phases == null) {
      phases = new Phases();
      table.put(normal, phases);
    }
    return phases;
  }

  /** Finds the best mappings of a subfunction. One that a net has already is only ever inverted. */
  private Phases solve(long normal) {
    Phases phases = phases(normal);
    if (phases.solved) {
      return phases;
    }
    phases.solved = true;
    if (!phases.choices[0].exists && !phases.choices[1].exists) {
      for (FunctionCut cut : cuts.of(normal)) {
        if (cut.leastArea() + inverter.area <= areaLimit) {
          considerMatches(cut, normal, phases);
        }
      }
    }
    for (int phase = 0; phase < 2; phase++) {
      inputs[0] = phases.choices[1 - phase];
      consider(inverter, normal ^ -phase, phases.choices[phase]);
    }
    return phases;
  }

  private void considerMatches(FunctionCut cut, long normal, Phases whole) {
    BestMappings[] literals = solveParts(cut);
    for (int phase = 0; phase < 2; phase++) {
      for (Match match : library.matches().matches(cut.key() ^ phase)) {
        wire(match, literals);
        consider(linear(match.gate()), normal ^ -phase, whole.choices[phase]);
      }
    }
  }

  /** The choices for each part of a cut and for its complement, in turn. */
  private BestMappings[] solveParts(FunctionCut cut) {
    BestMappings[] literals = new BestMappings[2 * cut.parts().length];
    for (int part = 0; part < cut.parts().length; part++) {
      BestMappings[] choices = solve(cut.parts()[part]).choices;
      literals[Aig.literal(part, false)] = choices[0];
      literals[Aig.literal(part, true)] = choices[1];
    }
    return literals;
  }

  private void wire(Match match, BestMappings[] literals) {
    for (int input = literals.length / 2 - 1; input >= 0; input--) {
      inputs[input] = literals[match.literal(input)];
    }
  }

  /** Works out the bounds, and tells whether area and slew are within their limits. */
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
    return area <= areaLimit && gate.keepsSlewLimit;
  }

  private void consider(LinearGate gate, long truth, BestMappings choice) {
    if (bound(gate)
        && choice.wants(leastArea, timePrice * (leastTime + gate.slope * typicalLoad))) {
      SmoothMax smooth = evaluator.timer().smooth();
      choice.offer(
          gate.over(inputs, Float.POSITIVE_INFINITY, typicalLoad, truth, smooth),
          typicalLoad,
          timePrice);
      if (hasQuickerInput(gate)) {
        choice.offer(
            gate.over(inputs, leastTime, typicalLoad, truth, smooth), typicalLoad, timePrice);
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
    Phases whole = solve(Truth6.normal(truth));
    for (FunctionCut cut : cuts.of(Truth6.normal(truth))) {
      if (cut.leastArea() <= areaLimit) {
        BestMappings[] literals = solveParts(cut);
        for (Match match : library.matches().matches(cut.key() ^ phase)) {
          wire(match, literals);
          rank(linear(match.gate()), truth, sinks, count);
        }
      }
    }
    inputs[0] = whole.choices[1 - phase];
    rank(inverter, truth, sinks, count);
    List<ConeMapping> mappings = new ArrayList<>();
    ConeMapping existing = whole.choices[phase].small;
    if (existing != null && existing.gate() == null) {
      mappings.add(existing);
    }
    ranked.forEach(entry -> mappings.add(entry.mapping));
    return mappings;
  }

  private void rank(LinearGate smallest, long truth, SinkGroup sinks, int count) {
    float toBeat = ranked.size() < count ? Float.POSITIVE_INFINITY : ranked.get(count - 1).cost;
    if (!bound(smallest) || leastArea + timePrice * leastTime >= toBeat) {
      return;
    }
    float load = sinks.capacitanceWithWire(RISE);
    LinearGate gate = sized(smallest, load);
    if (!bound(gate) || leastArea + timePrice * (leastTime + gate.slope * load) >= toBeat) {
      return;
    }
    boolean bothMatter =
        SmoothMax.isConstrained(sinks.required(RISE))
            && SmoothMax.isConstrained(sinks.required(FALL));
    float skew = bothMatter ? (sinks.required(FALL) - sinks.required(RISE)) / 2 : 0;
    SmoothMax smooth = evaluator.timer().smooth();
    for (int quick = hasQuickerInput(gate) ? 1 : 0; quick >= 0; quick--) {
      ConeMapping mapping =
          gate.over(
              inputs, quick == 1 ? leastTime : Float.POSITIVE_INFINITY, typicalLoad, truth, smooth);
      float time =
          smooth.max(mapping.rise(load) + skew, mapping.fall(load) - skew)
              - smooth.max(skew, -skew);
      insert(new Ranked(mapping, mapping.area() + timePrice * time), count);
    }
  }

  /** The size of a gate that suits its load. */
  private LinearGate sized(LinearGate smallest, float load) {
    LinearGate best = smallest;
    float least = Float.POSITIVE_INFINITY;
    for (Gate gate : library.family(smallest.gate)) {
      LinearGate size = linear(gate);
      float cost =
          size.area
              + timePrice
                  * (size.meanDelays[0]
                      + size.slope * load
                      + inverter.slope * size.capacitances[0]);
      if (cost < least && size.keepsSlewLimit) {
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
