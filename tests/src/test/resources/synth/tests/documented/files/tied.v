module both (input a, b, output y);
  assign y = a & b;
endmodule

module tied (input a, output y);
  both u (a, 1'b1, y);
endmodule
