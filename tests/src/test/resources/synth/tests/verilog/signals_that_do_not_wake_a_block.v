module m (input [1:0] a, input b, output reg [2:0] y, output z, entry);
  reg [3:0] rom = 4'b0110;
  function hidden(input value); hidden = value | (b & 1'b0); endfunction
  function lookup(input [1:0] index); lookup = rom[index]; endfunction
  always @(a[0]) y[0] = a[0] | (a[1] & 1'b0); // warning: missing-sensitivity
  always @* y[1] = hidden(a[0]); // warning: missing-sensitivity
  always @* y[2] = hidden(a[0]) ^ b;
  assign z = hidden(a[1]); // warning: missing-sensitivity
  assign entry = lookup(a);
endmodule
