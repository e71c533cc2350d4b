package synth.techmap.cover;

import java.util.Arrays;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable.Match;

/**
 * Chooses a gate for both phases of every node, in passes from the inputs to the outputs.
 *
 * <p>Area flow shares a cone's area among its expected readers, which gives a global view; exact
 * area then counts what each choice really adds to the cover. A pass never makes a literal later
 * than required if the pass before met that time.
 */
final class Covering {
  /** The weight of the last cover's fanouts against the earlier estimate. */
  private static final double RECENT_WEIGHT = 0.6;

  private static final double SHARED = 1.5;

  private final Aig aig;
  private final int[][] cuts;
  private final AdderSites adders;
  private final GateLibrary library;
  private final Boundary boundary;
  private final Cover cover;
  private final CoverTiming timing;
  private final double[] nodeReaders;
  private final double[] literalReaders;
  private final Candidate[] best;
  private final int[] pins = new int[Gate.MAX_INPUTS];
  private boolean exact;
  private boolean counted;

  Covering(
      Aig aig,
      int[][] cuts,
      AdderSites adders,
      int[] fanouts,
      GateLibrary library,
      Boundary boundary) {
    this.aig = aig;
    this.cuts = cuts;
    this.adders = adders;
    this.library = library;
    this.boundary = boundary;
    cover = new Cover(aig, adders.sites());
    timing = new CoverTiming(aig, cover, library, boundary);
    nodeReaders = new double[aig.nodeCount()];
    literalReaders = new double[2 * aig.nodeCount()];
    Arrays.setAll(nodeReaders, node -> Math.max(1, fanouts[node]));
    Arrays.setAll(literalReaders, literal -> nodeReaders[Aig.node(literal)]);
    best = new Candidate[] {new Candidate(library.inverter()), new Candidate(library.inverter())};
    timing.estimateLoads(nodeReaders);
  }

  /** Covers for the earliest arrivals under fresh load estimates; returns the longest path. */
  double minimiseDelay() {
    timing.estimateLoads(nodeReaders);
    Arrays.fill(timing.required, Double.NEGATIVE_INFINITY);
    minimiseFlow();
    return timing.longestPath();
  }

  double longestPath() {
    return timing.longestPath();
  }

  /** Makes the next pass keep all paths within {@code length}. */
  void require(double length) {
    timing.require(length);
  }

  void minimiseFlow() {
    exact = false;
    visitAll();
    cover.recount();
    counted = true;
    for (int node = 1; node < nodeReaders.length; node++) {
      int positive = cover.readers(2 * node);
      int negative = cover.readers(2 * node + 1);
      nodeReaders[node] = blend(nodeReaders[node], positive + negative);
      literalReaders[2 * node] = blend(literalReaders[2 * node], positive);
      literalReaders[2 * node + 1] = blend(literalReaders[2 * node + 1], negative);
    }
  }

  void minimiseExactArea() {
    exact = true;
    visitAll();
  }

  GateGraph toGraph() {
    return cover.toGraph();
  }

  private static double blend(double estimate, int actual) {
    return (1 - RECENT_WEIGHT) * estimate + RECENT_WEIGHT * Math.max(1, actual);
  }

