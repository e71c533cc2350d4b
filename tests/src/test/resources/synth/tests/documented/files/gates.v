module gates (input a, output y);
  not_gate u (.A(a), .Y(y));
endmodule
