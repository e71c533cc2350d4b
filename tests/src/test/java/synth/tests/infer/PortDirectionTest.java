package synth.tests.infer;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Ports that are used against their direction, and inputs that are left open. */
class PortDirectionTest {
  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-effort low", "-effort low -keep-hierarchy"})
  void aPortJoinsTwoNetsWhateverItsDirection(String options) {
    harness.write(
        "m.v",
        """
        module sinks(input line, low); assign line = low ? 1'b0 : 1'bz; endmodule
        module wraps(input line, low, output seen); sinks s(line, low); assign seen = line; endmodule
        module reads(output bus, input en, d, output seen);
          assign bus = en ? d : 1'bz;
          assign seen = ~bus;
        endmodule
        module passes(output bus, input en, d, output seen); reads r(bus, en, d, seen); endmodule
        module backwards(output i, input o); assign o = ~i; endmodule
        module pulled(input tri1 up, input down, output o); pulldown (down); assign o = up & ~down; endmodule
        module m(input a, b, c, output [8:0] y);
          tri1 w0; wraps u0(w0, a, y[1]); assign y[0] = w0;
          reg r2; always @* r2 = a ? 1'bz : b; wraps u2(r2, a, y[2]);
          wire w3 = a ? 1'bz : b; passes u3(w3, a, c, y[3]);
          wire w4 = b; backwards u4(w4, y[4]);
          pulled u5(.o(y[5]));
          wire w6 = a ? 1'bz : b; reads inlined(w6, a, c, y[6]); assign y[7] = inlined.en;
          tri1 w8; sinks joined(w8, c); assign y[8] = w8 ^ (joined.low & a);
        endmodule
        """);
    harness.coSimulation("m").synthesize("m.v", options + " -verify").says("[port-direction]");
  }

  @Test
  void portsThatOnlyPassValuesKeepTheirDirection() {
    harness.write(
        "m.v",
        """
        module pad(inout io, input en, d, output got, seen);
          assign io = en ? d : 1'bz, got = io, seen = ~got;
        endmodule
        module listens(inout io, output o); assign o = io; endmodule
        module ring(input pin, output o); listens l(pin, o); endmodule
        module m(input a, b, inout io, output [2:0] y);
          pad p(io, a, b, y[0], y[1]);
          ring r(a, y[2]);
        endmodule
        """);
    harness.synth("check m.v").succeeds().omits("port-direction");
  }

  @Test
  void anInputOfTheTopCannotBeDrivenFromBelow() {
    harness
        .write(
            "m.v",
            """
            module n(input p, d); assign p = d; endmodule
            module m(input a, b, output y); n u(a, b); assign y = a; endmodule
            """)
        .synth("m.v")
        .expect(1)
        .says("[input-driven]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"assign b = ~a;", "n u(b, a);", "assign b = 0;"})
  void norCanOneThatNothingReads(String driver) {
    harness
        .write(
            "m.v",
            "module n(output p, input d); assign p = d; endmodule\nmodule m(input a, b, output y); assign y = a; "
                + driver
                + " endmodule")
        .synth("check m.v -top m")
        .expect(1)
        .says("'b'", "[input-driven]");
  }

  @Test
  void anOutputThatIsReadCannotShareAWiredNet() {
    String source =
        """
        module n(output p, seen, input d); assign p = d, seen = ~p; endmodule
        module m(input a, b, output y); wand w = a; n u(w, y, b); endmodule
        """;
    harness.write("m.v", source).synth("m.v").expect(1).says("'w'", "[bad-port]");
    harness.write("m.v", source.replace("output p,", "inout p, output"));
    harness.coSimulation("m").synthesize("m.v", "-effort low");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-effort low", "-effort low -keep-hierarchy"})
  void aCellThatIsReadBackSeesTheOtherDriversOfItsWire(String options) {
    harness.write(
        "m.v",
        """
        module n(output p, seen, input d, e); TBUF_X1 t(.A(d), .EN(e), .Y(p)); assign seen = ~p; endmodule
        module m(input a, b, c, output y); wire w = a ? 1'bz : b; n u(w, y, c, a); endmodule
        """);
    harness.write("ref.v", "module m(input a, b, c, output y); assign y = ~(a ? c : b); endmodule");
    harness.synth("m.v -o net.v -cell-models cells.v -verify " + options).succeeds();
    harness.coSimulation("m").check(List.of("ref.v"), List.of("net.v", "cells.v"));
  }

  @Test
  void unusedOutputsOfLogicMayShareAWire() {
    harness
        .write(
            "m.v",
            """
            module n(output p, seen, input d); assign p = ~d, seen = ~p; endmodule
            module m(input a, b, output y, z); wire unused; n u(unused, y, a), v(unused, z, b); endmodule
            """)
        .synth("m.v -effort low")
        .succeeds()
        .says("m: 0 cells");
  }

  @Test
  void aPortCannotJoinAWiredAndToAWiredOr() {
    harness
        .write(
            "m.v",
            """
            module n(inout wand p, input d, e); assign p = d; assign p = e; endmodule
            module m(input a, b, c, output y); wor w = a; n u(w, b, c); assign y = w; endmodule
            """)
        .synth("m.v")
        .expect(1)
        .says("a wand and a wor", "[bad-port]");
  }

  @Test
  void anOpenInputTakesItsDefaultAcrossLanguages() {
    harness.write(
        "m.sv",
        """
        module leaf(input [1:0] k = 2'b10, output [1:0] o); assign o = k; endmodule
        module m(input a, output [2:0] y); middle u(.a(a), .y(y)); endmodule
        """);
    harness.write(
        "middle.vhd",
        """
        entity middle is port (a : bit; enable : bit := '1'; y : out bit_vector(2 downto 0)); end;
        architecture rtl of middle is begin
          u : entity work.leaf port map (o => y(1 downto 0));
          y(2) <= a and enable;
        end;
        """);
    harness.write("ref.v", "module m(input a, output [2:0] y); assign y = {a, 2'b10}; endmodule");
    harness.synth("m.sv middle.vhd -o net.v -cell-models cells.v").succeeds().omits("open-input");
    harness.coSimulation("m").check(List.of("ref.v"), List.of("net.v", "cells.v"));
  }
}
