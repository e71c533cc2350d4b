package synth.passes.infer.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.logic.aig.Aig;

/** With constant operands the AIG folds to constants, which are compared with Java's arithmetic. */
class PlainLoweringTest {
  private static final int WIDTH = 4;
  private static final int UNDEFINED = 15;

  @Test
  void arithmetic() {
    check(Arithmetic.Kind.ADD, (a, b) -> a + b);
    check(Arithmetic.Kind.SUBTRACT, (a, b) -> a - b);
    check(Arithmetic.Kind.MULTIPLY, (a, b) -> a * b);
    check(Arithmetic.Kind.DIVIDE, (a, b) -> b == 0 ? UNDEFINED : a / b);
    check(Arithmetic.Kind.REMAINDER, (a, b) -> b == 0 ? UNDEFINED : a % b);
    check(Arithmetic.Kind.SIGNED_DIVIDE, (a, b) -> b == 0 ? UNDEFINED : signed(a) / signed(b));
    check(Arithmetic.Kind.SIGNED_REMAINDER, (a, b) -> b == 0 ? UNDEFINED : signed(a) % signed(b));
  }

  @Test
  void comparisons() {
    check((a, b) -> new Compare(Compare.Relation.EQUAL, a, b), (a, b) -> a == b ? 1 : 0);
    check((a, b) -> new Compare(Compare.Relation.LESS, a, b), (a, b) -> a < b ? 1 : 0);
    check(
        (a, b) -> new Compare(Compare.Relation.SIGNED_LESS, a, b),
        (a, b) -> signed(a) < signed(b) ? 1 : 0);
  }

  @Test
  void shifts() {
    check((a, b) -> new Shift(Shift.Kind.LEFT, a, b), (a, b) -> a << b);
    check((a, b) -> new Shift(Shift.Kind.RIGHT, a, b), (a, b) -> a >> b);
    check((a, b) -> new Shift(Shift.Kind.SIGNED_RIGHT, a, b), (a, b) -> signed(a) >> b);
  }

  @Test
  void selectionPastTheLastOptionIsFree() {
    check(
        (a, b) -> new Operator.Select(b, List.of(word(3), a, word(9))),
        (a, b) -> b > 2 ? UNDEFINED : new int[] {3, a, 9}[b]);
    check(
        (a, b) -> new Operator.Choice(b.slice(0, 1), List.of(a), word(6)),
        (a, b) -> b % 2 == 1 ? a : 6);
  }

  private static void check(Arithmetic.Kind kind, IntBinaryOperator expected) {
    check((a, b) -> new Arithmetic(kind, a, b, Arithmetic.Architecture.ANY), expected);
  }

  private static void check(BiFunction<Value, Value, Operator> build, IntBinaryOperator expected) {
    for (int a = 0; a < 1 << WIDTH; a++) {
      for (int b = 0; b < 1 << WIDTH; b++) {
        Operator operator = build.apply(word(a), word(b));
        int[] bits = PlainLowering.lower(new Aig(), operator, net -> net, () -> Aig.TRUE);
        assertEquals(
            Value.constant(expected.applyAsInt(a, b), bits.length),
            Value.of(bits),
            operator.toString());
      }
    }
  }

  private static Value word(int number) {
    return Value.constant(number, WIDTH);
  }

  private static int signed(int number) {
    return number << (Integer.SIZE - WIDTH) >> (Integer.SIZE - WIDTH);
  }
}
