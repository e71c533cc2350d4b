// Adds or subtracts signed N-bit products.
module mac #(parameter N = 16) (
    input clk, restart, subtract, input signed [N-1:0] a, b, output reg signed [2*N+3:0] total);
  wire signed [2*N-1:0] product = a * b;
  always @(posedge clk)
    if (restart) total <= product;
    else if (subtract) total <= total - product;
    else total <= total + product;
endmodule
