package synth.logic.aig;

import java.util.BitSet;

/** Measures and copies whole graphs. */
public final class Aigs {
  private Aigs() {}

  /** Looks up a literal in {@code images}, which holds a literal for each node. */
  public static int image(int[] images, int literal) {
    return Aig.notIf(images[Aig.node(literal)], Aig.isComplemented(literal));
  }

  /** Gives {@code target} an input for each of {@code source}, and returns the nodes' images. */
  public static int[] copyInputs(Aig source, Aig target) {
    int[] images = new int[source.nodeCount()];
    for (int index = 0; index < source.inputCount(); index++) {
      images[Aig.node(source.input(index))] = target.addInput();
    }
    return images;
  }

  /** Gives {@code target} the image of each output of {@code source}. */
  public static void copyOutputs(Aig source, int[] images, Aig target) {
    for (int index = 0; index < source.outputCount(); index++) {
      target.addOutput(image(images, source.output(index)));
    }
  }

  /** Builds the image of an AND node from the images of its fanins. */
  public static int copyAnd(AndGraph source, int node, int[] images, GateBuilder target) {
    return target.and(image(images, source.fanin0(node)), image(images, source.fanin1(node)));
  }

  /** Builds the logic that outputs read on the given input literals, and returns the outputs. */
  public static int[] append(Aig source, int[] inputs, GateBuilder target) {
    int[] images = new int[source.nodeCount()];
    int[] readers = fanoutCounts(source);
    for (int node = 1; node < images.length; node++) {
      if (source.isInput(node)) {
        images[node] = inputs[source.inputIndex(node)];
      } else if (readers[node] > 0) {
        images[node] = copyAnd(source, node, images, target);
      }
    }
    int[] outputs = outputs(source);
    for (int index = 0; index < outputs.length; index++) {
      outputs[index] = image(images, outputs[index]);
    }
    return outputs;
  }

  /** A copy with the inputs first, and without the ANDs that no output depends on. */
  public static Aig compact(Aig source) {
    Aig target = new Aig();
    for (int output : append(source, addInputs(target, source.inputCount()), target)) {
      target.addOutput(output);
    }
    return target;
  }

  /** A copy in which every node has the same literal, but which has no outputs yet. */
  public static Aig withoutOutputs(Aig source) {
    Aig target = new Aig();
    for (int node = 1; node < source.nodeCount(); node++) {
      if (source.isInput(node)) {
        target.addInput();
      } else {
        target.and(source.fanin0(node), source.fanin1(node));
      }
    }
    return target;
  }

  /** A compact copy whose ANDs are in order of level. */
  public static Aig sortedByLevel(Aig source) {
    int[] levels = levels(source, new int[source.inputCount()]);
    int[] readers = fanoutCounts(source);
    int[] firstAtLevel = new int[levels.length];
    int[] nextAtLevel = new int[levels.length];
    for (int node = levels.length - 1; node > 0; node--) {
      if (source.isAnd(node) && readers[node] > 0) {
        nextAtLevel[node] = firstAtLevel[levels[node]];
        firstAtLevel[levels[node]] = node;
      }
    }
    Aig target = new Aig();
    int[] images = copyInputs(source, target);
    for (int first : firstAtLevel) {
      for (int node = first; node != 0; node = nextAtLevel[node]) {
        images[node] = copyAnd(source, node, images, target);
      }
    }
    copyOutputs(source, images, target);
    return target;
  }

  /** Adds inputs and returns their literals. */
  public static int[] addInputs(Aig aig, int count) {
    int[] literals = new int[count];
    for (int index = 0; index < count; index++) {
      literals[index] = aig.addInput();
    }
    return literals;
  }

  /** The literals of all outputs. */
  public static int[] outputs(Aig aig) {
    int[] literals = new int[aig.outputCount()];
    for (int index = 0; index < literals.length; index++) {
      literals[index] = aig.output(index);
    }
    return literals;
  }

  /** Whether a node is the exclusive or of the two literals that its first fanin reads. */
  public static boolean isXor(Aig aig, int node) {
    if (!aig.isAnd(node)
        || !Aig.isComplemented(aig.fanin0(node))
        || !Aig.isComplemented(aig.fanin1(node))) {
      return false;
    }
    int both = Aig.node(aig.fanin0(node));
    int neither = Aig.node(aig.fanin1(node));
    return aig.isAnd(both)
        && aig.isAnd(neither)
        && aig.fanin0(both) == Aig.not(aig.fanin0(neither))
        && aig.fanin1(both) == Aig.not(aig.fanin1(neither));
  }

  /** How many outputs and live ANDs read each node; 0 if no output depends on it. */
  public static int[] fanoutCounts(Aig aig) {
    int[] counts = new int[aig.nodeCount()];
    for (int index = 0; index < aig.outputCount(); index++) {
      counts[Aig.node(aig.output(index))]++;
    }
    for (int node = counts.length - 1; node > 0; node--) {
      if (counts[node] > 0 && aig.isAnd(node)) {
        counts[Aig.node(aig.fanin0(node))]++;
        counts[Aig.node(aig.fanin1(node))]++;
      }
    }
    return counts;
  }

  /** Some nodes, and all that they depend on. */
  public static BitSet withFanin(Aig aig, BitSet roots) {
    BitSet cone = (BitSet) roots.clone();
    for (int node = cone.length() - 1; node > 0; node = cone.previousSetBit(node - 1)) {
      if (aig.isAnd(node)) {
        cone.set(Aig.node(aig.fanin0(node)));
        cone.set(Aig.node(aig.fanin1(node)));
      }
    }
    return cone;
  }

  /** The level of each node, when each input arrives at the given level. */
  public static int[] levels(Aig aig, int[] arrivals) {
    int[] levels = new int[aig.nodeCount()];
    for (int node = 1; node < levels.length; node++) {
      levels[node] =
          aig.isInput(node)
              ? arrivals[aig.inputIndex(node)]
              : 1
                  + Math.max(
                      levels[Aig.node(aig.fanin0(node))], levels[Aig.node(aig.fanin1(node))]);
    }
    return levels;
  }

  /** The level of the latest output, when each input arrives at the given level. */
  public static int depth(Aig aig, int[] arrivals) {
    int[] levels = levels(aig, arrivals);
    int depth = 0;
    for (int index = 0; index < aig.outputCount(); index++) {
      depth = Math.max(depth, levels[Aig.node(aig.output(index))]);
    }
    return depth;
  }

  /** The number of ANDs on the longest path. */
  public static int depth(Aig aig) {
    return depth(aig, new int[aig.inputCount()]);
  }
}
