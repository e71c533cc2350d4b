module half (input a, output y);
  assign y = !a;
endmodule

module twice (input a, b, output x, y);
  half u (a, x), v (b, y);
endmodule
