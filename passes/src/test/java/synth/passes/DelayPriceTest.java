package synth.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class DelayPriceTest {
  private static final Objective CONSTRAINED = new Objective(Goal.AREA, /* constrained= */ true);

  @Test
  void withoutRequiredTimesThePriceIsTheSlopeOfTheCost() {
    Objective objective = Objective.of(Goal.BALANCED);
    double area = objective.delayPrice().next(1000, 2, -2).costOf(0.002);
    assertEquals(0.5, area, 1e-3);
    assertEquals(objective.cost(1000, 2.002), objective.cost(1000 + area, 2), 1e-6);
  }

  @Test
  void theWeightRisesWithNegativeSlackUpToALimitAndFallsWithPositive() {
    DelayPrice price = CONSTRAINED.delayPrice();
    assertTrue(price.next(1000, 2, 0.1).weight() < price.weight());
    assertTrue(price.next(1000, 2, -0.1).weight() > price.weight());
    assertFalse(price.isAtLimit());
    for (int sweep = 0; sweep < 5; sweep++) {
      price = price.next(1000, 2, -0.5);
    }
    assertTrue(price.isAtLimit());
  }

  @Test
  void aFinishedCircuitMustMeetTimingButADraftMayMissALittle() {
    assertTrue(
        CONSTRAINED.constrainedCost(1200, 2, 0.01, 0, 0.05)
            < CONSTRAINED.constrainedCost(1000, 2, -0.02, -0.001, 0.05));
    assertTrue(
        CONSTRAINED.expectedCost(1200, 2, 0.01, 0.06)
            > CONSTRAINED.expectedCost(1000, 2, -0.02, 0.06));
    assertTrue(
        CONSTRAINED.expectedCost(1200, 2, 0.01, 0.06)
            < CONSTRAINED.expectedCost(1000, 2, -0.2, 0.06));
  }
}
