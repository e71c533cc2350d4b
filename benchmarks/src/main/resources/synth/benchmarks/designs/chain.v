// N stages of logic in series. Each permutes its state by its inputs, so none can be skipped.
module chain #(parameter N = 200) (
  input              clk,
  input      [N-1:0] a,
  input      [N-1:0] b,
  output reg [2:0]   result
);
  reg [2:0] state;
  integer i;

  always @* begin
    state = result;
    for (i = 0; i < N; i = i + 1)
      state = {state[1:0], state[2] ^ (state[1] ? a[i] : state[0] | b[i])};
  end
  always @(posedge clk) result <= state;
endmodule
