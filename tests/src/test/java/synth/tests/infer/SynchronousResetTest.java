package synth.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/** A register knows the reset that its source gave it, in either language. */
class SynchronousResetTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if (r) q <= 0; else q <= d;               | synchronous clear by r
          if (!r) q <= 1; else if (e) q <= d;       | synchronous set by r
          if (r) q <= 0; else if (e) q <= 1;        | synchronous clear by r
          if (r) q <= 1; else if (e) q <= 0;        | synchronous set by r
          begin if (e) q <= d; if (r) q <= 0; end   | synchronous clear by r
          if (e) q <= r ? 0 : d;                    | ''
          q <= e & d;                               | ''
          if (r) q <= e; else q <= d;               | ''
          """)
  void inVerilog(String statement, String reset) {
    assertEquals(
        reset,
        reported(
            "m.v",
            "module m(input c, r, e, d, output reg q); always @(posedge c) "
                + statement
                + " endmodule"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          if rising_edge(c) then if r = '0' then q <= '0'; elsif e = '1' then q <= d; end if; end if; | synchronous clear by r
          if r = '1' then q <= '1'; elsif rising_edge(c) then q <= d; end if;                         | asynchronous set by r
          """)
  void inVhdl(String statement, String reset) {
    String source =
        """
        library ieee; use ieee.std_logic_1164.all;
        entity m is port (c, r, e, d : in std_logic; q : out std_logic); end;
        architecture rtl of m is begin process (c, r) begin %s end process; end;
        """
            .formatted(statement);
    assertEquals(reset, reported("m.vhd", source));
  }

  private String reported(String file, String source) {
    Harness harness = new Harness(folder).write(file, source);
    harness.synth(file + " -effort low -report report.json").succeeds();
    return JsonParser.parseString(harness.read("report.json"))
        .getAsJsonObject()
        .getAsJsonArray("registers")
        .get(0)
        .getAsJsonObject()
        .get("reset")
        .getAsString();
  }
}
