// options: -tie-undriven 1
`ifdef SYNTHESIS
module inner (input a, b, output y); assign y = a & b; endmodule
module m (input a, output [1:0] y); inner u (.a(a), .y(y[0])); endmodule
`else
module m (input a, output [1:0] y); assign y = {1'b1, a}; endmodule
`endif
