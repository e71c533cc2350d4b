module open (input a, output y);
  INV_X1 u (.A(a), .Y(n));
  macro v (.i(n), .o(y));
endmodule
