// says: 3 bits in m [source-message]
`ifdef SYNTHESIS
interface lane #(parameter W = 1);
  logic [W-1:0] data;
endinterface
`endif

module m (input [3:0] a, output [3:0] y);
`ifdef SYNTHESIS
  lane #(3) lanes [2] ();
  localparam W = lanes.W;
  $warning("%0d bits in %m", W); // warning: source-message
`else
  localparam W = 3;
`endif
  assign y = a >> W;
endmodule
