package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

/**
 * One slip in a sound file draws one message. Each row gives the right text, the slip, the line of
 * the message and a part of it.
 */
class MistakesTest {
  private static final String VERILOG =
      """
      `define LAST 9
      module leaf (input data, output ready); assign ready = !data; endmodule
      module top (input clk,
                  input value, output reg [3:0] count, output done);
        wire enable;
        leaf u (.data(value), .ready(enable));
        assign done = count == `LAST;
        always @(posedge clk) begin
          if (done) count <= 0;
          else if (enable) count <= count + 1;
        end
      endmodule
      """;

  private static final String VHDL =
      """
      entity leaf is generic (n : natural); port (data : in bit; ready : out bit); end;
      architecture rtl of leaf is begin ready <= not data; end;
      entity top is port (clk : in bit;
                          value : in bit; count : out natural); end;
      architecture rtl of top is
        signal enable : bit;
      begin
        u : entity work.leaf generic map (1) port map (data => value, ready => enable);
        process (clk)
        begin
          if clk'event and clk = '1' then
            if value = '1' then count <= 0;
            elsif enable = '1' then case value is when '0' => count <= 1; when '1' => null; end case;
            end if;
          end if; -- the edge
        end process;
      end;
      """;

  private static final String LIBERTY =
      """
      library (cells) {
        cell (nand) { area : 1;
          pin (A, B) { direction : input; }
          pin (Y) { direction : output; function : "!(A B)"; } } }
      """;

  private static final String SCRIPT =
      """
      set source top.v
      read_verilog $source
      do_build_generic \\
        -top top
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wire enable; | wire enable | 5 | expected ';' after 'enable'
          input clk, | input clk | 3 | expected ',' after 'clk'
          clk) begin | clk) begin begin | 12 | to close the 'begin' on line 8
          + 1; | + 1; end | 11 | this 'end' has no 'begin'
          if (enable) | if (enabel) | 10 | did you mean 'enable'?
          .ready( | .raedy( | 6 | did you mean 'ready'?
          leaf u | laef u | 6 | did you mean 'leaf'?
          assign done | asign done | 7 | did you mean 'assign'?
          assign done | done | 7 | starts with 'assign'
          else if | elseif | 10 | did you mean 'else if'?
          module top | modul top | 3 | did you mean 'module'?
          `define LAST 9 | `include “last.vh” | 1 | U+201C
          `define | `defien | 1 | did you mean 'define'?
          """)
  void verilog(String right, String slip, int line, String message) {
    check("top.v", VERILOG, "check top.v", right, slip).expect(line, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          enable : bit; | enable : bit | 6 | expected ';'
          clk : in bit; | clk : in bit | 3 | expected ';' before 'value'
          end if; -- the edge | null; | 16 | expected 'end if' here, to close the 'if' on line 11
          end case; | null; | 14 | to close the 'case' on line 13
          end process; | null; | 17 | to close the 'process' on line 9
          elsif | else if | 16 | did you mean 'elsif' on line 13?
          end if; -- the edge | endif; | 15 | is written 'end if'
          signal enable | singal enable | 6 | did you mean 'signal'?
          process (clk) | proces (clk) | 9 | did you mean 'process'?
          (1) port | (1); port | 8 | no ';' between
          => value, | => value; | 8 | or ','
          ready => | raedy => | 8 | did you mean 'ready'?
          work.leaf | work.laef | 8 | did you mean 'leaf'?
          value = '1' | value = ‘1’ | 12 | U+2018
          signal enable : bit; | // a note | 6 | a comment starts with '--'
          when '1' => null; | null; | 13 | no choice covers '1'
          """)
  void vhdl(String right, String slip, int line, String message) {
    check("top.vhd", VHDL, "check top.vhd", right, slip).expect(line, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "!(A B)" | “!(A B)” | 4 | U+201C
          area : | area\u00A0: | 2 | U+00A0
          } } } | } | 4 | truncated
          """)
  void liberty(String right, String slip, int line, String message) {
    check("cells.lib", LIBERTY, "check top.v -lib cells.lib", right, slip).expect(line, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $source | $sourec | 2 | did you mean 'source'?
          top.v | tpo.v | 2 | did you mean 'top.v'?
          top.v | “a top.v” | 1 | U+201C
          top.v | top.v # the top | 1 | starts with ';#'
          generic \\ | 'generic \\ ' | 3 | a space follows the backslash
          """)
  void tcl(String right, String slip, int line, String message) {
    check("flow.tcl", SCRIPT, "flow.tcl", right, slip).expect(line, message);
  }

  private record Outcome(String file, Harness.Result result) {
    void expect(int line, String message) {
      List<String> headlines =
          result
              .expect(1)
              .output()
              .lines()
              .filter(text -> text.matches(".*: (error|warning): .*"))
              .toList();
      assertEquals(1, headlines.size(), result.output());
      assertTrue(headlines.get(0).startsWith(file + ":" + line + ":"), result.output());
      result.says(message);
    }
  }

  private Outcome check(String file, String sound, String command, String right, String slip) {
    Harness harness = new Harness(folder).write("top.v", VERILOG);
    harness.write(file, sound).synth(command).succeeds();
    String faulty = sound.replaceFirst(Pattern.quote(right), Matcher.quoteReplacement(slip));
    return new Outcome(file, harness.write(file, faulty).synth(command));
  }
}
