// N registers of 32 bits, with byte enables and two read ports.
module regfile #(parameter N = 16) (
    input clk, input [3:0] write, input [$clog2(N)-1:0] target, first, second,
    input [31:0] data, output [31:0] first_data, second_data);
  reg [31:0] words [0:N-1];
  integer lane;
  always @(posedge clk)
    for (lane = 0; lane < 4; lane = lane + 1)
      if (write[lane]) words[target][8*lane +: 8] <= data[8*lane +: 8];
  assign first_data = words[first];
  assign second_data = words[second];
endmodule
