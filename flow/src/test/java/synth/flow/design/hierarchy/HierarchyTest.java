package synth.flow.design.hierarchy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.ir.Design;
import synth.ir.Netlist;

class HierarchyTest {
  private static Netlist variant(String name) {
    return new Netlist(Netlist.Header.module("fifo").withName(name));
  }

  @ParameterizedTest
  @CsvSource({"fifo_1, fifo_1", "fifo_2, fifo", "fifo_1_1, fifo_1", "fifo_10, fifo"})
  void aCopyIsTracedToTheVariantThatItWasMadeFrom(String copy, String original) {
    Design source = new Design("fifo", List.of(variant("fifo"), variant("fifo_1")));
    assertEquals(original, Hierarchy.originalOf(variant(copy), source).orElseThrow().name());
  }
}