  private void visitAll() {
    Budget.checkInterrupt();
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        visitAnd(node);
      } else {
        visitInput(node);
      }
    }
  }

  private void visitInput(int node) {
    int negative = Aig.literal(node, true);
    Gate inverter = boundary.source(aig.inputIndex(node)).inverter(library);
    timing.arrivals[Aig.not(negative)] = timing.inputArrival(node);
    invert(negative, inverter);
    cover.flows[negative] = inverter.area() / literalReaders[negative];
  }

  private void visitAnd(int node) {
    int positive = Aig.literal(node, false);
    int positiveReaders = cover.readers(positive);
    int negativeReaders = cover.readers(positive + 1);
    if (exact) {
      cover.release(node);
    }
    findBest(positive);
    findBest(positive + 1);
    boolean shared = exact ? positiveReaders + negativeReaders > 1 : nodeReaders[node] > SHARED;
    int inverted = phaseToInvert(positive, positiveReaders, negativeReaders, shared);
    for (int phase = 0; phase < 2; phase++) {
      cover.choose(positive + phase, best[phase].gate, best[phase].fanins, best[phase].site);
      timing.arrivals[positive + phase] = best[phase].arrival;
    }
    if (inverted >= 0) {
      invert(positive + inverted, library.inverter());
    }
    if (exact) {
      for (int literal = positive; literal <= positive + 1; literal++) {
        if (cover.references[literal] > 0) {
          cover.acquire(literal);
        }
      }
      cover.finishRelease();
    } else {
      shareFlow(positive, inverted, shared ? positiveReaders - negativeReaders : 0);
    }
  }

  /** The phase that is best made by an inverter from the other, or -1 if both get a gate. */
  private int phaseToInvert(
      int positive, int positiveReaders, int negativeReaders, boolean shared) {
    double inverter = library.inverter().area();
    boolean both = positiveReaders > 0 && negativeReaders > 0;
    int chosen = -1;
    double least = both ? best[0].cost + best[1].cost : Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < 2; phase++) {
      Candidate own = best[phase];
      Candidate other = best[phase ^ 1];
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
    double inverter = library.inverter().area();
    double base = inverted >= 0 ? best[inverted ^ 1].cost : Math.min(best[0].cost, best[1].cost);
    for (int phase = 0; phase < 2; phase++) {
      double extra = phase == inverted ? inverter : best[phase].cost - base;
      if (phase == 0 ? positiveMajority < 0 : positiveMajority > 0) {
        extra = inverted == (phase ^ 1) ? extra : Math.max(extra, inverter);
      }
      cover.flows[positive + phase] =
          base / nodeReaders[Aig.node(positive)] + extra / literalReaders[positive + phase];
    }
  }

  private void invert(int literal, Gate inverter) {
    pins[0] = Aig.not(literal);
    cover.choose(literal, inverter, pins, Cover.NO_SITE);
    timing.arrivals[literal] = timing.arrivals[pins[0]] + timing.inversionDelay(inverter, literal);
  }

  private void findBest(int literal) {
    Candidate candidate = best[literal & 1];
    double required = timing.required[literal];
    if (required == CoverTiming.NEVER && !cover.isLive(literal) && cover.references[literal] == 0) {
      required = timing.required[Aig.not(literal)];
    }
    candidate.reset(required);
    int[] row = cuts[Aig.node(literal)];
    for (int at = 0; at < row.length; at += 2 + row[at + 1]) {
      for (Match match : library.matches().matches(row[at] ^ (literal & 1))) {
        Gate gate = match.gate();
        for (int pin = 0; pin < gate.inputCount(); pin++) {
          int wire = match.literal(pin);
          pins[pin] = 2 * row[at + 2 + (wire >> 1)] + (wire & 1);
        }
        consider(candidate, literal, gate);
      }
    }
    for (AdderSites.Tap tap : adders.tapsOf(Aig.node(literal))) {
      if (tap.literal() == literal) {
        consider(candidate, tap);
      }
    }
  }

  private void consider(Candidate candidate, int literal, Gate gate) {
    double arrival = arrivalOf(gate, pins, literal);
    double limit = candidate.costLimit(arrival) - gate.area();
    if (limit < 0) {
      return;
    }
    double cone = exact ? cover.addedArea(pins, gate.inputCount(), limit) : flowOf(gate, pins);
    if (cone <= limit) {
      candidate.take(gate, pins, Cover.NO_SITE, gate.area() + cone, arrival);
    }
  }

  /** In area flow a tap pays for half of its cell, if the other output is likely to be wanted. */
  private void consider(Candidate candidate, AdderSites.Tap tap) {
    Gate gate = tap.gate();
    double arrival = arrivalOf(gate, tap.fanins(), tap.literal());
    double limit = candidate.costLimit(arrival);
    boolean partnerWanted =
        counted
            ? cover.references[2 * tap.partner()] + cover.references[2 * tap.partner() + 1] > 0
            : gate.inputCount() > 2 || nodeReaders[tap.partner()] > SHARED;
    pins[0] = cover.slotOf(tap);
    double cost =
        exact
            ? cover.addedArea(pins, 1, limit)
            : (gate.area() + flowOf(gate, tap.fanins())) / (partnerWanted ? 2 : 1);
    if (limit >= 0 && cost <= limit) {
      candidate.take(gate, tap.fanins(), cover.slotOf(tap), cost, arrival);
    }
  }

  private double arrivalOf(Gate gate, int[] fanins, int literal) {
    double latest = Double.NEGATIVE_INFINITY;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      double time = timing.arrivals[fanins[pin]] + timing.pinDelay(gate, pin);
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
