package synth.gateopt.anneal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Boundary;
import synth.timing.power.NetWaves.Wave;

/**
 * Mapped logic with its surroundings, as the annealer takes and returns it. Nothing in it is
 * changed once it is made.
 *
 * @param graph compact
 * @param boundary as it is before any register is flipped
 * @param flipped which of the {@code flips} the graph has taken
 * @param fixedArea the area of the cells around the logic, before any flip
 * @param activity that of the inputs before any flip, if power is priced
 */
public record LogicRegion(
    GateGraph graph,
    Boundary boundary,
    List<RegisterFlip> flips,
    BitSet flipped,
    double fixedArea,
    GraphPower.@Nullable Inputs activity) {
  public LogicRegion with(GateGraph otherGraph, BitSet otherFlips) {
    return new LogicRegion(otherGraph.compact(), boundary, flips, otherFlips, fixedArea, activity);
  }

  /** With the price of its gates' power. */
  public double area() {
    GraphPower.Inputs inputs = flippedActivity();
    return graph.area()
        + (inputs == null ? 0 : new GraphPower(graph, inputs, graph.nodeCount()).total())
        + fixedArea
        + flipped.stream().mapToDouble(flip -> flips.get(flip).areaChange()).sum();
  }

  /** The flip that takes a register from its present polarity to the other. */
  public RegisterFlip nextFlip(int index) {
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

  public GraphPower.@Nullable Inputs flippedActivity() {
    if (activity == null) {
      return null;
    }
    List<Wave> waves = new ArrayList<>(activity.waves());
    flipped.stream()
        .map(flip -> flips.get(flip).input())
        .forEach(input -> waves.set(input, waves.get(input).inverted()));
    return new GraphPower.Inputs(activity.sample(), waves);
  }

  /** An editable copy of the boundary, with the flips taken. */
  public Boundary flippedBoundary() {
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
