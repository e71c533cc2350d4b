module inner (input [3:0] a, output [3:0] y);
  assign y = flipped(a);
endmodule
module m (input [3:0] a, b, output reg [3:0] sum, output reg carry, output [3:0] y);
  function [3:0] flipped(input [3:0] value); flipped = ~value; endfunction
  task add(input [3:0] left, right, output [3:0] low);
    reg [4:0] whole;
    begin whole = left + right; low = whole[3:0]; end
  endtask
  always @(a or b) begin add(a, b, sum); carry = add.whole[4]; end
  inner u (a, y);
endmodule
