module scrambler (input clk, reset, input [7:0] plain, output [7:0] mixed);
  reg [7:0] key;

  always @(posedge clk) key <= reset ? 8'd1 : {key[6:0], ^(key & 8'hb8)};
  assign mixed = plain ^ key;
endmodule
