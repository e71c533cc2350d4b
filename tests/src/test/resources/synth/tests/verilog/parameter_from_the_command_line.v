// options: -P WIDTH=3 -P STYLE=flip
`ifdef SYNTHESIS
module m #(parameter WIDTH = "unset", STYLE = "keep") (input [WIDTH-1:0] a, output [WIDTH-1:0] y);
  assign y = STYLE == "flip" ? ~a : a;
endmodule
`else
module m (input [2:0] a, output [2:0] y); assign y = ~a; endmodule
`endif
