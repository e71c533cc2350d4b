// says: does not fit in the 1 bit of 'y'
module m (input clk, rst, input [3:0] a, output y, output [1:0] z, shifted, output reg [1:0] count, output reg ready = 0);
  low #(1) one (a, y);
  low #(2) two (a, z);
  assign shifted = $unsigned(1 << a[0]);
  // The reset that gives the initial value stands in another block.
  reg [1:0] next;
  initial count = 2;
  always @* next = rst ? 2'd2 : count + a[1:0];
  always @(posedge clk) {ready, count} <= {!rst, next};
endmodule

module low #(parameter N = 1) (input [3:0] a, output [N-1:0] y);
  assign y = a; // warning: truncation
endmodule
