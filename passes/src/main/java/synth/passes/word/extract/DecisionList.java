package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;

/**
 * A word that is the constant of the first test that holds. Tests and bits are literals of an AIG.
 *
 * @param otherwise the word if no test holds
 */
record DecisionList(IntList tests, List<Value> constants, Value otherwise) {
  // The runs of the simulation: with only the tests so far failing, and with one more literal set.
  private static final long SO_FAR = 1;
  private static final long IF_TRUE = 2;
  private static final long IF_FALSE = 4;

  /**
   * Reads a word as such a list, if three-valued simulation shows that it is one. Each condition
   * that the tests so far leave open gives the next test.
   */
  static Optional<DecisionList> of(Aig aig, Value word, IntList conditions) {
    IntList tests = new IntArrayList();
    List<Value> constants = new ArrayList<>();
    TernarySimulation values = new TernarySimulation(aig);
    propagate(aig, values);
    for (int condition : conditions) {
      if ((values.known(condition) & SO_FAR) != 0) {
        continue;
      }
      int test = deciding(aig, values, condition);
      values.force(test, IF_TRUE);
      values.force(Aig.not(test), IF_FALSE);
      propagate(aig, values);
      long settled =
          Arrays.stream(word.toArray()).mapToLong(values::known).reduce(-1, (a, b) -> a & b);
      // The last test settles the word either way, and the nearer constant comes first.
      Optional<Long> found =
          Stream.of(IF_TRUE, IF_FALSE)
              .filter(each -> (settled & each) != 0)
              .min(Comparator.comparing(each -> distance(constant(word, values, each), constants)));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      long run = found.get();
      tests.add(Aig.notIf(test, run == IF_FALSE));
      constants.add(constant(word, values, run));
      continueWith(aig, values, run == IF_TRUE ? IF_FALSE : IF_TRUE);
    }
    return Optional.of(
        new DecisionList(tests, constants, word.map(bit -> deciding(aig, values, bit))));
  }

  private static Value constant(Value word, TernarySimulation values, long run) {
    return word.map(bit -> (values.ones(bit) & run) != 0 ? Aig.TRUE : Aig.FALSE);
  }

  private static BigInteger distance(Value constant, List<Value> earlier) {
    Value last = earlier.isEmpty() ? constant : earlier.get(earlier.size() - 1);
    return constant.toBigInteger(false).subtract(last.toBigInteger(false)).abs();
  }

  private static void propagate(Aig aig, TernarySimulation values) {
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        values.propagate(node);
      }
    }
  }

  /** Gives all runs the values of one. */
  private static void continueWith(Aig aig, TernarySimulation values, long run) {
    for (int node = 1; node < aig.nodeCount(); node++) {
      int literal = Aig.literal(node);
      values.set(
          literal,
          (values.ones(literal) & run) != 0 ? -1 : 0,
          (values.zeros(literal) & run) != 0 ? -1 : 0);
    }
  }

  /** The constant, or the lowest literal, that a literal equals while the tests so far fail. */
  private static int deciding(Aig aig, TernarySimulation values, int literal) {
    if ((values.known(literal) & SO_FAR) != 0) {
      return (values.ones(literal) & SO_FAR) != 0 ? Aig.TRUE : Aig.FALSE;
    }
    int current = literal;
    while (aig.isAnd(Aig.node(current))) {
      int first = aig.fanin0(Aig.node(current));
      int second = aig.fanin1(Aig.node(current));
      if (((values.ones(first) | values.ones(second)) & SO_FAR) == 0) {
        break;
      }
      current =
          Aig.notIf(
              (values.ones(first) & SO_FAR) != 0 ? second : first, Aig.isComplemented(current));
    }
    return current;
  }
}
