module sloppy (input a, output y);
  always @* y = a;
endmodule
