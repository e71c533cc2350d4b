// An N-bit accumulator with the usual operations.
module alu #(parameter N = 32) (input clk, input [3:0] op, input [N-1:0] x, output reg [N-1:0] acc);
  wire [$clog2(N)-1:0] places = x[$clog2(N)-1:0];
  always @(posedge clk)
    case (op)
      4'd0: acc <= x;
      4'd1: acc <= acc + x;
      4'd2: acc <= acc - x;
      4'd3: acc <= -acc;
      4'd4: acc <= acc - 1'b1;
      4'd5: acc <= acc & ~x;
      4'd6: acc <= acc ^ x;
      4'd7: acc <= acc << places;
      4'd8: acc <= $signed(acc) >>> places;
      4'd9: if (acc < x) acc <= x;
      default: ;
    endcase
endmodule
