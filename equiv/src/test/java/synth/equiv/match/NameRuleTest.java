package synth.equiv.match;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NameRuleTest {
  @Test
  void verilogKeepsCaseAndPunctuation() {
    assertEquals(
        Map.of("b", "b"),
        NameRule.VERILOG.pair(List.of("a", "b", "c_d"), List.of("A", "b", "c.d")));
    assertEquals(Map.of(), NameRule.VERILOG.pair(List.of("a"), List.of("a_1")));
    assertEquals(
        Map.of("a_b", "a`b", "a_b_1", "a_b"),
        NameRule.VERILOG.pair(List.of("a`b", "a_b"), List.of("a_b", "a_b_1")));
  }

  @Test
  void namesThatVhdlCannotTellApartPairInOrder() {
    assertEquals(
        Map.of("a", "A", "a_1", "a"), NameRule.MIXED.pair(List.of("A", "a"), List.of("a", "a_1")));
    assertEquals(
        Map.of("b", "B", "a", "A"), NameRule.MIXED.pair(List.of("A", "B"), List.of("b", "a")));
  }
}
