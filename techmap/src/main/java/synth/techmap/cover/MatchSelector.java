package synth.techmap.cover;

import static synth.techmap.gates.MappingParameters.TUNED;

import synth.logic.aig.Aig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable.Match;

/**
 * Chooses the gates for both phases of one node, once those of its cuts' leaves are chosen. By area
 * flow it changes nothing but that node, so several may work side by side.
 */
final class MatchSelector {

  private final Aig aig;
  private final MatchedCuts cuts;
  private final GateLibrary library;
  private final Boundary boundary;
  private final CellCover cover;
  private final CoverTiming timing;
  private final FanoutEstimates readers;
  private final boolean exact;
  private final BestMatch[] best;
  private final int[] pins = new int[Gate.MAX_INPUTS];

  /** How a match's area is counted. */
  enum AreaMeasure {
    AREA_FLOW,
    EXACT_AREA
  }

  MatchSelector(CoverPasses passes, AreaMeasure measure) {
    exact = measure == AreaMeasure.EXACT_AREA;
    cuts = passes.cuts;
    aig = cuts.aig();
    library = passes.library;
    boundary = passes.boundary;
    cover = passes.cover;
    timing = passes.timing;
    readers = passes.readers;
    best = new BestMatch[] {new BestMatch(library.inverter()), new BestMatch(library.inverter())};
  }

  void visit(int node) {
    if (!aig.isAnd(node)) {
      visitInput(node);
    } else if (exact && !cover.isReferenced(node)) {
      updateArrivals(node);
    } else {
      visitAnd(node);
    }
  }

  /** A node outside the cover keeps the gates that area flow gave it. */
  private void updateArrivals(int node) {
    int first = Aig.literal(node, cover.isInverted(Aig.literal(node, false)));
    for (int phase = 0; phase < 2; phase++) {
      int literal = first ^ phase;
      Gate gate = cover.gate(literal);
      for (int pin = 0; pin < gate.inputCount(); pin++) {
        pins[pin] = cover.fanin(literal, pin);
      }
      timing.arrivals[literal] = arrivalOf(gate, pins, literal);
    }
  }

  private void visitInput(int node) {
    int negative = Aig.literal(node, true);
    Gate inverter = boundary.source(aig.inputIndex(node)).inverter(library);
    timing.arrivals[Aig.not(negative)] = timing.inputArrival(node);
    invert(negative, inverter);
    cover.flows[negative] = inverter.coverArea() / readers.byLiteral[negative];
  }

  private void visitAnd(int node) {
    int positive = Aig.literal(node, false);
    int positiveReaders = cover.readers(positive);
    int negativeReaders = cover.readers(Aig.not(positive));
    if (exact) {
      cover.dereference(node);
    }
    findBest(positive);
    findBest(Aig.not(positive));
    boolean shared =
        exact ? positiveReaders + negativeReaders > 1 : readers.byNode[node] > TUNED.sharedFanout();
    int inverted = phaseToInvert(positive, positiveReaders, negativeReaders, shared);
    for (int phase = 0; phase < 2; phase++) {
      cover.choose(positive + phase, best[phase].gate, best[phase].fanins, best[phase].site);
      timing.arrivals[positive + phase] = best[phase].arrival;
    }
    if (inverted >= 0) {
      invert(positive + inverted, library.inverter());
    }
    if (exact) {
      for (int literal = positive; literal <= Aig.not(positive); literal++) {
        if (cover.references[literal] > 0) {
          cover.reference(literal);
        }
      }
      cover.finishDereference();
    } else {
      shareFlow(positive, inverted, shared ? positiveReaders - negativeReaders : 0);
    }
  }

