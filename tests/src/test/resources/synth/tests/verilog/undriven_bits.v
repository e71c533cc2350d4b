// says: 'y[7:4]' is an output, but has no driver
// says: the inputs 'b', 'c' of 'u' are not connected
module inner (input a, b, c, unread, output [3:0] y, output spare);
  assign y = {a, a, a, a | (b & c)};
endmodule
module m (input a, output [7:0] y); // warning: undriven
  wire unused;
  wire [3:0] bits;
  inner u (.a(a), .y(bits), .spare(unused)); // warning: open-input
  assign y[3:0] = {bits[3:1], a};
endmodule
