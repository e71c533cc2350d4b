module m (input [1:0] a, output [3:0] y);
  function [3:0] sum(input [1:0] value, input integer count);
    sum = count == 0 ? 0 : sum(~value, count - 1) + value; // error: not-synthesizable
  endfunction
  assign y = sum(a, 2);
endmodule
