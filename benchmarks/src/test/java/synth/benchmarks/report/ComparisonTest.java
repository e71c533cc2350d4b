package synth.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import synth.benchmarks.measure.Result;

class ComparisonTest {
  private final Comparison comparison = new Comparison("Yosys");

  ComparisonTest() {
    Optional<Result> reference = Optional.of(new Result(400, 2, 1, 50));
    comparison.add("a<b", Optional.of(new Result(100, 1, 2, 50)), reference);
    comparison.add("same", reference, reference);
    comparison.add("broken", Optional.empty(), reference);
  }

  @Test
  void meansAreGeometricAndLeaveOutFailures() {
    assertEquals(
        """
        | Design (ratio to Yosys) | Area | Delay (ns) | Time (s) | Memory (MB) |
        |---|--:|--:|--:|--:|
        | a<b | 100 (0.25) | 1.00 (0.50) | 2.0 (2.00) | 50 (1.00) |
        | same | 400 (1.00) | 2.00 (1.00) | 1.0 (1.00) | 50 (1.00) |
        | broken | failed | failed | failed | failed |
        | Geometric mean | 0.500 | 0.707 | 1.414 | 1.000 |
        """,
        comparison.table());
    assertFalse(comparison.allMeasured());
  }

  @Test
  void thePlotHasEachDesignAtItsRatios() throws Exception {
    XYSeries ours = comparison.plot().chart().getSeriesMap().get("synth");
    assertEquals(0.5, ours.getXData()[0]);
    assertEquals(0.25, ours.getYData()[0]);
    assertTrue(comparison.plot().svg().contains("<svg"));
  }
}
