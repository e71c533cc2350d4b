module shelved (input a, output y);
  assign y = ~a;
endmodule

module unsynthesisable (output reg y);
  always #5 y = ~y;
endmodule

module wrapper (input a, output y, z);
  needs_shelf u (a, y);
  unsynthesisable v (z);
endmodule
