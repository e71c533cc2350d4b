module m (input clk, rst, input [1:0] d, output reg [1:0] q);
`ifdef SYNTHESIS
  always begin
    q <= 0;
    fork
      forever begin
        @(posedge clk) q <= d;
        @(posedge clk) q <= q + d;
      end
      @(posedge rst);
    join_any
    disable fork;
  end
`else
  reg second;
  always @(posedge clk or posedge rst)
    if (rst) {second, q} <= 0;
    else begin second <= !second; q <= second ? q + d : d; end
`endif
endmodule
