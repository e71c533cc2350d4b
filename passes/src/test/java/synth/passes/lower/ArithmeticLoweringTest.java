package synth.passes.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Operator.Compare;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.datapath.Style;
import synth.passes.word.Bench;

class ArithmeticLoweringTest {
  @ParameterizedTest
  @EnumSource(Style.class)
  void everyOperatorIsRightForEveryExtension(Style style) {
    for (int[] widths : new int[][] {{1, 1, 1}, {1, 2, 4}, {4, 3, 8}, {3, 4, 4}, {2, 5, 6}}) {
      Bench bench = new Bench();
      Value a = bench.input(widths[0]);
      Value b = bench.input(widths[1]);
      for (int signs = 0; signs < 4; signs++) {
        Value left = a.resize(widths[2], signs % 2 == 1);
        Value right = b.resize(widths[2], signs >= 2);
        for (Kind kind : Kind.values()) {
          bench.output(bench.circuit.arithmetic(kind, left, right));
        }
        for (Compare.Relation relation : Compare.Relation.values()) {
          bench.output(bench.circuit.compare(relation, left, right));
        }
      }
      bench.lowered(style);
      bench.optimized(style);
    }
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void constantOperandsAreRight(Style style) {
    Bench bench = new Bench();
    Value x = bench.input(7);
    for (int constant : new int[] {1, 2, 3, 7, 10, 16, 27, 45, 100, 255, -1, -4, -23}) {
      for (Kind kind : Kind.values()) {
        Value operand = x.resize(10, constant % 2 != 0);
        bench.output(bench.circuit.arithmetic(kind, operand, Value.constant(constant, 10)));
        bench.output(bench.circuit.arithmetic(kind, Value.constant(constant, 10), operand));
      }
    }
    bench.lowered(style);
    bench.optimized(style);
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void wideOperatorsAreRight(Style style) {
    for (boolean signed : new boolean[] {false, true}) {
      Bench bench = new Bench();
      Value a = bench.input(17).resize(33, signed);
      Value b = bench.input(14).resize(33, !signed);
      for (Kind kind : Kind.values()) {
        bench.output(bench.circuit.arithmetic(kind, a, b));
      }
      bench
          .output(bench.circuit.product(a, a))
          .output(bench.circuit.less(a, b, true))
          .lowered(style);
    }
  }

  @Test
  void eachRequestedArchitectureIsBuilt() {
    assertDistinct(
        Kind.SUBTRACT, 24, Architecture.RIPPLE, Architecture.LOOKAHEAD, Architecture.CARRY_SELECT);
    assertDistinct(Kind.MULTIPLY, 5, Architecture.BOOTH, Architecture.NON_BOOTH);
    assertTrue(
        Aigs.depth(withHint(Kind.ADD, 32, Architecture.LOOKAHEAD, Style.SMALL)) * 3
            < Aigs.depth(withHint(Kind.ADD, 32, Architecture.RIPPLE, Style.FAST)));
  }

  private static void assertDistinct(Kind kind, int width, Architecture... hints) {
    Set<Integer> sizes = new HashSet<>();
    for (Architecture hint : hints) {
      sizes.add(withHint(kind, width, hint, Style.SMALL).andCount());
    }
    assertEquals(hints.length, sizes.size());
  }

  private static Aig withHint(Kind kind, int width, Architecture hint, Style style) {
    Bench bench = new Bench();
    return bench
        .output(
            bench.circuit.add(new Arithmetic(kind, bench.input(width), bench.input(width), hint)))
        .lowered(style);
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void sumsOfProductsAreRight(Style style) {
    Bench bench = new Bench();
    Circuit circuit = bench.circuit;
    Value a = bench.input(3).resize(12, true);
    Value b = bench.input(3).resize(12, false);
    Value c = bench.input(4).resize(12, true);
    Value total = circuit.difference(Value.constant(77, 12), circuit.product(a, b));
    for (Value tap : List.of(a, b, c)) {
      total = circuit.sum(total, circuit.product(tap, Value.constant(-45, 12)));
    }
    Value shifted = Value.of(Net.ZERO).append(circuit.product(b, c).slice(0, 11));
    bench.output(circuit.difference(total, shifted)).lowered(style);
    bench.optimized(style);
  }

  @Test
  void anInnerSumKeepsItsOverflow() {
    Bench bench = new Bench();
    Value wrapped = bench.circuit.sum(bench.input(3), bench.input(3));
    bench.output(bench.circuit.sum(wrapped.resize(5, false), bench.input(4).resize(5, false)));
    bench.lowered(Style.SMALL);
  }

  @Test
  void aSumOfManyWordsHasOneCarryChain() {
    Bench bench = new Bench();
    Value total = bench.input(32);
    for (int term = 0; term < 7; term++) {
      total = bench.circuit.sum(total, bench.input(32));
    }
    assertTrue(Aigs.depth(bench.output(total).lowered(Style.FAST)) <= 30);
  }

  @Test
  void aDividerTradesTimeForArea() {
    Bench bench = new Bench();
    bench.output(bench.circuit.arithmetic(Kind.DIVIDE, bench.input(16), bench.input(16)));
    assertTrue(bench.lowered(Style.BALANCED).andCount() < bench.lowered(Style.FAST).andCount());
  }

  @Test
  void anAdderOffTheLongestPathStaysSmall() {
    Bench alone = new Bench();
    alone.output(alone.circuit.sum(alone.input(8), alone.input(8)));
    Bench divider = new Bench();
    divider.output(divider.circuit.arithmetic(Kind.DIVIDE, divider.input(8), divider.input(8)));
    int dividerSize = divider.lowered(Style.FAST).andCount();
    divider.output(divider.circuit.sum(divider.input(8), divider.input(8)));
    assertEquals(
        alone.lowered(Style.SMALL).andCount(),
        divider.lowered(Style.FAST).andCount() - dividerSize);
    assertTrue(alone.lowered(Style.FAST).andCount() > alone.lowered(Style.SMALL).andCount());
  }
}
