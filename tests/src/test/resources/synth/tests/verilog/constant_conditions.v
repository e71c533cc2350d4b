module m #(parameter DEPTH = 8) (input [2:0] a, output [6:0] y, output reg [1:0] z);
  assign y[0] = a == DEPTH; // warning: constant-comparison
  assign y[1] = a > 9; // warning: constant-comparison
  assign y[2] = a < DEPTH && a != DEPTH - 1;
  assign y[3] = a[0] | (a[3] & 1'b0); // warning: out-of-range
  assign y[4] = a > 7; // warning: constant-comparison
  assign y[5] = a > DEPTH - 1 || a >= 0;
  assign y[6] = ~a == 0; // warning: constant-comparison
  always @*
    case (a)
      001: z = 1;
      010: z = 2; // warning: constant-comparison
      3'b1??: z = 3; // warning: unknown-comparison
      default: z = 0;
    endcase
endmodule
