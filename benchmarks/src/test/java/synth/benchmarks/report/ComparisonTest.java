package synth.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.StringReader;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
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
  void thePlotIsWellFormedAndToScale() throws Exception {
    InputSource svg = new InputSource(new StringReader(comparison.plot().svg()));
    NodeList dots =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg)
            .getElementsByTagName("circle");
    Element smaller = (Element) dots.item(2);
    assertEquals("a<b", smaller.getTextContent());
    // The axes run from 0 to 1.2: from x = 70 to 536, and from y = 332 to 44.
    assertEquals("264,272", smaller.getAttribute("cx") + "," + smaller.getAttribute("cy"));
  }
}
