module inner (input g, d, output reg q);
  always @* if (g) q = d;
endmodule

module latches (input g, h, d, output reg p, output q);
  always @* if (h) p = d;
  inner u (g, d, q);
endmodule
