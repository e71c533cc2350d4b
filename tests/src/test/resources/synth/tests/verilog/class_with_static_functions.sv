`ifdef SYNTHESIS
package codes;
  virtual class code #(int W = 4, type T = logic [W-1:0]);
    localparam int TOP = W - 1;
    typedef T word_t;
    static function word_t gray(word_t v); return v ^ (v >> 1); endfunction
  endclass
endpackage
class transaction; rand int size; function new(); endfunction endclass
module m import codes::*; (input [5:0] a, output [5:0] x, output [3:0] y, output top);
  code#(.W(6))::word_t word;
  assign word = codes::code#(6)::gray(a), x = word;
  typedef code#(3) narrow;
  assign y = code::gray(a[3:0]), top = a[narrow::TOP];
endmodule
`else
module m (input [5:0] a, output [5:0] x, output [3:0] y, output top);
  assign x = a ^ (a >> 1), y = a[3:0] ^ (a[3:0] >> 1), top = a[2];
endmodule
`endif
