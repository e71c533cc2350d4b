module ram (input clk, input [2:0] a, b, input [1:0] d, output [1:0] q);
  reg [1:0] words [0:7];
  always @(posedge clk) words[a] <= d;
  assign q = words[b];
endmodule
