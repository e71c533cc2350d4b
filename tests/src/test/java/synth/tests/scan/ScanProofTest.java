package synth.tests.scan;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** Breaks a netlist with scan chains in one place at a time. */
class ScanProofTest {
  private static final String CHECK = "equiv t.v -lib scan.lib -guide g.json -netlist ";

  @TempDir static Path folder;

  @BeforeAll
  static void synthesize() {
    new ScanBench(folder)
        .harness
        .synth(
            "t.v -lib scan.lib -scan -clock-gating -effort low -preserve-registers"
                + ScanBench.OUTPUTS)
        .succeeds();
  }

  @Test
  void theGuideIsAllThatALaterProofNeeds() {
    new Harness(folder)
        .synth(CHECK + "n.v")
        .succeeds()
        .says("compared with 'scan_enable' at 0", "shifts with 'scan_enable' at 1, 'rst_n' at 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\\.SI\\(scan_in_0\\) | .SI(a[0]) | follows neither a stored bit nor 'scan_in_0'",
        "(third.q_reg.1. .*)\\.SI\\(.*?\\) | $1.SI(scan_in_0) | flip-flops, not 21",
        "(third.q_reg.1. .*)\\.SI\\(.*?\\) | $1.SI(z[3]) | is in a ring",
        "(third.q_reg.1. .*)\\.SE\\(.*?\\) | $1.SE(1'b0) | follows neither",
        "(third.q_reg.1. .*)\\.RN\\(.*?\\) | $1.RN(en) | can be set or reset",
        "\\.TE\\(.*?\\) | .TE(1'b0) | is not clocked by a port",
        "(third.q_reg.1. .*)\\.CK\\(.*?\\) | $1.CK(en) | that the tester pulses",
        "LATCHN_X1 (.*)\\.GN | LATCH_X1 $1.G | does not close on its clock edge",
        "LATCHN_X1 (\\S+) \\(\\.GN\\(.*?\\), \\.D(.*)\\.Q | BUF_X1 $1 (.A$2.Y | with no lock-up latch",
        "SDFFN (.n_reg.0.) | SDFF $1 | passes its bit on within one pulse",
        "(third.q_reg.1. .*)\\.SE\\(.*?\\) | $1.SE(1'b1) | compared with 'scan_enable' at 0",
        "(delay_reg.0. .*)\\.D\\(.*?\\) | $1.D(scan_in_0) | delay"
      })
  void aFaultInEitherModeIsADifference(String pattern, String replacement, String message) {
    Harness harness = new Harness(folder);
    String broken = harness.read("n.v").replaceFirst(pattern, replacement);
    assertNotEquals(harness.read("n.v"), broken);
    harness.write("broken.v", broken).synth(CHECK + "broken.v").expect(3).says(message);
  }
}
