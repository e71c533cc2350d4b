package synth.passes.datapath.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.logic.aig.Simulation;
import synth.passes.datapath.TimedAig;
import synth.passes.datapath.arithmetic.PartialProducts.Recoding;

class PartialProductsTest {
  @ParameterizedTest
  @EnumSource(Recoding.class)
  void everyRecodingMultipliesEverySmallPair(Recoding recoding) {
    for (int leftWidth = 1; leftWidth <= 3; leftWidth++) {
      for (int rightWidth = 1; rightWidth <= 6; rightWidth++) {
        for (int signs = 0; signs < 8; signs++) {
          TimedAig gates = new TimedAig();
          IntegerWord left =
              new IntegerWord(Value.generate(leftWidth, bit -> gates.input(0)), (signs & 1) != 0);
          IntegerWord right =
              new IntegerWord(Value.generate(rightWidth, bit -> gates.input(0)), (signs & 2) != 0);
          check(gates, left, right, recoding, signs >= 4);
        }
      }
    }
  }

  private static void check(
      TimedAig gates, IntegerWord left, IntegerWord right, Recoding recoding, boolean negative) {
    BitHeap heap = new BitHeap(gates, 12);
    new PartialProducts(gates, heap, 1, negative).add(left, right, recoding, 0);
    Value product = Value.of(heap.sum(new int[12], Architecture.ANY));
    Simulation simulation = new Simulation(gates.aig());
    IntUnaryOperator value = literal -> (int) simulation.value(literal) & 1;
    for (int pattern = 0; pattern < 1 << gates.aig().inputCount(); pattern++) {
      for (int input = 0; input < gates.aig().inputCount(); input++) {
        simulation.setInput(input, pattern >> input);
      }
      simulation.run();
      BigInteger expected =
          left.map(value).range().min().multiply(right.map(value).range().min()).shiftLeft(1);
      assertEquals(negative ? expected.negate() : expected, product.map(value).toBigInteger(true));
    }
  }
}
