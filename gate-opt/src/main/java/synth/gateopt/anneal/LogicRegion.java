package synth.gateopt.anneal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import synth.techmap.gates.Boundary;

/**
 * Mapped logic with its surroundings, as the annealer takes and returns it. Nothing in it is
 * changed once it is made.
 *
 * @param graph compact
 * @param boundary as it is before any register is flipped
 * @param flipped which of the {@code flips} the graph has taken
 * @param fixedArea the area of the cells around the logic, before any flip
 */
record LogicRegion(
    GateGraph graph,
    Boundary boundary,
    List<RegisterFlip> flips,
    BitSet flipped,
    double fixedArea) {
  LogicRegion with(GateGraph otherGraph, BitSet otherFlips) {
    return new LogicRegion(otherGraph.compact(), boundary, flips, otherFlips, fixedArea);
  }

  double area() {
    return graph.area()
        + fixedArea
        + flipped.stream().mapToDouble(flip -> flips.get(flip).areaChange()).sum();
  }

  /** The flip that takes a register from its present polarity to the other. */
  RegisterFlip nextFlip(int index) {
    RegisterFlip flip = flips.get(index);
    return flipped.get(index)
        ? new RegisterFlip(
            flip.input(),
            flip.output(),
            -flip.areaChange(),
            boundary.source(flip.input()),
            boundary.sink(flip.output()))
        : flip;
  }

  /** An editable copy of the boundary, with the flips taken. */
  Boundary flippedBoundary() {
    List<Boundary.Source> sources = new ArrayList<>(boundary.sources());
    List<Boundary.Sink> sinks = new ArrayList<>(boundary.sinks());
    for (int index = flipped.nextSetBit(0); index >= 0; index = flipped.nextSetBit(index + 1)) {
      RegisterFlip flip = flips.get(index);
      sources.set(flip.input(), flip.source());
      sinks.set(flip.output(), flip.sink());
    }
    return new Boundary(sources, sinks);
  }
}
