package slow; localparam STEP = 1; endpackage
package fast; localparam STEP = 4; endpackage
module m import slow::*, fast::*; (output [3:0] y);
  assign y = STEP; // error: ambiguous-name
endmodule
