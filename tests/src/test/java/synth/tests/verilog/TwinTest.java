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
