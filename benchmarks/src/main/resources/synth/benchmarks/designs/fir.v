// A filter with N constant taps.
module fir #(parameter N = 16) (input clk, input signed [9:0] sample, output reg signed [29:0] filtered);
  function signed [9:0] coefficient(input integer tap);
    coefficient = (tap * tap * 37 + tap * 101 + 29) % 1021 - 510;
  endfunction

  reg [10*N-1:0] history;
  reg signed [29:0] total;
  integer tap;
  always @* begin
    total = 0;
    for (tap = 0; tap < N; tap = tap + 1)
      total = total + coefficient(tap) * $signed(history[10*tap +: 10]);
  end
  always @(posedge clk) begin
    history <= {history[10*N-11:0], sample};
    filtered <= total;
  end
endmodule
