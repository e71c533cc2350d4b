`ifdef SYNTHESIS
localparam STEP = 1;
package inner; localparam STEP = 2, SIZE = 3; endpackage
package outer; import inner::STEP, inner::SIZE; export inner::SIZE; endpackage
module m import outer::*; (input [3:0] a, output [7:0] y);
  assign y = a * SIZE + STEP;
endmodule
`else
module m (input [3:0] a, output [7:0] y); assign y = a * 3 + 1; endmodule
`endif
