// What simulators see of the black box.
module box #(parameter STEP = 0) (input [3:0] a, output [3:0] y);
  assign y = a + STEP;
endmodule
