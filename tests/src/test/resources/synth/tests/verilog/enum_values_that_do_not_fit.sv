module m (input [1:0] a, output [3:0] y);
  enum logic [1:0] {A = 2, B, C} counted; // error: out-of-range
  enum logic [1:0] {D = 5} given; // error: out-of-range
  enum logic signed [1:0] {E = 1, F} sign; // error: out-of-range
  enum logic signed [1:0] {G = -2, H, I, J} whole;
  assign y = {a == C, a == D, a == F, a == J};
endmodule
