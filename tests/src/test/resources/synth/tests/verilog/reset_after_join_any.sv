module m (input clk, rst, input [1:0] d, output reg [1:0] q);
`ifdef SYNTHESIS
  always begin
    fork
      @(posedge rst);
      forever @(posedge clk) q <= q + d;
    join_any
    disable fork;
    q <= 2;
  end
`else
  always @(posedge clk or posedge rst) q <= rst ? 2 : q + d;
`endif
endmodule
