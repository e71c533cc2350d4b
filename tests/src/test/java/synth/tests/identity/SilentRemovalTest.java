package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** What the source has and the netlist lacks is named, and what is marked to stay does. */
class SilentRemovalTest {
  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @Test
  void anEmptyModuleWithoutOutputsIsNamedOrKept() {
    String source =
        """
        module diode(input p); endmodule
        module monitor(input p); always @(p) $display(p); endmodule
        module m(input a, output y); diode d(a); monitor w(a); assign y = ~a; endmodule
        """;
    harness
        .write("m.v", source)
        .synth("check m.v")
        .succeeds()
        .says("'diode' is empty and has no output")
        .omits("'monitor'");
    harness
        .write("m.v", "(* black_box *) " + source)
        .synth("m.v -effort low -o net.v")
        .succeeds()
        .omits("[empty-module]");
    assertTrue(harness.read("net.v").contains("diode d (.p(a));"));
  }

  @Test
  void soIsAnEmptyArchitectureAndAChoiceOfAWeakLevel() {
    harness.write(
        "m.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity diode is port (p : in std_logic); end;
        architecture stub of diode is begin end;
        library ieee; use ieee.std_logic_1164.all;
        entity m is port (a : in std_logic; y : out bit); end;
        architecture rtl of m is begin
          d : entity work.diode port map (a);
          with a select y <= '1' when 'H', '0' when others;
        end;
        """);
    harness
        .synth("check m.vhd")
        .succeeds()
        .says("is empty and has no output", "with 'H' or 'L' is never taken");
  }

  @Test
  void aKeptThreeStateGateStaysThoughNothingReadsIt() {
    harness.write(
        "m.v",
        """
        module m(input a, b, e, output y, z);
          wire spare;
          wire inner = b ? a : 1'bz;
          (* keep *) bufif1 used(y, a, e), unused(spare, a, e);
          (* keep *) nmos passing(z, inner, e);
        endmodule
        """);
    harness.coSimulation("m").synthesize("m.v", "-effort low -verify");
    harness.synth("m.v -effort low -o net.v").succeeds();
    assertEquals(3, harness.read("net.v").lines().filter(line -> line.contains("TBUF")).count());
  }
}
