module ring (input clk, reset, go, output y);
  reg [7:0] state;
  always @(posedge clk)
    if (reset) state <= 1;
    else case (state) 1: if (go) state <= 34; 34: state <= 200; default: state <= 1; endcase
  assign y = state == 200;
endmodule
