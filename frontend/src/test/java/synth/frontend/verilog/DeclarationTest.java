package synth.frontend.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.SourceFile;
import synth.frontend.elaborate.Parameter;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.annotation.source.ResetAdvice;
import synth.ir.annotation.source.StateVector;

/** Scopes, parameters, ports and the annotations that directives leave. */
class DeclarationTest {
  @Test
  void generateBlocksAreNumberedByConstruct() {
    String source =
        """
        module m(output [7:0] y);
          if (0) wire [3:0] v = 1; else if (1) wire [3:0] v = 2;
          for (genvar i = 3; i > 0; i -= 2) begin wire [3:0] v = i; end
          assign y = {genblk1.v, genblk2[3].v};
        endmodule
        """;
    assertEquals(0x23, Compiled.systemVerilog(source).number());
  }

  @Test
  void overridesAreSizedByTheirParameter() {
    String source =
        """
        module leaf #(W = 2, type T = logic [W-1:0], T V = '0, localparam T NEXT = V + 1) (); endmodule
        module m(output [7:0] y);
          leaf #(.V('1), .W(3)) u ();
          leaf #(.T(byte)) v ();
          defparam v.V = 4'hf + 4'h1;
          assign y = u.V + u.NEXT + v.NEXT;
        endmodule
        """;
    assertEquals(24, Compiled.systemVerilog(source).number());
  }

  @Test
  void commandLineParametersSeeTheModulesNames() {
    String source =
        """
        package p; typedef enum { SLOW, FAST } mode_t; endpackage
        module m import p::*; #(mode_t MODE = SLOW, parameter FILE = "") (output [8:0] y);
          assign y = {MODE == FAST, FILE[7:0]};
        endmodule
        """;
    List<Parameter> given =
        List.of(
            new Parameter("MODE", new Parameter.Typed("FAST")),
            new Parameter("FILE", new Parameter.Typed("a.b")));
    assertEquals(
        256 + 'b',
        Compiled.of(VerilogLibrary.Options.DEFAULT, given, new SourceFile("t.sv", source))
            .number());
  }

  @Test
  void packagesExportAndFilesShareOuterNames() {
    SourceFile user =
        new SourceFile(
            "a.sv",
            "module m(output [7:0] y); import outer::*; assign y = BASE + $unit::STEP; endmodule");
    SourceFile rest =
        new SourceFile(
            "b.sv",
            "package outer; import inner::*; export inner::*; endpackage package inner; const int BASE = 40; endpackage localparam STEP = 2;");
    assertEquals(42, Compiled.of(VerilogLibrary.Options.DEFAULT, List.of(), user, rest).number());
  }

  @Test
  void theTopsAggregateAndInterfacePortsBecomeVectors() {
    String source =
        """
        interface link; logic [2:0] data; logic ready; modport sink (input data, output ready); endinterface
        module m(input logic [1:4] plain, input struct packed { logic a; logic [1:0] b; } fields, input logic [1:0] words [3], link.sink bus);
        endmodule
        """;
    assertEquals(
        List.of("plain[1:4]", "fields[2:0]", "words[5:0]", "bus_data[2:0]", "bus_ready"),
        Compiled.systemVerilog(source).top().ports().stream()
            .map(port -> port.name() + Objects.toString(port.range(), ""))
            .toList());
  }

  @Test
  void laterKeywordsAreNamesInVerilogUnlessOnlyKeywordsMakeSense() {
    assertEquals(
        3,
        Compiled.verilog(
                "module m(output [1:0] y); wire [1:0] do = 1, logic = 2; assign y = do--logic; endmodule")
            .number());
    Compiled.verilog("module m(output logic y); always_comb y = 1; endmodule")
        .assertReports(1, "systemverilog-file", ".sv");
  }

  @Test
  void directivesBecomeAnnotations() {
    String source =
        """
        module m(input clk, rst, input [3:0] a, output reg [1:0] now, output [3:0] y);
          parameter // ambit synthesis enum phase
            IDLE = 0, BUSY = 2;
          reg [1:0] /* ambit synthesis enum phase */ state;
          // ambit synthesis state_vector state -encoding gray -minimize -preserve_state IDLE
          // ambit synthesis set_reset synchronous signals = "rst"
          always @(posedge clk) state <= rst ? IDLE : BUSY;
          always @* now = state;
          assign y = a + /* ambit synthesis architecture = csel */ state;
        endmodule
        """;
    Netlist top = Compiled.verilog(source).top();
    StateVector vector = top.annotations(StateVector.class).get(0);
    assertEquals(
        new StateVector.Options("gray", true, false, List.of("IDLE"), List.of()), vector.options());
    assertEquals(new StateVector.State("BUSY", Value.parse("10")), vector.states().get(1));
    assertEquals(
        top.port("rst").orElseThrow().incoming(),
        top.annotations(ResetAdvice.class).get(0).controls());
    assertTrue(
        IntStream.range(0, top.cellCount())
            .anyMatch(
                id ->
                    top.cell(id) instanceof Operator.Arithmetic sum
                        && sum.architecture() == Operator.Arithmetic.Architecture.CARRY_SELECT));
  }

  @Test
  void directivesChooseWhatIsKeptApart() {
    String source =
        """
        (* keep_hierarchy *) module kept(input a, output y); assign y = a; endmodule
        module boxed(input a, output y); /* synthesis black_box */ assign y = undeclared; endmodule
        module stub(input a, output y); endmodule
        module m(input a, output [2:0] y); kept k(a, y[0]); boxed b(a, y[1]); stub s(a, y[2]); endmodule
        """;
    assertEquals(
        List.of(
            Netlist.Kind.KEPT_MODULE,
            Netlist.Kind.BLACK_BOX,
            Netlist.Kind.BLACK_BOX,
            Netlist.Kind.MODULE),
        Compiled.verilog(source).design().netlists().stream()
            .map(netlist -> netlist.header().kind())
            .toList());
  }
}
