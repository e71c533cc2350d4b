// options: -P n=3
module m #(parameter N = 8) (input [N-1:0] a, output [N-1:0] y); // error: bad-parameter
  localparam n = 1;
  assign y = a >> n;
endmodule
