// Leaves each kind of hint in a guide: a re-encoded machine, a merged register and a sum.
module top (input clk, reset, go, input [2:0] a, b, output [5:0] product, output busy, output reg p, q);
  reg [1:0] state;  // synthesis state_vector state -encoding one_hot
  always @(posedge clk) state <= reset || state == 2 ? 2'd0 : state + go;
  always @(posedge clk) {p, q} <= {go, go};
  assign busy = state == 1, product = a * b;
endmodule
