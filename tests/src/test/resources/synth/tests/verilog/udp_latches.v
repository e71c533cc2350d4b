primitive by_levels (q, d, g, clear);
  output q; reg q; input d, g, clear;
  table
    ? ? 1 : ? : 0;
    0 1 0 : ? : 0;
    1 1 0 : ? : 1;
    ? 0 0 : ? : -;
  endtable
endprimitive
primitive by_edges (q, g, d);
  output q; reg q; input g, d;
  table
    1    (?0) : ? : 0;
    1    (?1) : ? : 1;
    (?1) 0    : ? : 0;
    (?1) 1    : ? : 1;
    (?0) ?    : ? : -;
    0    *    : ? : -;
  endtable
endprimitive
module m (input clk, rst, d, output [1:0] q);
  by_levels first (q[0], d, clk, rst);
  by_edges second (q[1], clk, d);
endmodule
