// Sorts N bytes by odd-even transposition, one rank to a clock.
module sorter #(parameter N = 8) (input clk, input [8*N-1:0] unsorted, output [8*N-1:0] sorted);
  wire [8*N*(N+1)-1:0] ranks;
  assign ranks[0 +: 8*N] = unsorted;
  assign sorted = ranks[8*N*N +: 8*N];

  genvar rank;
  generate
    for (rank = 0; rank < N; rank = rank + 1) begin : stage
      wire [8*N-1:0] given = ranks[8*N*rank +: 8*N];
      reg [8*N-1:0] held;
      integer place;
      always @(posedge clk) begin
        held <= given;
        for (place = rank % 2; place + 1 < N; place = place + 2)
          if (given[8*place +: 8] > given[8*place+8 +: 8])
            held[8*place +: 16] <= {given[8*place +: 8], given[8*place+8 +: 8]};
      end
      assign ranks[8*N*(rank+1) +: 8*N] = held;
    end
  endgenerate
endmodule
