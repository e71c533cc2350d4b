module step (input [1:0] a, b, output [1:0] y);
  assign y = a + b;
endmodule

module m #(parameter N = 2) (input clk, en, input [1:0] d, output reg [N-1:0] q, output through, zero);
  wire [1:0] sum;
  step u (.a(q[1:0]), .b(d), .y(sum));
  always @(posedge clk) if (en) q <= sum;
  assign through = en, zero = 0;
endmodule
