module link (.left(both), .right(both));
  inout both;
endmodule
module bridge (inout p, q);
  tran (p, q);
endmodule
module m (input turn, a, b, output [2:0] y);
  wire west, middle, east;
  assign west = turn ? a : 1'bz, east = turn ? 1'bz : b;
  link first (west, middle);
  bridge second (middle, east);
  assign y = ~{west, middle, east};
endmodule
