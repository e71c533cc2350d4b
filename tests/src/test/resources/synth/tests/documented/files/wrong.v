module m (input clk, en, input [1:0] d, output reg [1:0] q, output through, zero);
  always @(posedge clk) if (en) q <= q - d;
  assign through = en, zero = 0;
endmodule
