// options: -lenient
`ifdef SYNTHESIS
`default_nettype none
module inner (input wire a, output wire y); assign y = ~a; endmodule
module m (input wire [3:0] a, output wire [1:0] y, output reg z);
  reg z; // warning: duplicate-name
  always @* y = a[1:2]; // warning: bad-target // warning: type-mismatch
  inner #(.SPEED(2)) u (.a(a[0]), .y(implied), .power(1'b1)); // warning: bad-parameter // warning: bad-port // warning: unknown-name
  always @* z = implied;
endmodule
`else
module m (input [3:0] a, output [1:0] y, output z); assign y = a[2:1], z = ~a[0]; endmodule
`endif
