module m (input clk, input [1:0] a, output [7:0] q, output reg [7:0] r, output integer seed);
  reg [7:0] rom [4];
  integer file, found;
  initial begin
    for (int i = 0; i < 4; i++) rom[i] = 0;
    file = $fopen("words", "r");
    found = $fscanf(file, "%d", rom[1]); // error: not-synthesizable
  end
  always @(posedge clk) $sformat(r, "%0d", a); // error: not-synthesizable
  always @(posedge clk) $display($random(seed)); // error: not-synthesizable
  assign q = rom[a];
endmodule
