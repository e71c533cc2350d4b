module m (input clk, a, b, output logic failed);
  assert property (@(posedge clk) a |=> b) else failed = 1; // error: not-synthesizable
endmodule
