module m (input clk, rst, en, input [1:0] d, output reg [1:0] q);
  always @(posedge clk or posedge rst)
    if (rst) q <= 1;
    else q <= d;
  always @(negedge clk or posedge rst)
    if (rst) q <= 1;
    else if (en) q <= q + 1'b1;
endmodule
