// options: -lenient
module m (input a, b, output reg y);
`ifdef SYNTHESIS
  always begin y = a & b; end // warning: endless-loop
`else
  always @* y = a & b;
`endif
endmodule
