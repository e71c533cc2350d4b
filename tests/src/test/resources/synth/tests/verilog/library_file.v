// options: -v shelf.v
// file shelf.v: module inverted (input a, output y); assign y = ~a; endmodule module m; endmodule module above; m u (); endmodule
// Synopsys tools read such a comment as prose.
module m (input a, output y);
`ifdef SYNTHESIS
  inverted u (a, y);
`else
  assign y = ~a;
`endif
endmodule
