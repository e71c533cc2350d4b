package synth.tests.verilog;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** What simulators here cannot run is proved equal to the same behaviour in plain Verilog. */
class TwinTest {
  @TempDir Path folder;

  private void prove(String source, String plain) {
    new Harness(folder)
        .write("m.sv", source)
        .write("plain.v", plain)
        .synth("equiv m.sv -top m -netlist plain.v -threads 1")
        .succeeds();
  }

  @Test
  void interfaceArraysPassThroughLevels() {
    prove(
        """
        interface link #(type T = logic); T data; function automatic T flipped(); return ~data; endfunction
          modport rx (input data, .top(data[$bits(T)-1]), import flipped); endinterface
        module leaf (interface l, output [2:0] y); typedef l.T word_t; word_t w; assign w = l.flipped(); assign y = {l.top, w}; endmodule
        module pair (link.rx l [1:0], output [5:0] y); leaf u [1:0] (.l, .y); endmodule
        module m (input [5:0] a, output [5:0] y);
          link #(logic [1:0]) l [3] ();
          for (genvar i = 0; i < 3; i++) assign l[i].data = a[2*i +: 2];
          pair p (.l(l[1:2]), .*);
        endmodule
        """,
        "module m (input [5:0] a, output [5:0] y); assign y = {a[3], ~a[3:2], a[5], ~a[5:4]}; endmodule");
  }

  @Test
  void aCompoundAssignmentEvaluatesItsIndexOnce() {
    prove(
        """
        module m (input [1:0] a, output logic [1:0][1:0] y, output logic [1:0] i);
          always_comb begin y = 4'b0110; i = 0; y[i++] += a; end
        endmodule
        """,
        "module m (input [1:0] a, output [3:0] y, output [1:0] i); assign y = {2'b01, a + 2'd2}, i = 1; endmodule");
  }

  @Test
  void aCastToAnEnumerationTakesOnlyMembers() {
    prove(
        """
        module m (input [1:0] a, output [1:0] y, output logic fits);
          enum logic [1:0] {A = 1, B = 2} e;
          always_comb begin e = A; fits = $cast(e, a); end
          assign y = e;
        endmodule
        """,
        "module m (input [1:0] a, output [1:0] y, output fits); assign fits = ^a, y = fits ? a : 2'd1; endmodule");
  }

  @Test
  void aPatternAsTargetConvertsEachMember() {
    prove(
        """
        module m (input [3:0] a, output logic [2:0] p, output logic q);
          logic signed [1:0] pair [2];
          assign pair = '{a[3:2], a[1:0]};
          always_comb '{p, q} = pair;
        endmodule
        """,
        "module m (input [3:0] a, output [2:0] p, output q); assign p = {a[3], a[3:2]}, q = a[0]; endmodule");
  }

  @Test
  void parametersTakeSizesTypesAndTimesFromTheirValues() {
    prove(
        """
        `timescale 1ns/1ps
        module m (output [7:0] size, last, kind, time_);
          localparam int STEPS [] = '{3, 5, 8};
          localparam int PERIOD = 0.1us;
          case (type(PERIOD))
            type(byte): assign kind = 1;
            type(int): assign kind = 2;
          endcase
          assign size = $size(STEPS), last = STEPS[2], time_ = PERIOD;
        endmodule
        """,
        "module m (output [7:0] size, last, kind, time_); assign size = 3, last = 8, kind = 2, time_ = 100; endmodule");
  }

  @Test
  void interfacePortsMayBeDeclaredInTheBody() {
    prove(
        """
        interface link; logic d; if (1) begin : g modport rx (input d); end modport rx (input d); endinterface
        module leaf (l, y); link.rx l [3]; output [2:0] y; assign y = {l[1].d, 2'($size(l))}; endmodule
        module one (link l, output y); assign y = l.d; endmodule
        module m (input a, output [2:0] y, output z);
          link l [3] ();
          assign l[0].d = !a, l[1].d = a, l[2].d = 0;
          leaf u (l, y);
          one v (l[0].g.rx, z);
        endmodule
        """,
        "module m (input a, output [2:0] y, output z); assign y = {a, 2'd3}, z = !a; endmodule");
  }

  @Test
  void instancesOfCovergroupsAndCheckersAreIgnored() {
    prove(
        """
        module m (input clk, d, output logic q);
          covergroup seen; coverpoint d; endgroup
          checker steady (logic s); assert property (@(posedge clk) s); endchecker
          seen group = new;
          steady watch (d);
          always_ff @(posedge clk) begin q <= d; group.sample(); end
        endmodule
        """,
        "module m (input clk, d, output reg q); always @(posedge clk) q <= d; endmodule");
  }

  @Test
  void unpackedStructuresTakeVariableIndices() {
    prove(
        """
        module m (input [3:0] a, input i, output [7:0] y);
          typedef struct { logic [1:0] v [2]; } box_t;
          box_t boxes [1:0];
          always_comb begin
            boxes = '{default: 2'b01};
            boxes[i].v[a[0]] = a[3:2];
          end
          assign y = {>>{boxes}};
        endmodule
        """,
        """
        module m (input [3:0] a, input i, output [7:0] y);
          wire [3:0] box = a[0] ? {2'b01, a[3:2]} : {a[3:2], 2'b01};
          assign y = i ? {box, 4'h5} : {4'h5, box};
        endmodule
        """);
  }

  @Test
  void guardedEventsWaitsAndDefaultsHaveTheirPlainForms() {
    prove(
        """
        module leaf (input a, input b = 1, output y); assign y = a & b; endmodule
        module m (input clk, en, d, output logic q, held, output y);
          always_ff @(posedge clk iff en) q <= d;
          always wait (en) #1 held = d;
          leaf u (.a(d), .y);
        endmodule
        """,
        """
        module m (input clk, en, d, output reg q, held, output y);
          always @(posedge clk) if (en) q <= d;
          always @* if (en) held = d;
          assign y = d;
        endmodule
        """);
  }

  @Test
  void aVariableInitialisedFromOthersIsAutomatic() {
    prove(
        """
        module m (input [3:0] a, output logic [1:0] y);
          always_comb for (int i = 0; i < 2; i++) begin int low = 2 * i; y[i] = ^a[low +: 2]; end
        endmodule
        """,
        "module m (input [3:0] a, output [1:0] y); assign y = {^a[3:2], ^a[1:0]}; endmodule");
  }
}
