// says: 'decoded' can be opened by a glitch while the bits of 's' change
// says: the same goes for 'second'
module m (input clk, input [1:0] d, output logic decoded, strobed, first, second, either);
  logic [1:0] s;
  logic held;
  always @(posedge clk) {s, held} <= {d[0], d[0], d[1]};
  always_latch if (s == 3) decoded = held; // warning: latch-glitch
  always_latch if (s == 3 && !clk) strobed = held;
  always_latch if (s != 0) either = held;
  always @* if (!clk) {second, first} = {held, s[0]}; // warning: latch
endmodule
