module m (input clk, input [1:3] a, output reg [1:2] y, z);
`ifdef SYNTHESIS
  reg [1:3] products [1:2];
  reg [1:2] sums [1:2];
  initial begin
    $async$and$plane(products, a, y);
    products[1] = 3'b10?;
    products[2] = 3'b?11;
    sums[1] = 2'b11;
    sums[2] = 2'b01;
  end
  always @(posedge clk) $sync$nor$array(sums, y, z);
`else
  always @* y = {a[1] & ~a[2], a[2] & a[3]};
  always @(posedge clk) z <= ~{|y, y[2]};
`endif
endmodule
