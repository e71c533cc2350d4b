module m (input a, output reg y, output z);
  reg once = ~a; // error: not-synthesizable
  initial if (a) y = 1; else y = 0; // error: not-synthesizable
  assign z = once;
endmodule
