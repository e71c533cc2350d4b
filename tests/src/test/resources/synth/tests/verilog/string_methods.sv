module m (output [7:0] decimal, hexadecimal, output [1:0] order);
`ifdef SYNTHESIS
  localparam string TEXT = "1_2ag";
  assign decimal = TEXT.atoi(), hexadecimal = 8'(TEXT.atohex());
  assign order = {TEXT.compare("1_2b") < 0, TEXT.icompare("1_2AG") == 0};
`else
  assign decimal = 12, hexadecimal = 8'h2a, order = 3;
`endif
endmodule
