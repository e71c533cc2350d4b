module accumulator #(parameter WIDTH = 8) (
  input                  clk, clear,
  input      [WIDTH-1:0] step,
  output reg [WIDTH-1:0] sum
);
  always @(posedge clk) sum <= clear ? 0 : sum + step;
endmodule
