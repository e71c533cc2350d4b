`ifdef INCLUDE
`include "name.vh"
`endif
`ifndef NAME
`define NAME plain
`endif
module `NAME (input [7:0] a, output reg y);
  function automatic integer depth(input integer n);
    depth = n == 0 ? 0 : 1 + depth(n - 1);
  endfunction
  integer i;
  always @* begin
    y = 0;
    for (i = 0; i < depth(8); i = i + 1) y = y ^ a[i];
  end
endmodule
