package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;

/** What is known about the words of one graph, which the {@link Prover} consults as it goes. */
public interface Lemmas {
  /** Knows nothing. */
  Lemmas NONE =
      new Lemmas() {
        @Override
        public IntList wanted(Aig aig, FaninCone open) {
          return IntList.of();
        }

        @Override
        public Findings prove(Aig aig, Stimulus stimulus) {
          return new Findings(List.of(), new BitSet());
        }

        @Override
        public BitSet products() {
          return new BitSet();
        }

        @Override
        public List<Counter> counters() {
          return List.of();
        }

        @Override
        public int[] circuits(Aig aig) {
          return IntStream.range(0, aig.nodeCount()).toArray();
        }

        @Override
        public Unmatched unmatched(Aig aig) {
          return new Unmatched(new BitSet(), new BitSet(), new int[aig.nodeCount()]);
        }

        @Override
        public BitSet unmatchedOperations(Aig aig, FaninCone open) {
          return new BitSet();
        }

        @Override
        public Lemmas copied(int[] images) {
          return this;
        }
      };

  /** A full or half adder, by the nodes that it reads and those that it adds. */
  record Counter(IntList inputs, IntList outputs) {}

  /** Two literals that are equal. */
  record Equality(int first, int second) {}

  /**
   * Equalities that SAT would not find.
   *
   * @param awaited nodes too hard to sweep, for which a lemma may come once their fanins are merged
   */
  record Findings(List<Equality> proved, BitSet awaited) {}

  /**
   * The reference's logic that has not been merged with any of the other design.
   *
   * @param results those of the gates that are result bits of arithmetic operators
   * @param unknowns for each node, the literal that says that it stands for an X
   */
  record Unmatched(BitSet gates, BitSet results, int[] unknowns) {}

  /** The literals that should stay in the graph while the given logic is still in question. */
  IntList wanted(Aig aig, FaninCone open);

  /** What can be proved in the graph as it is now, which the stimulus simulates. */
  Findings prove(Aig aig, Stimulus stimulus);

  /** The nodes that are result bits of wide products and other sums of many rows. */
  BitSet products();

  /** The compressor trees of those sums, each counter after those that it reads. */
  List<Counter> counters();

  /** For each node, a number for the first circuit that has it: hint, candidate or reference. */
  int[] circuits(Aig aig);

  Unmatched unmatched(Aig aig);

  /** The indices of the reference's arithmetic operators that have unmatched results in a cone. */
  BitSet unmatchedOperations(Aig aig, FaninCone open);

  /** The lemmas about a copy of the graph. A node that was left behind has the image -1. */
  Lemmas copied(int[] images);
}
