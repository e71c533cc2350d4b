module m (input [4:0] a, input signed [4:0] b, input quick, output [13:0] y, output [4:0] load, output [39:0] single);
  localparam STEPS = 12e6 / 1e6;
  assign y = {a == STEPS, a != STEPS, a < 2.5, a <= 2.5, a > 3.0, a >= 3.0, a == 2.5, 7.5 > a,
              b < -2.5, b >= -3.0, b == -4.0, a < 1e9, a > -1.0, a < (quick ? 4.5 : STEPS)};
  assign load = (quick ? STEPS / 8 : a[0] ? 2.4 : STEPS) * 2;
`ifdef SYNTHESIS
  localparam shortreal THIRD = 1.0 / 3;
  assign single = {$shortrealtobits(THIRD), 8'($bits(THIRD) + $rtoi($bitstoshortreal(32'h40400000)))};
`else
  assign single = {32'h3eaaaaab, 8'd35};
`endif
endmodule
