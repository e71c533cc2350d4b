package synth.passes.word;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Value;
import synth.passes.datapath.Style;

/** Random mixtures of operators and multiplexers must behave the same after all word passes. */
class RandomWordsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 40);
  private static final int WIDTH = 6;

  @Test
  void optimisationRefinesRandomNetlists() {
    for (int seed = 0; seed < SEEDS; seed++) {
      try {
        new Generator(seed).bench().optimized(Style.values()[seed % 4 % 3]);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private static final class Generator {
    private final SplittableRandom random;
    private final Bench bench = new Bench();
    private final Circuit circuit = bench.circuit;
    private final Value control = bench.input(3);
    private final List<Value> words =
        new ArrayList<>(List.of(bench.input(WIDTH), bench.input(WIDTH), bench.input(WIDTH)));

    Generator(int seed) {
      random = new SplittableRandom(seed);
    }

    Bench bench() {
      for (int output = 0; output < 3; output++) {
        words.add(tree(3));
        bench.output(words.get(words.size() - 1).slice(0, WIDTH - random.nextInt(2)));
      }
      return bench;
    }

    private Value tree(int depth) {
      return switch (depth == 0 ? 4 : random.nextInt(5)) {
        case 0, 1 -> circuit.mux(condition(), tree(depth - 1), tree(depth - 1));
        case 2 -> caseOf(depth);
        case 3 -> circuit.select(control, List.of(operand(), tree(depth - 1), operand()));
        default ->
            random.nextInt(12) == 0
                ? Value.filled(Net.X, WIDTH)
                : expression(1 + random.nextInt(2));
      };
    }

    private Value caseOf(int depth) {
      int arms = depth == 1 ? 7 : 2;
      return circuit.choice(
          Value.generate(arms, arm -> circuit.equal(control, arm)),
          IntStream.range(0, arms).mapToObj(arm -> tree(depth - 1)).toList(),
          tree(depth - 1));
    }

    private int condition() {
      return switch (random.nextInt(4)) {
        case 0 -> circuit.less(operand(), operand(), random.nextBoolean());
        case 1 -> circuit.equal(control, random.nextInt(8));
        default -> control.get(random.nextInt(3));
      };
    }

    private Value expression(int depth) {
      if (depth == 0) {
        return operand();
      }
      Value left = expression(depth - 1);
      return switch (random.nextInt(12)) {
        case 0, 1 -> operand();
        case 2 ->
            circuit.shift(
                Operator.Shift.Kind.values()[random.nextInt(3)], left, operand().slice(0, 3));
        case 3 ->
            circuit.arithmetic(
                Kind.values()[random.nextInt(Kind.values().length)], left, operand());
        case 4 -> circuit.and(left, Value.filled(condition(), WIDTH));
        default ->
            circuit.arithmetic(random.nextBoolean() ? Kind.ADD : Kind.SUBTRACT, left, operand());
      };
    }

    private Value operand() {
      Value word = words.get(random.nextInt(words.size()));
      return switch (random.nextInt(8)) {
        case 0 -> Value.constant(random.nextInt(-2, 9), WIDTH);
        case 1 -> word.slice(0, 1 + random.nextInt(4)).resize(WIDTH, random.nextBoolean());
        default -> word;
      };
    }
  }
}
