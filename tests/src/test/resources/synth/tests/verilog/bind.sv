// One bound instance is for a module, one for a single instance, and one only watches.
module leaf (input a, b, output y);
  tri0 both, extra;
  assign y = both ^ extra;
endmodule
`ifdef SYNTHESIS
module conjunction (input a, b, output y); assign y = a & b; endmodule
module copy (input a, output y); assign y = a; endmodule
module monitor (input a); always @(a) force a = 0; endmodule
module m (input [3:0] d, output [1:0] y);
  leaf first (d[0], d[1], y[0]), second (d[2], d[3], y[1]);
endmodule
bind leaf conjunction all (.a, .b, .y(both));
bind m.second copy one (.a, .y(extra));
bind leaf monitor watch (.*);
`else
module m (input [3:0] d, output [1:0] y);
  assign y = {d[2] & ~d[3], d[0] & d[1]};
endmodule
`endif
