package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Operator.Compare.Relation;
import synth.ir.Operator.Select;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.logic.aig.Aigs;
import synth.passes.datapath.Style;
import synth.passes.word.extract.ConditionalSums;
import synth.passes.word.extract.PriorityEncoders;

/** Sums, shifts and networks of exclusive ors keep their function, however they were written. */
class ExtractionTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final int WIDTH = 8;

  @Test
  void randomConditionalSums() {
    forEachSeed(
        (bench, random) -> {
          Value total = operand(bench, random);
          for (int step = 0; step < 4; step++) {
            total = changed(bench, random, total, 2);
            if (random.nextInt(8) == 0) {
              bench.output(total);
            }
          }
          bench.output(total.slice(0, WIDTH - random.nextInt(2)));
        });
  }

  private static Value changed(Bench bench, SplittableRandom random, Value total, int depth) {
    Circuit circuit = bench.circuit;
    return switch (random.nextInt(depth == 2 ? 3 : 0, depth == 0 ? 3 : 6)) {
      case 0 -> total;
      case 1 -> circuit.sum(operand(bench, random), total);
      case 2 -> circuit.difference(total, operand(bench, random));
      case 3, 4 ->
          circuit.mux(
              bench.bit(),
              changed(bench, random, total, depth - 1),
              changed(bench, random, total, depth - 1));
      default -> {
        Value code = bench.input(2);
        yield circuit.choice(
            Value.generate(2, arm -> circuit.equal(code, arm)),
            List.of(changed(bench, random, total, 0), changed(bench, random, total, 0)),
            changed(bench, random, total, 0));
      }
    };
  }

  private static Value operand(Bench bench, SplittableRandom random) {
    Value word = bench.input(1 + random.nextInt(4)).resize(WIDTH, random.nextBoolean());
    return switch (random.nextInt(5)) {
      case 0 -> Value.constant(random.nextInt(-3, 9), WIDTH);
      case 1 -> bench.circuit.product(word, bench.input(3).resize(WIDTH, random.nextBoolean()));
      case 2 -> bench.circuit.shift(Shift.Kind.LEFT, word, Value.constant(2, WIDTH));
      default -> word;
    };
  }

  @Test
  void aLoneAccumulatorKeepsItsMultiplexer() {
    Bench bench = new Bench();
    Value total = bench.input(WIDTH);
    bench.output(
        bench.circuit.mux(bench.bit(), bench.circuit.sum(total, bench.input(WIDTH)), total));
    Netlist netlist = bench.netlist();
    assertSame(netlist, ConditionalSums.run(netlist));
  }

  @Test
  void randomSumsOfTruncatedSharedAndComparedSums() {
    forEachSeed(
        (bench, random) -> {
          Circuit circuit = bench.circuit;
          List<Value> inputs = Stream.generate(() -> operand(bench, random)).limit(3).toList();
          for (int output = 0; output < 2; output++) {
            Value total = inputs.get(random.nextInt(3));
            for (int step = random.nextInt(1, 5); step > 0; step--) {
              Value other = inputs.get(random.nextInt(3));
              int dropped = Math.max(0, random.nextInt(-2, 3));
              if (dropped > 0 && random.nextBoolean()) {
                bench.output(total.slice(0, dropped));
              }
              total = total.slice(dropped, WIDTH - dropped).resize(WIDTH, random.nextBoolean());
              total =
                  switch (random.nextInt(4)) {
                    case 0 -> circuit.difference(total, other);
                    case 1 -> circuit.difference(other, total);
                    case 2 -> circuit.sum(total, circuit.product(other, inputs.get(0)));
                    default -> circuit.sum(total, other);
                  };
            }
            Relation relation = Relation.values()[random.nextInt(Relation.values().length)];
            bench.output(
                random.nextBoolean()
                    ? total
                    : Value.of(circuit.compare(relation, total, operand(bench, random))));
          }
        });
  }

  @Test
  void sumsShareAPairInWhateverOrderTheyAddIt() {
    Bench bench = new Bench();
    Circuit circuit = bench.circuit;
    Value a = bench.input(WIDTH);
    Value b = bench.input(WIDTH);
    Value c = bench.input(WIDTH);
    int one = bench.output(circuit.sum(circuit.sum(a, b), c)).lowered(Style.SMALL).andCount();
    bench.output(circuit.sum(c, circuit.difference(a, b)));
    assertTrue(bench.lowered(Style.SMALL).andCount() < 1.6 * one);
  }

  @Test
  void productsWithACommonFactorAreOne() {
    Bench bench = new Bench();
    Circuit circuit = bench.circuit;
    List<Value> words =
        Stream.generate(() -> bench.input(WIDTH).resize(2 * WIDTH + 1, true)).limit(3).toList();
    bench.output(
        circuit.difference(
            circuit.product(words.get(0), words.get(1)),
            circuit.product(words.get(2), words.get(0))));
    assertTrue(
        bench.lowered(Style.BALANCED).andCount() < 0.7 * bench.lowered(Style.FAST).andCount());
  }

  @Test
  void aSumIsTestedForEqualityWithoutCarries() {
    for (Kind kind : List.of(Kind.ADD, Kind.SUBTRACT)) {
      Bench bench = new Bench();
      Value total =
          bench.circuit.arithmetic(kind, bench.input(2).repeat(3), bench.input(2).repeat(3));
      bench.output(bench.circuit.equal(total, bench.input(6)));
      assertEquals(0, Bench.count(bench.optimized(Style.FAST), Arithmetic.class::isInstance));
    }
  }

  @Test
  void everyWayToWriteAPriorityEncoderIsATree() {
    for (int form = 0; form < 6; form++) {
      Bench bench = new Bench();
      Circuit circuit = bench.circuit;
      Value word = form == 5 ? bench.input(4) : Value.constant(form < 2 ? 0 : 10, 4);
      int found = Net.ZERO;
      for (int place = 0; place < 10; place++) {
        int bit = bench.bit();
        int first = circuit.and(bit, circuit.not(found));
        found = circuit.or(found, bit);
        word =
            switch (form) {
              case 0 -> circuit.mux(found, word, circuit.sum(word, Value.constant(1, 4)));
              case 1 -> circuit.mux(bit, Value.constant(place, 4), word);
              case 2 -> circuit.mux(first, Value.constant(place, 4), word);
              case 3 -> circuit.difference(word, Value.of(circuit.not(found)).resize(4, false));
              default -> circuit.mux(bit, word, Value.constant(9 - place, 4));
            };
      }
      Netlist chain = bench.output(word).netlist();
      assertNotSame(chain, PriorityEncoders.run(chain), "form " + form);
      bench.optimized(Style.BALANCED);
    }
  }

  @Test
  void bitsSelectedAtAnOffsetAreOneSelect() {
    Bench bench = new Bench();
    Circuit circuit = bench.circuit;
    List<Value> bits = Stream.generate(() -> bench.input(1)).limit(6).toList();
    Value start = bench.input(3).resize(WIDTH, false);
    for (int offset = 0; offset < bits.size(); offset++) {
      Value index = circuit.sum(start, Value.constant(offset, WIDTH));
      Value length = Value.constant(bits.size(), WIDTH);
      bench.output(circuit.select(circuit.arithmetic(Kind.REMAINDER, index, length), bits));
    }
    Netlist optimized = bench.optimized(Style.BALANCED);
    assertEquals(0, Bench.count(optimized, Arithmetic.class::isInstance));
    assertEquals(1, Bench.count(optimized, Select.class::isInstance));
  }

  @Test
  void randomPairsOfShifts() {
    forEachSeed(
        (bench, random) -> {
          Circuit circuit = bench.circuit;
          Value word = bench.input(random.nextInt(3, 7));
          Value amount = bench.input(random.nextInt(2, 4)).resize(WIDTH, false);
          Value rest =
              circuit.difference(
                  Value.constant(word.width() + random.nextInt(-1, 2), WIDTH), amount);
          Value left = circuit.shift(Shift.Kind.LEFT, word, amount);
          Value right =
              circuit.shift(
                  Shift.Kind.values()[random.nextInt(3)],
                  word,
                  rest.slice(0, random.nextInt(2, 6)));
          bench.output(
              switch (random.nextInt(4)) {
                case 0 -> circuit.sum(left, right);
                case 1 -> circuit.xor(left, right);
                case 2 -> circuit.or(left, right);
                default -> right;
              });
        });
  }

  @Test
  void aRotationOfAnOddWidthIsOneShift() {
    Bench bench = new Bench();
    Circuit circuit = bench.circuit;
    Value word = bench.input(5);
    Value amount = bench.input(3).resize(WIDTH, false);
    Value rest = circuit.difference(Value.constant(word.width(), WIDTH), amount);
    bench.output(
        circuit.or(
            circuit.shift(Shift.Kind.LEFT, word, amount),
            circuit.shift(Shift.Kind.RIGHT, word, rest)));
    assertEquals(1, Bench.count(bench.optimized(Style.BALANCED), Shift.class::isInstance));
  }

  @Test
  void everyOperatorWithAVariablePowerOfTwo() {
    for (Kind kind : Kind.values()) {
      for (int powerWidth = 3; powerWidth <= 6; powerWidth++) {
        Bench bench = new Bench();
        Circuit circuit = bench.circuit;
        Value one = Value.constant(powerWidth == 5 ? 2 : 1, powerWidth);
        Value power =
            circuit
                .shift(Shift.Kind.LEFT, one, bench.input(powerWidth == 4 ? 2 : 3))
                .resize(6, false);
        Value result =
            kind == Kind.SUBTRACT
                ? circuit.difference(power, Value.constant(1, 6))
                : circuit.arithmetic(kind, bench.input(6), power);
        Netlist optimized = bench.output(result).optimized(Style.BALANCED);
        if (kind == Kind.MULTIPLY || kind == Kind.DIVIDE || kind == Kind.REMAINDER) {
          assertEquals(0, Bench.count(optimized, Arithmetic.class::isInstance));
        }
      }
    }
  }

  @Test
  void randomNetworksOfExclusiveOrs() {
    forEachSeed(
        (bench, random) -> {
          Circuit circuit = bench.circuit;
          int[] signals = bench.input(10).toArray();
          for (int gate = 0; gate < 80; gate++) {
            int target = random.nextInt(signals.length);
            int other = signals[(target + 1 + random.nextInt(signals.length - 1)) % signals.length];
            signals[target] =
                switch (random.nextInt(30)) {
                  case 0 -> circuit.and(signals[target], other);
                  case 1, 2, 3 -> circuit.not(signals[target]);
                  default -> circuit.xor(signals[target], other);
                };
          }
          bench.output(Value.of(signals));
        });
  }

  @Test
  void aChainOfExclusiveOrsBecomesATree() {
    Bench bench = new Bench();
    int parity = Net.ZERO;
    for (int bit = 0; bit < 32; bit++) {
      parity = bench.circuit.xor(parity, bench.bit());
      bench.output(parity);
    }
    assertTrue(Aigs.depth(bench.lowered(Style.BALANCED)) <= 12);
  }

  private static void forEachSeed(BiConsumer<Bench, SplittableRandom> build) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Bench bench = new Bench();
      build.accept(bench, new SplittableRandom(seed));
      try {
        bench.optimized(Style.values()[seed % Style.values().length]);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }
}
