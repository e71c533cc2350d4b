module m (input clk, rst, go, output busy);
  typedef enum logic [1:0] {REST, FIRST, SECOND} step_t;
  step_t now;
  always @(posedge clk)
    if (rst) now <= REST;
    else
`ifdef SYNTHESIS
      unique
`endif
      case (now)
        REST: if (go) now <= FIRST;
        FIRST: now <= SECOND;
        SECOND: now <= REST;
      endcase
  assign busy = now != REST;
endmodule
