// Sums the products of four samples and their gains, and holds the sum until it is taken.
module meter #(parameter WIDTH = 4) (
  input                      clk, reset,
  input                      start, take,
  input                      load,
  input      [1:0]           address,
  input      [WIDTH-1:0]     gain, sample,
  output reg [2*WIDTH+1:0]   total,
  output                     ready
);
  reg [WIDTH-1:0] gains [0:3];
  reg [1:0]       tap;
  wire            summing;

  sequencer control (
    .clk(clk), .reset(reset), .start(start), .last(tap == 2'd3), .take(take),
    .summing(summing), .ready(ready));

  always @(posedge clk)
    if (load) gains[address] <= gain;

  always @(posedge clk or posedge reset)
    if (reset) begin
      tap   <= 0;
      total <= 0;
    end else if (summing) begin
      tap   <= tap + 1'b1;
      total <= (tap == 0 ? 0 : total) + gains[tap] * sample;
    end
endmodule
