module m (input a, output y);
  // pragma translate_off
  // synthesis translate_off
  initial $display("for a simulator");
  // synthesis translate_on
  // pragma translate_on
  gated u (.a(a), .y(y));
endmodule

module gated (input a, input tri1 enable, output y);
  assign y = a & enable;
endmodule
