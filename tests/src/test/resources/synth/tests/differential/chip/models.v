// The library cells that sources instantiate, written apart from synth's own models.
module NAND2_X1 (input A, B, output Y);
  assign Y = ~(A & B);
endmodule
module XOR2_X2 (input A, B, output Y);
  assign Y = A ^ B;
endmodule
module TBUF_X1 (input A, EN, output Y);
  assign Y = EN ? A : 1'bz;
endmodule
module DFFR_X1 (input CK, RN, D, output reg Q);
  always @(posedge CK or negedge RN) Q <= RN & D;
endmodule
