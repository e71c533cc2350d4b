package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;
import synth.logic.sat.Patterns;

/** The values of a growing graph's nodes under random patterns and recent counterexamples. */
final class Signatures {
  static final int WORDS = 40;

  /** The words that stay random. */
  private static final int RANDOM_WORDS = 10;

  /** The patterns made of one counterexample. Half of them differ from it in one input. */
  private static final int NEIGHBOURS = 16;

  private static final int PER_WORD = Long.SIZE / NEIGHBOURS;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<long[]> values = new ArrayList<>();
  private final Patterns patterns;
  private Aig aig;
  private int counterexamples;

  Signatures(Aig aig) {
    this.aig = aig;
    patterns = new Patterns(aig.inputCount(), WORDS, /* seed= */ 1);
    values.add(new long[WORDS]);
    follow(aig);
  }

  /** Goes on with a graph that begins with all nodes of the last one. */
  void follow(Aig grown) {
    aig = grown;
    for (int node = values.size(); node < aig.nodeCount(); node++) {
      long[] words = new long[WORDS];
      for (int word = 0; word < WORDS; word++) {
        words[word] = aig.isAnd(node) ? and(node, word) : patterns.get(word, aig.inputIndex(node));
      }
      values.add(words);
    }
  }

  /** Takes in a {@linkplain Solver#model model}, in place of the oldest one. */
  void add(IntList model) {
    int slot = counterexamples++ % ((WORDS - RANDOM_WORDS) * PER_WORD);
    int word = RANDOM_WORDS + slot / PER_WORD;
    int first = slot % PER_WORD * NEIGHBOURS;
    long lanes = ((1L << NEIGHBOURS) - 1) << first;
    for (int literal : model.toIntArray()) {
      long[] input = ofInput(Aig.node(literal));
      input[word] = Aig.isComplemented(literal) ? input[word] & ~lanes : input[word] | lanes;
    }
    for (int lane = NEIGHBOURS / 2; lane < NEIGHBOURS && !model.isEmpty(); lane++) {
      ofInput(Aig.node(model.getInt(random.nextInt(model.size()))))[word] ^= 1L << (first + lane);
    }
    for (int node = 1; node < values.size(); node++) {
      if (aig.isAnd(node)) {
        values.get(node)[word] = and(node, word);
      }
    }
  }

  /** A literal's words, which the caller must not change. */
  long[] of(int literal) {
    long[] words = values.get(Aig.node(literal));
    return Aig.isComplemented(literal) ? not(words) : words;
  }

  private long[] ofInput(int index) {
    return values.get(Aig.node(aig.input(index)));
  }

  private long and(int node, int word) {
    int first = aig.fanin0(node);
    int second = aig.fanin1(node);
    return (values.get(Aig.node(first))[word] ^ Aig.complementMask(first))
        & (values.get(Aig.node(second))[word] ^ Aig.complementMask(second));
  }

  /** The words of a small graph's outputs, given those of its inputs. */
  static long[][] simulate(Aig small, long[][] inputs) {
    long[][] nodes = new long[small.nodeCount()][];
    nodes[0] = new long[WORDS];
    for (int node = 1; node < nodes.length; node++) {
      nodes[node] =
          small.isAnd(node)
              ? and(
                  nodes[Aig.node(small.fanin0(node))],
                  Aig.complementMask(small.fanin0(node)),
                  nodes[Aig.node(small.fanin1(node))],
                  Aig.complementMask(small.fanin1(node)))
              : inputs[small.inputIndex(node)];
    }
    long[][] outputs = new long[small.outputCount()][];
    for (int index = 0; index < outputs.length; index++) {
      long[] words = nodes[Aig.node(small.output(index))];
      outputs[index] = Aig.isComplemented(small.output(index)) ? not(words) : words;
    }
    return outputs;
  }

  private static long[] and(long[] first, long firstMask, long[] second, long secondMask) {
    long[] result = new long[WORDS];
    for (int word = 0; word < WORDS; word++) {
      result[word] = (first[word] ^ firstMask) & (second[word] ^ secondMask);
    }
    return result;
  }

  static long[] and(long[] first, long[] second) {
    return and(first, 0, second, 0);
  }

  static long[] andNot(long[] first, long[] second) {
    return and(first, 0, second, ~0L);
  }

  static long[] not(long[] words) {
    return and(words, ~0L, words, ~0L);
  }

  static long[] or(long[] first, long[] second) {
    return not(and(first, ~0L, second, ~0L));
  }

  static long[] xor(long[] first, long[] second) {
    long[] result = new long[WORDS];
    for (int word = 0; word < WORDS; word++) {
      result[word] = first[word] ^ second[word];
    }
    return result;
  }

  static int count(long[] words) {
    return countCommon(words, words);
  }

  static int countCommon(long[] first, long[] second) {
    int count = 0;
    for (int word = 0; word < WORDS; word++) {
      count += Long.bitCount(first[word] & second[word]);
    }
    return count;
  }
}
