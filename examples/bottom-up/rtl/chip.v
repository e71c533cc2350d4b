module chip (input clk, reset, input [7:0] data, output reg [8:0] line);
  wire [7:0] mixed;
  wire       odd;

  scrambler mixer (.clk(clk), .reset(reset), .plain(data), .mixed(mixed));
  parity    guard (.data(mixed), .odd(odd));

  always @(posedge clk) line <= reset ? 9'd0 : {odd, mixed};
endmodule
