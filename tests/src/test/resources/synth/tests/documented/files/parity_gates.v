module parity (input clk, input [7:0] d, output y);
  DFF_X1 \q_reg[0]  (.CK(clk), .D(d[0]), .Q(y));
endmodule
