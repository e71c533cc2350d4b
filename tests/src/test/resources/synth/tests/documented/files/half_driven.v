module half_driven (input a, output [1:0] y);
  assign y[0] = a;
endmodule
