package synth.gateopt.anneal.window;

import java.util.Arrays;
import synth.base.QuickMath;
import synth.gateopt.anneal.graph.GateGraph;
import synth.logic.aig.Aig;
import synth.logic.truth.TruthTables;
import synth.techmap.gates.Gate;
import synth.techmap.gates.SumOfProducts;

/**
 * The truth tables of a window's nodes over its leaves, and the assignments for which the root must
 * be 1 or 0. The root is free wherever flipping it changes no gate that is read from outside.
 */
public final class WindowSimulation {
  static final int MAX_WORDS = TruthTables.words(DontCareWindow.MAX_LEAVES);

  private static final int MAX_DOWNSTREAM = 24;
  private static final int SPARE_ROW = (DontCareWindow.MAX_NODES + 2 * MAX_DOWNSTREAM) * MAX_WORDS;

  /** The truth table of each leaf. */
  private static final long[] VARIABLES = new long[DontCareWindow.MAX_LEAVES * MAX_WORDS];

  static {
    for (int at = 0; at < VARIABLES.length; at++) {
      VARIABLES[at] = TruthTables.variable(at / MAX_WORDS, at % MAX_WORDS);
    }
  }

  /** A row of {@link #words} for each place in the window's nodes, then the downstream gates. */
  final long[] tables = new long[SPARE_ROW + MAX_WORDS];

  final long[] on = new long[MAX_WORDS];
  final long[] off = new long[MAX_WORDS];
  int words;

  private final int[] faninRows = new int[Gate.MAX_INPUTS];

  public void compute(GateGraph graph, DontCareWindow window) {
    words = TruthTables.words(window.leafCount());
    int count = window.nodes.size();
    for (int place = 0; place < window.leafCount(); place++) {
      setLeaf(place, window.nodes.get(place));
    }
    for (int place = window.leafCount(); place < count; place++) {
      simulate(graph, window, window.nodes.get(place), place, count);
    }
    int flipped = count + window.downstream.size();
    Arrays.fill(on, 0, words, 0);
    for (int place = 0; place < window.downstream.size(); place++) {
      int node = window.downstream.get(place);
      simulate(graph, window, node, count + place, count);
      if (place == 0) {
        for (int word = 0; word < words; word++) {
          tables[flipped * words + word] = ~tables[count * words + word];
        }
      } else {
        simulate(graph, window, node, flipped + place, flipped);
      }
      if (window.isObserved(node)) {
        for (int word = 0; word < words; word++) {
          on[word] |=
              tables[(count + place) * words + word] ^ tables[(flipped + place) * words + word];
        }
      }
    }
    for (int word = 0; word < words; word++) {
      off[word] = on[word] & ~tables[count * words + word];
      on[word] ^= off[word];
    }
  }

  /** The value of the node at a place under one assignment to the leaves. */
  long bit(int place, int pattern) {
    return (tables[place * words + (pattern >> 6)] >>> pattern) & 1;
  }

  private void setLeaf(int place, int node) {
    if (node <= GateGraph.TRUE) {
      Arrays.fill(tables, place * words, (place + 1) * words, -node);
    } else {
      System.arraycopy(VARIABLES, place * MAX_WORDS, tables, place * words, words);
    }
  }

  /** Computes a gate into a row, reading downstream gates from the rows that start at a base. */
  private void simulate(
      GateGraph graph, DontCareWindow window, int node, int row, int downstreamBase) {
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      int fanin = graph.fanin(node, pin);
      faninRows[pin] =
          words
              * (window.nodes.contains(fanin)
                  ? window.nodes.placeOf(fanin)
                  : downstreamBase + window.downstream.placeOf(fanin));
    }
    SumOfProducts form = graph.gate(node).form();
    int target = row * words;
    boolean isFirst = true;
    for (int cube : form.cubes()) {
      multiply(cube, isFirst ? target : SPARE_ROW);
      for (int word = 0; !isFirst && word < words; word++) {
        tables[target + word] |= tables[SPARE_ROW + word];
      }
      isFirst = false;
    }
    for (int word = 0; (isFirst || form.inversion() != 0) && word < words; word++) {
      tables[target + word] = (isFirst ? 0 : tables[target + word]) ^ form.inversion();
    }
  }

  /** Computes a product of the fanins' literals, two at a time. */
  private void multiply(int cube, int target) {
    long[] rows = tables;
    int count = words;
    int rest = cube & (cube - 1);
    int literal = QuickMath.lowestBit(cube);
    int first = faninRows[Aig.node(literal)];
    long firstMask = Aig.complementMask(literal);
    do {
      literal = rest == 0 ? literal : QuickMath.lowestBit(rest);
      int second = faninRows[Aig.node(literal)];
      long secondMask = Aig.complementMask(literal);
      for (int word = 0; word < count; word++) {
        rows[target + word] = (rows[first + word] ^ firstMask) & (rows[second + word] ^ secondMask);
      }
      first = target;
      firstMask = 0;
      rest &= rest - 1;
    } while (rest != 0);
  }
}
