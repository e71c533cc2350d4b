// says: nothing that this directive covers is set or reset by 'flip'
module m (input clk, rst, flip, d, output reg q);
  /* synthesis sync_set_reset "rst, flip" */ // warning: reset-advice
  always @(posedge clk) q <= rst ? 1'b0 : d ^ flip;
endmodule
