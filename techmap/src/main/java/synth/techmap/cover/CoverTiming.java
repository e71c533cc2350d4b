package synth.techmap.cover;

import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** Arrival and required times of a cover's literals, under loads estimated from their fanouts. */
final class CoverTiming {
  static final double NEVER = Double.POSITIVE_INFINITY;

  final double[] arrivals;
  final double[] required;

  private final Aig aig;
  private final CellCover cover;
  private final GateLibrary library;
  private final Boundary boundary;
  private final double[] loads;

  CoverTiming(Aig aig, CellCover cover, GateLibrary library, Boundary boundary) {
    this.aig = aig;
    this.cover = cover;
    this.library = library;
    this.boundary = boundary;
    arrivals = new double[2 * aig.nodeCount()];
    required = new double[arrivals.length];
    loads = new double[arrivals.length];
    Arrays.fill(required, NEVER);
  }

  /** Gives both phases of each node the load of its expected readers. */
  void estimateLoads(double[] readersByNode) {
    for (int literal = 0; literal < loads.length; literal++) {
      loads[literal] = readersByNode[Aig.node(literal)] * library.typicalCapacitance();
    }
    for (int index = 0; index < aig.outputCount(); index++) {
      loads[aig.output(index)] += boundary.sink(index).load() - library.typicalCapacitance();
    }
  }

  /** The part of a gate's delay that is due to the load on {@code literal}. */
  double loadDelay(Gate gate, int literal) {
    return library.bufferedDelay(gate.timing().meanSlope() * loads[literal]);
  }

  /** The delay from a pin, with what its capacitance adds to a typical driver's. */
  double pinDelay(Gate gate, int pin) {
    return library.pinDelay(gate, pin);
  }

  /** The delay of making a literal from its complement. */
  double inversionDelay(Gate inverter, int literal) {
    return pinDelay(inverter, 0) + loadDelay(inverter, literal);
  }

  double inputArrival(int node) {
    Boundary.Source source = boundary.source(aig.inputIndex(node));
    return source.meanArrival()
        + library.bufferedDelay(source.meanSlope() * loads[Aig.literal(node, false)]);
  }

  /** The length of the longest path. */
  double longestPath() {
    double longest = 0;
    for (int index = 0; index < aig.outputCount(); index++) {
      longest = Math.max(longest, arrivals[aig.output(index)] + boundary.sink(index).meanMargin());
    }
    return longest;
  }

  /** Sets required times so that no path grows beyond {@code length}. */
  void require(double length) {
    Arrays.fill(required, NEVER);
    for (int index = 0; index < aig.outputCount(); index++) {
      int literal = aig.output(index);
      required[literal] = Math.min(required[literal], length - boundary.sink(index).meanMargin());
    }
    for (int node = aig.nodeCount() - 1; node > 0; node--) {
      int last = Aig.literal(node, cover.isInverted(Aig.literal(node, true)));
      requireFanins(last);
      requireFanins(Aig.not(last));
    }
  }

  private void requireFanins(int literal) {
    if (cover.isLive(literal) && cover.hasGate(literal)) {
      Gate gate = cover.gate(literal);
      double start = required[literal] - loadDelay(gate, literal);
      for (int pin = 0; pin < gate.inputCount(); pin++) {
        int fanin = cover.fanin(literal, pin);
        required[fanin] = Math.min(required[fanin], start - pinDelay(gate, pin));
      }
    }
  }
}
