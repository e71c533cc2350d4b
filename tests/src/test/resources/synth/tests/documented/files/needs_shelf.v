module needs_shelf (input a, output y);
  shelved u (a, y);
endmodule
