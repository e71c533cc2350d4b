// What has no x reads as 0 outside its bounds, and before it is written.
module m (input [1:0] a, output [7:0] y, letter, output z);
`ifdef SYNTHESIS
  localparam byte TEXT [0:2] = "ok";
  localparam int STEPS [3] = '{255, 255, 255};
  bit never; // warning: undriven
  assign y = STEPS[a], letter = TEXT[a], z = !never;
`else
  assign y = a == 3 ? 0 : 255, letter = a == 0 ? "o" : a == 1 ? "k" : 0, z = 1;
`endif
endmodule
