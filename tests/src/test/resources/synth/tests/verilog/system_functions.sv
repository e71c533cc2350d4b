// Every system function of a vector, for every value of up to four bits, as logic and as a constant.
module m (input [3:0] a, output [47:0] built, output [47:0] folded, output [31:0] number, shape);
  `define BITS(v) {8'($clog2(v)), 8'($countones(v)), 8'($countbits(v, 1'b0)), 8'($countbits(v, 1'b0, 1'b1)), \
      $onehot(v), $onehot0(v), $isunknown(v), 1'b0, 6'($signed(v)), 6'($unsigned($signed(v)))}
  wire [47:0] bits [16];
  wire [31:0] numbers [16];
  for (genvar n = 0; n < 16; n++) begin : each
    localparam [3:0] V = n;
    localparam real X = (n + 1) / 17.0;
    assign bits[n] = `BITS(V);
    assign numbers[n] = $rtoi(1e4 * ($ln(X) + 2 * $log10(X) + 3 * $exp(X) + 5 * $sqrt(X) + 7 * $pow(X, 1.5)
        + 11 * $sin(X) + 13 * $cos(X) + 17 * $tan(X) + 19 * $asin(X) + 23 * $acos(X) + 29 * $atan(X)
        + 31 * $sinh(X) + 37 * $cosh(X) + 41 * $tanh(X) + 43 * $asinh(X) + 47 * $acosh(1 + X) + 53 * $atanh(X)
        + 59 * $atan2(X, -2) + 61 * $hypot(X, 2) + 67 * $floor(8 * X - 4) + 71 * $ceil(8 * X - 4) + 73 * $itor(n - 8)
        + 79 * $bitstoreal($realtobits(X)) + 83 * $rtoi(3 - 8 * X) + 89 * $itor(8 * X)));
  end
  logic [2:5][1:0] grid [3:1];
  assign built = `BITS(a), folded = bits[a], number = numbers[a];
  assign shape = {4'($left(grid)), 4'($right(grid, 2)), 4'($low(grid, 2)), 4'($high(grid, 3)), 4'($size(grid, 2)),
      2'($increment(grid, 2)), 2'($dimensions(grid)), 2'($unpacked_dimensions(grid)), 6'($bits(grid[1]))};
endmodule
