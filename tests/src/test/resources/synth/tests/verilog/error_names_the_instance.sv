// says: error_names_the_instance.sv:4 [type-mismatch]
module m (input [1:0] a, output [1:0] y, z);
  low #(2) good (a, y);
  low #(0) bad (a, z);
endmodule

module low #(parameter N = 1) (input [1:0] a, output [N-1:0] y);
  assign y = a[0 +: N]; // error: type-mismatch
endmodule
