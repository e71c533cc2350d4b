// says: 'free' has no reset or load
module m (input clk, rst, input [1:0] d, output [1:0] y, z, output w);
  bit [1:0] free, counted, shifted;
  always @(posedge clk) free <= free + 1'b1; // warning: default-value
  always @(posedge clk) counted <= rst ? 0 : counted + 1'b1;
  always @(posedge clk) shifted <= {shifted[0], d[0]};
  assign {y, z, w} = {counted, shifted, free[1]};
endmodule
