// says: 12 registers
module m (input clk, rst, input [3:0] d, output reg [3:0] q, output [3:0] y, z);
  function [3:0] total(input clear, input [3:0] x);
    reg [3:0] sum, last;
    begin
      sum = clear ? 0 : sum + x;
      total = sum ^ last;
      last = x;
    end
  endfunction
  // This one fills its variable bit by bit, and keeps nothing.
  function [3:0] mirror(input [3:0] x);
    reg [3:0] bits;
    integer i;
    begin
      for (i = 0; i < 4; i = i + 1) bits[i] = x[3-i];
      mirror = bits;
    end
  endfunction
  localparam [3:0] MASK = mirror(4'b0011);
  always @(posedge clk) q <= total(rst, mirror(d));
  assign y = mirror(q) ^ MASK, z = mirror(d);
endmodule
