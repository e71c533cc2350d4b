// The actions of an immediate assertion run, and so does what its condition assigns.
module m (input clk, rst, input [1:0] d, output logic failed, output logic [1:0] passes, kind);
`ifdef SYNTHESIS
  enum logic [1:0] {ONE = 1, TWO = 2} member;
  int unread;
  always_ff @(posedge clk)
    if (rst) {failed, passes} <= 0;
    else begin
      check: assert (d != 3) passes <= passes + 1'b1; else failed <= 1;
      assert (d != $past(d)) else $error("stuck at %d", d);
      assert ($rose(d[0])) unread <= 1;
      if ($time > 10) $display("late");
    end
  always_comb begin
    member = ONE;
    assert ($cast(member, d));
  end
  assign kind = member;
  assert property (@(posedge clk) d == 0 |=> d != 0) else $error("twice");
`else
  always @(posedge clk)
    if (rst) {failed, passes} <= 0;
    else if (d != 3) passes <= passes + 1;
    else failed <= 1;
  always @* kind = d == 2 ? 2 : 1;
`endif
endmodule
