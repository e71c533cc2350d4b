// What synth sees of the black box.
(* black_box *) module box #(parameter STEP = 0) (input [3:0] a, output [3:0] y);
endmodule
