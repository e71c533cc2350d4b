// Routes 16-bit words between N ports. The lowest source that asks for a destination gets it.
module crossbar #(parameter N = 8) (
    input clk, input [N-1:0] request, input [$clog2(N)*N-1:0] destination, input [16*N-1:0] sent,
    output reg [N-1:0] valid, output reg [16*N-1:0] received);
  localparam BITS = $clog2(N);
  integer from, to;
  always @(posedge clk)
    for (to = 0; to < N; to = to + 1) begin
      valid[to] <= 0;
      for (from = N - 1; from >= 0; from = from - 1)
        if (request[from] && destination[BITS*from +: BITS] == to) begin
          valid[to] <= 1;
          received[16*to +: 16] <= sent[16*from +: 16];
        end
    end
endmodule
