module compare (input [5:0] a, b, output y);
  assign y = a < b;
endmodule
