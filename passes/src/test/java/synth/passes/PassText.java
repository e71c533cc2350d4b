package synth.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.function.UnaryOperator;
import synth.ir.Netlist;
import synth.ir.format.NetlistText;

/** Runs a pass on a module in the IR's text form, and compares the text of its result. */
public final class PassText {
  private PassText() {}

  /** Fails unless the pass turns the cells and ports of {@code given} into {@code expected}. */
  public static void assertRewrites(UnaryOperator<Netlist> pass, String given, String expected) {
    String result = NetlistText.of(pass.apply(parse(given)));
    assertEquals(expected, result.replaceAll("(?m)^(module| +port input) .*\n|^ +", ""));
  }

  /** Fails unless the pass returns its argument, as one that finds nothing to do must. */
  public static void assertLeavesAlone(UnaryOperator<Netlist> pass, String given) {
    Netlist module = parse(given);
    assertSame(module, pass.apply(module));
  }

  private static Netlist parse(String body) {
    return NetlistText.parse("module m\n" + body).compact();
  }
}
