module decade (input clk, rst, output reg [7:0] n);
  always @(posedge clk, posedge rst)
    if (rst) n <= 0;
    else n <= n == 9 ? 0 : n + 1;
endmodule
