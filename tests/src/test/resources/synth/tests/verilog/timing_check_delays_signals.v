module m (input clk, d, output reg q);
  wire late_clk, late_d;
  reg notifier;
  always @(posedge late_clk) q <= late_d;
`ifdef SYNTHESIS
  specify
    (posedge clk => (q : d)) = (1, 1);
    $setuphold(posedge clk &&& (d === 1'b1), posedge d, 0:0:0, 0, notifier, , , late_clk, late_d);
    $setuphold(posedge clk, negedge d, 0, 0, notifier, , , late_clk, late_d);
  endspecify
`else
  assign late_clk = clk, late_d = d;
`endif
endmodule
