module vpp (input a, output y);
`if (2 > 1)
  assign y = a;
`endif
endmodule
