module m (input [1:0] a, input d, output [3:0] y);
  tri0 [3:0] lines;
`ifdef SYNTHESIS
  assign lines[a] = d;
`else
  assign lines = d << a;
`endif
  assign y = ~lines;
endmodule
