package synth.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

class InferenceTest {
  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private Harness write(String body) {
    return harness.write(
        "m.v",
        "module m (input clk, rst, a, b, input [1:0] s, d, output reg [1:0] q, output [1:0] y);\n"
            + body
            + "\nendmodule\n");
  }

  private Harness.Result synthesize(String body) {
    return write(body)
        .coSimulation("m")
        .clock("clk")
        .reset("rst", 1)
        .synthesize("m.v", "-verify -effort low -threads 1");
  }

  private long storedBits() {
    return Pattern.compile("_reg(\\[\\d+])* +\\(").matcher(harness.read("net.v")).results().count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      always @* if (s > d) q = s; else if (s <= d) q = d; # 0
      always @* begin if (a) q = s; else if (!a) q = d; q = q + 1; end # 0
      reg [1:0] t; always @* begin q = 0; if (a) t = s; if (a && b) q = t; end # 0
      always @* q = a ? d : q; # 2
      always @* begin q[0] = a; if (clk) q[1] = b; end # 1
      always @(posedge clk or posedge rst) begin q <= d; if (rst) q <= 1; end # 2
      always @(posedge clk or posedge rst) if (rst) q[0] <= 0; else q <= d; # 2
      always @(posedge clk or posedge rst) if (rst) q <= q; else q <= d; # 2
      always @(posedge clk or posedge rst) if (rst) q <= 0; else if (clk) q <= d; # 2
      always @(posedge clk) q <= a ? d : 2'bzz; # 3
      integer i; always @* for (i = 0; i < 2; i = i + 1) q[i] = d[1 - i]; reg [1:0] r; always @* for (i = 0; i < 2; i = i + 1) r[i] = s[i]; # 0
      reg [1:0] w [0:1]; reg half = 0; always @(posedge clk) if (a && half) w[s[0]] <= d; always @(posedge clk) half <= !half && !rst; always @(posedge half) if (b) w[s[1]] <= ~d; always @* q = w[0] ^ w[1]; # 9
      reg [1:0] w [0:1]; always @(posedge clk) if (a) w[s[0]] <= d; always @(posedge clk) if (!a) w[s[1]] <= ~d; always @* q = w[0] ^ w[1]; # 4
      reg [1:0] x; always @* begin x = d; q = 0; while (x != 0) begin x = x & (x - 1); q = q + 1; end end # 0
      wire [2:0] c = {s & d | (s ^ d) & c[1:0], a}; always @* q = c[2:1]; # 0
      """)
  void storesExactlyWhatMustBeStored(String body, int bits) {
    synthesize(body + " assign y = d;").omits("combinational-loop");
    assertEquals(bits, storedBits());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      always @* if (s != 2) q = d; # 'q' needs a latch: it keeps its value when s = 10 [latch]
      always @(posedge clk or posedge a) if (a) q <= s; else q <= d; # [asynchronous-load]
      always @(posedge clk, posedge a, posedge b) if (a) q <= 0; else if (b) q <= 3; else q <= d; # [set-with-clear]
      reg r; always @(posedge clk, posedge a) begin r <= b; if (a) q <= 0; else q <= r; end # [ignored-edge]
      initial q = 1; always @(posedge clk) q <= d; # 'q' has an initial value
      wire open; assign y = open & d; # 'open' is read
      assign y = s; assign y = d; # 'y' has several drivers
      assign y = {y[0] & a, y[1] | b}; # [combinational-loop]
      reg r; always @(posedge clk) r = a; always @(posedge clk) q <= r; # 'r' gets a blocking write
      always @* begin q = 0; if (a) q <= d; end # [mixed-assignment]
      always @(a) q = a ? s : 0; # 's' is read but is not in the sensitivity list
      always @* (* full_case *) case (s) 0, 1, 3: q = d; endcase # no branch matches 10
      always @* (* parallel_case *) casez (s) 2'b1?: q = d; 2'b?1: q = 0; default: q = 1; endcase # several branches match 11
      /* synthesis sync_set_reset "a" */ always @(posedge clk, posedge a) if (a) q <= 0; else q <= d; # [reset-advice]
      """)
  void warns(String body, String message) {
    write(body).synth("check m.v").succeeds().says(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      always @(posedge clk or posedge a) q <= d; # several-clocks
      always @(posedge clk or negedge a) if (a) q <= 0; else q <= d; # reset-polarity
      always @* q = s; always @* q = d; # several-writers
      always begin @(posedge clk) q <= s; @(negedge clk) q <= d; end # several-clocks
      """)
  void refuses(String body, String name) {
    write(body).synth("check m.v").expect(1).says("m.v:2:", "[" + name + "]");
  }

  @Test
  void aLatchOfGatesKeepsItsValue() {
    synthesize(
            "wire up = !(a && clk), down = !(!a && clk); wire held, other; nand (held, up, other), (other, down, held); assign y = {held, other};")
        .says("[combinational-loop]");
  }

  @Test
  void anAdvisedResetClearsUnknownStateInGates() {
    synthesize(
        "/* synthesis sync_set_reset \"rst\" */ always @(posedge clk) if (rst) q <= 2; else if (a) q <= q + d; assign y = q;");
    String unknownAtFirst = harness.read("cells.v").replaceAll("(reg \\S+) *= *1'b[01]", "$1");
    assertTrue(!unknownAtFirst.equals(harness.read("cells.v")));
    harness
        .write("cells.v", unknownAtFirst)
        .coSimulation("m")
        .clock("clk")
        .reset("rst", 1)
        .check(java.util.List.of("m.v"), java.util.List.of("net.v", "cells.v"));
  }
}
