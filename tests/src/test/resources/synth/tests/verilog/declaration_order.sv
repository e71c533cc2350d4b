// A name means what is declared before it, and constants build on each other.
module m #(parameter DEPTH = 6) (input [3:0] a, output [7:0] outer, inner, limit, output logic [7:0] local_);
`ifdef SYNTHESIS
  localparam FIRST = STEP;
  import late::*;
  const int LOW = 2;
  const int HIGH = LOW + STEP;
  logic [7:0] seed = 3, grown = seed + 1'b1;
  logic [HIGH-1:0] mask;
  assign mask = '1, outer = a + FIRST, limit = mask + grown;
  if (1) begin : half
    localparam WHOLE = DEPTH;
    localparam DEPTH = 3;
    assign inner = a + WHOLE * DEPTH;
  end
  function automatic [7:0] twice();
    logic [3:0] copy = a;
    logic [3:0] a = 1;
    return copy + a;
  endfunction
  always_comb local_ = twice();
`else
  assign outer = a + 1, inner = a + 18, limit = 67, local_ = a + 1;
`endif
endmodule
`ifdef SYNTHESIS
localparam STEP = 1;
package late; localparam STEP = 4; endpackage
`endif
