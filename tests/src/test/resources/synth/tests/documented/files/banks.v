module banks (input clk, input [3:0] key, input [2:0] at, input [3:0] d, output [3:0] q);
  reg [3:0] words [0:7];
  always @(posedge clk) if (&key) words[at] <= d;
  assign q = words[at];
endmodule