  /** The phase that is best made by an inverter from the other, or -1 if both get a gate. */
  private int phaseToInvert(
      int positive, int positiveReaders, int negativeReaders, boolean shared) {
    double inverter = library.inverter().coverArea();
    boolean both = positiveReaders > 0 && negativeReaders > 0;
    int chosen = -1;
    double least = both ? best[0].cost + best[1].cost : Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < 2; phase++) {
      BestMatch own = best[phase];
      BestMatch other = best[phase ^ 1];
      double arrival = other.arrival + timing.inversionDelay(library.inverter(), positive + phase);
      double limit = own.costLimit(arrival);
      boolean unread = (phase == 0 ? positiveReaders : negativeReaders) == 0;
      boolean onlyOtherRead = unread && positiveReaders + negativeReaders > 0;
      if (limit == Double.POSITIVE_INFINITY) {
        return phase;
      }
      double cost = other.cost + (onlyOtherRead ? 0 : inverter);
      boolean pays = both || other.cost + inverter < limit || (shared && onlyOtherRead);
      if (limit >= 0 && pays && cost < least) {
        least = cost;
        chosen = phase;
      }
    }
    return chosen;
  }

  /**
   * All readers share the cheaper phase's cone, and the readers of a phase share what it adds. A
   * phase in the minority is charged an inverter, which draws the readers to one phase.
   */
  private void shareFlow(int positive, int inverted, int positiveMajority) {
    double inverter = library.inverter().coverArea();
    double base = inverted >= 0 ? best[inverted ^ 1].cost : Math.min(best[0].cost, best[1].cost);
    for (int phase = 0; phase < 2; phase++) {
      double extra = phase == inverted ? inverter : best[phase].cost - base;
      if (phase == 0 ? positiveMajority < 0 : positiveMajority > 0) {
        extra = inverted == (phase ^ 1) ? extra : Math.max(extra, inverter);
      }
      cover.flows[positive + phase] =
          base / readers.byNode[Aig.node(positive)] + extra / readers.byLiteral[positive + phase];
    }
  }

  private void invert(int literal, Gate inverter) {
    pins[0] = Aig.not(literal);
    cover.choose(literal, inverter, pins, CellCover.NO_SITE);
    timing.arrivals[literal] = timing.arrivals[pins[0]] + timing.inversionDelay(inverter, literal);
  }

  private void findBest(int literal) {
    BestMatch candidate = best[Aig.isComplemented(literal) ? 1 : 0];
    double required = timing.required[literal];
    if (required == CoverTiming.NEVER && !cover.isLive(literal) && cover.references[literal] == 0) {
      required = timing.required[Aig.not(literal)];
    }
    candidate.reset(required);
    int[] row = cuts.rows()[Aig.node(literal)];
    for (int cut = 0; cut < row.length; cut = MatchedCuts.next(row, cut)) {
      int key = Aig.notIf(MatchedCuts.keyOf(row, cut), Aig.isComplemented(literal));
      for (Match match : library.matches().matches(key)) {
        Gate gate = match.gate();
        if (candidate.cannotBeBeatenAt(gate.coverArea())) {
          continue;
        }
        int[] fanins = pins;
        double[] flows = cover.flows;
        double flow = 0;
        for (int pin = 0, count = gate.inputCount(); pin < count; pin++) {
          int wire = match.literal(pin);
          fanins[pin] = Aig.literal(MatchedCuts.leafOf(row, cut, Aig.node(wire))) | (wire & 1);
          flow += flows[fanins[pin]];
        }
        if (exact || !candidate.cannotBeBeatenAt(gate.coverArea() + flow)) {
          consider(candidate, literal, gate, flow);
        }
      }
    }
    for (AdderSites.AdderOutput output : cuts.adders().outputsOf(Aig.node(literal))) {
      if (output.literal() == literal) {
        consider(candidate, output);
      }
    }
  }

  private void consider(BestMatch candidate, int literal, Gate gate, double flow) {
    double arrival = arrivalOf(gate, pins, literal);
    double limit = candidate.costLimit(arrival) - gate.coverArea();
    if (limit < 0) {
      return;
    }
    double cone = exact ? cover.addedArea(pins, gate.inputCount(), limit) : flow;
    if (cone <= limit) {
      candidate.take(gate, pins, CellCover.NO_SITE, gate.coverArea() + cone, arrival);
    }
  }

  /**
   * In area flow an adder's output pays for half of its cell, if the other output is likely to be
   * wanted.
   */
  private void consider(BestMatch candidate, AdderSites.AdderOutput output) {
    Gate gate = output.gate();
    double arrival = arrivalOf(gate, output.fanins(), output.literal());
    double limit = candidate.costLimit(arrival);
    boolean partnerWanted =
        readers.isLearnt()
            ? cover.isReferenced(output.partner())
            : gate.inputCount() > 2 || readers.byNode[output.partner()] > TUNED.sharedFanout();
    pins[0] = cover.slotOf(output);
    double cost =
        exact
            ? cover.addedArea(pins, 1, limit)
            : (gate.coverArea() + flowOf(gate, output.fanins())) / (partnerWanted ? 2 : 1);
    if (limit >= 0 && cost <= limit) {
      candidate.take(gate, output.fanins(), cover.slotOf(output), cost, arrival);
    }
  }

  private double arrivalOf(Gate gate, int[] fanins, int literal) {
    double[] arrivals = timing.arrivals;
    double[] delays = library.pinDelays(gate);
    double latest = Double.NEGATIVE_INFINITY;
    for (int pin = 0; pin < delays.length; pin++) {
      double time = arrivals[fanins[pin]] + delays[pin];
      latest = time > latest ? time : latest;
    }
    return latest + timing.loadDelay(gate, literal);
  }

  private double flowOf(Gate gate, int[] fanins) {
    double flow = 0;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      flow += cover.flows[fanins[pin]];
    }
    return flow;
  }
}
