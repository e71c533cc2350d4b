module m (input [1:0] a, output [7:0] q);
  wire on = 1'b1;
  wire [3:0] base = on ? 4'd9 : 4'd2;
  reg [7:0] steps [0:3];
  integer k;
  initial for (k = 0; k < 4; k = k + 1) if (on) steps[k] = base + k; else steps[k] = k;
  assign q = steps[a];
endmodule
