module m (input clk, rst, en, input [1:0] d, output reg [1:0] q, sum);
  always @(posedge clk or negedge clk or posedge rst)
    if (rst) sum <= 2;
    else if (en) sum <= sum + d;
`ifdef SYNTHESIS
  always_ff @(edge clk or posedge rst) q <= rst ? 0 : clk ? sum : ~sum;
`else
  always @(posedge clk or negedge clk or posedge rst) q <= rst ? 0 : clk ? sum : ~sum;
`endif
endmodule
