`define LINE(word) `"word//\n`"
`define QUOTE(word) `"`\`"word`\`"`"
`define FAMILY plain
`define JOIN(left, right) left``_``right
`define plain_width 3
module m (input [2:0] a, output [7:0] y, z, output [2:0] w);
`ifdef SYNTHESIS
  localparam [63:0] TEXT = {`LINE(hi), `QUOTE(q)}, NAME = `QUOTE(`FAMILY);
  wire [2:0] plain_flip = ~a;
  assign w = `JOIN(`FAMILY, flip);
`else
  localparam [63:0] TEXT = "hi//\n\"q\"", NAME = "\"plain\"";
  assign w = ~a;
`endif
  assign y = TEXT[8 * a +: 8], z = NAME[8 * a +: 8];
endmodule
