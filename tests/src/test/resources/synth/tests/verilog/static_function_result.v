// A call that assigns no result returns that of the call before.
module m (input clk, en, input [1:0] d, output reg [1:0] q);
  function [1:0] sample(input on, input [1:0] value); // warning: missing-result
    if (on) sample = value;
  endfunction
  always @(posedge clk) q <= sample(en, d);
endmodule
