package synth.equiv.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  private static final int WIDTH = 4;
  private static final int WIDER = 8;

  @Test
  void anExactValueIsTheValueOfTheWordForEveryInput() {
    Random random = new Random(1);
    int exactCount = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Polynomial modular = new Polynomial(WIDTH);
      modular.add(Monomial.ONE, BigInteger.valueOf(random.nextInt(16)));
      for (int term = 0; term < 3; term++) {
        modular.add(
            Monomial.of(random.nextInt(3)).times(Monomial.of(random.nextInt(3))),
            BigInteger.valueOf(random.nextInt(16)));
      }
      boolean signed = random.nextBoolean();
      Optional<Polynomial> exact = modular.exactValue(signed, WIDER).map(Polynomial.Exact::value);
      for (int inputs = 0; inputs < 8 && exact.isPresent(); inputs++) {
        int word = evaluate(modular, inputs) % 16;
        assertEquals(
            Math.floorMod(signed && word >= 8 ? word - 16 : word, 256),
            evaluate(exact.get(), inputs) % 256);
      }
      exactCount += exact.isPresent() ? 1 : 0;
    }
    assertTrue(exactCount > 200 && exactCount < 1800, "both outcomes must occur: " + exactCount);
  }

  private static int evaluate(Polynomial polynomial, int inputs) {
    int[] total = {0};
    polynomial.forEach(
        (monomial, coefficient) -> {
          int product = coefficient.intValue();
          for (Monomial rest = monomial; rest.top() >= 0; rest = rest.withoutTop()) {
            product *= inputs >> rest.top() & 1;
          }
          total[0] += product;
        });
    return total[0];
  }
}
