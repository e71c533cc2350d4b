package synth.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class QuickMathTest {
  @Test
  void exponentialsAndLogarithmsAreAccurate() {
    for (double x = -300; x < 300; x += 0.37) {
      assertEquals(1, QuickMath.exp(x) / Math.exp(x), 1e-6);
      assertEquals(x, QuickMath.log(Math.exp(x)), 1e-5);
    }
  }

  @Test
  void theLowestBitIsFoundInEveryPlace() {
    for (int bit = 0; bit < Long.SIZE; bit++) {
      assertEquals(bit, QuickMath.lowestBit(1L << bit));
      assertEquals(bit, QuickMath.lowestBit(-1L << bit));
    }
  }
}
