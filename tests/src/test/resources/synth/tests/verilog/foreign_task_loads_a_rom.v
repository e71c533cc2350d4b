module m (input [1:0] a, output [7:0] q);
  reg [7:0] rom [0:3];
  integer k;
  initial begin
    for (k = 0; k < 4; k = k + 1) rom[k] = 0;
    $writememh("before.hex", rom);
    $load_image(rom); // error: not-synthesizable
  end
  assign q = rom[a];
endmodule
