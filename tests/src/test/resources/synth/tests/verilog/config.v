`ifdef SYNTHESIS
module both (input a, b, output y); assign y = a & b; endmodule
module either (input a, b, output y); assign y = a | b; endmodule
module flip #(parameter ON = 0) (input a, output y); assign y = a ^ ON[0]; endmodule
module differ (input a, b, output y); assign y = a ^ b; endmodule
module pair (input a, b, output [1:0] y); both low (a, b, y[0]), high (a, b, y[1]); endmodule
module m (input a, b, output [4:0] y);
  pair first (a, b, y[1:0]), second (a, b, y[3:2]);
  flip last (a, y[4]);
endmodule
config chosen;
  design work.m;
  default liblist work;
  cell both use work.differ;
  instance m.second.low use work.either;
  instance m.last use #(.ON(1));
endconfig
`else
module m (input a, b, output [4:0] y);
  assign y = {~a, a ^ b, a | b, a ^ b, a ^ b};
endmodule
`endif
