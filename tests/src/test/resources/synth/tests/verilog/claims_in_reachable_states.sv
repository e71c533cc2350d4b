module m (input clk, rst, go, output logic [1:0] y, z);
  enum logic [2:0] {IDLE = 1, RUN = 2, DONE = 4, NEVER = 7} state;
  always @(posedge clk)
    if (rst) state <= IDLE;
    else if (state == IDLE) begin if (go) state <= RUN; end
    else if (state == RUN) state <= DONE;
    else state <= IDLE;
  always @* (* full_case, parallel_case *) case (1'b1) state[0]: y = 1; state[1]: y = 2; state[2]: y = 3; endcase
  always @* begin
    z = 0;
    (* parallel_case *) case (1'b1) state[2]: z = 1; go: z = 1; endcase // warning: parallel-case
  end
endmodule
