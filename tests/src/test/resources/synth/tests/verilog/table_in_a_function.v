module m (input [2:0] a, output [7:0] fixed, chosen);
  function [7:0] entry(input [2:0] index);
    reg [7:0] powers [0:7];
    integer k;
    begin
      powers[0] = 1;
      for (k = 1; k < 8; k = k + 1) powers[k] = powers[k-1] * 3;
      powers[1] = powers[1] + index;
      entry = powers[index] + powers[1] + k;
    end
  endfunction
  assign fixed = entry(2) ^ entry(5), chosen = entry(a);
endmodule
