package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import synth.base.Workers;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.NodeSet;

/**
 * Optimises a large graph in parts, side by side. The parts are runs of a depth-first order, so
 * they hold whole cones, read only earlier parts, and do not depend on the number of threads. A
 * path's slack is shared out among its parts, so that they cannot each spend it.
 */
public final class Partitions {
  private record Part(Aig aig, LevelLimits limits, int[] inputs, int[] outputs) {}

  private final Aig aig;
  private final boolean strict;
  private final int[] boundaryLevels;

  /** The last gate that reads each node; beyond all gates if an output does. */
  private final int[] lastReaders;

  private Partitions(Aig aig, LevelLimits limits) {
    this.aig = aig;
    strict = limits.strict();
    boundaryLevels = limits.boundaryLevels(aig);
    lastReaders = new int[boundaryLevels.length];
    for (int node = 1 + aig.inputCount(); node < boundaryLevels.length; node++) {
      lastReaders[Aig.node(aig.fanin0(node))] = node;
      lastReaders[Aig.node(aig.fanin1(node))] = node;
    }

    for (int output : Aigs.outputs(aig)) {
      lastReaders[Aig.node(output)] = boundaryLevels.length;
    }
  }

  /** Applies an optimisation to parts of at most {@code size} gates, and joins the results. */
  public static Aig map(
      Aig source,
      LevelLimits limits,
      int size,
      Workers workers,
      BiFunction<Aig, LevelLimits, Aig> optimize) {
    if (source.andCount() <= size) {
      return optimize.apply(source, limits);
    }
    Aig aig = new EditableAig(source).toAig();
    List<Part> parts = new Partitions(aig, limits).split(size);
    List<Aig> results = workers.map(parts, part -> optimize.apply(part.aig(), part.limits()));
    Aig joined = new Aig();
    int[] images = Aigs.copyInputs(aig, joined);
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      int[] inputs = new int[part.inputs().length];
      for (int input = 0; input < inputs.length; input++) {
        inputs[input] = images[part.inputs()[input]];
      }
      int[] outputs = Aigs.append(results.get(index), inputs, joined);
      for (int output = 0; output < outputs.length; output++) {
        images[part.outputs()[output]] = outputs[output];
      }
    }
    Aigs.copyOutputs(aig, images, joined);
    return Aigs.compact(joined);
  }

  private List<Part> split(int size) {
    int count = (aig.andCount() + size - 1) / size;
    int firstGate = 1 + aig.inputCount();
    List<Part> parts = new ArrayList<>();
    NodeSet inputs = new NodeSet();
    int[] images = new int[boundaryLevels.length];
    for (long index = 0; index < count; index++) {
      int start = firstGate + (int) (aig.andCount() * index / count);
      int end = firstGate + (int) (aig.andCount() * (index + 1) / count);
      parts.add(extract(start, end, inputs, images));
    }
    return parts;
  }

  private Part extract(int start, int end, NodeSet seen, int[] images) {
    Aig part = new Aig();
    IntArrayList inputs = new IntArrayList();
    IntArrayList outputs = new IntArrayList();
    seen.clear();
    for (int gate = start; gate < end; gate++) {
      for (int fanin : new int[] {Aig.node(aig.fanin0(gate)), Aig.node(aig.fanin1(gate))}) {
        if (fanin < start && seen.add(fanin)) {
          inputs.add(fanin);
          images[fanin] = part.addInput();
        }
      }
    }
    for (int gate = start; gate < end; gate++) {
      images[gate] = Aigs.copyAnd(aig, gate, images, part);
      if (lastReaders[gate] >= end) {
        outputs.add(gate);
        part.addOutput(images[gate]);
      }
    }
    int[] arrivals = inputs.intStream().map(node -> boundaryLevels[node]).toArray();
    int[] requiredTimes = outputs.intStream().map(gate -> boundaryLevels[gate]).toArray();
    return new Part(
        part,
        new LevelLimits(arrivals, requiredTimes, strict),
        inputs.toIntArray(),
        outputs.toIntArray());
  }
}
