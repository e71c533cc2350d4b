module one (output y);
  assign y = 1;
endmodule
