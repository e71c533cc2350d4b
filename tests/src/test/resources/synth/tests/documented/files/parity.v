module parity (input clk, input [7:0] d, output y);
  reg [7:0] q;
  always @(posedge clk) q <= d;
  assign y = ^q;
endmodule
