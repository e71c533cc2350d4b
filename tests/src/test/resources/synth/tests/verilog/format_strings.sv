// file bank03.hex: 11 22 33 44
module m (input [7:0] a, output [7:0] q, letter);
  reg [7:0] rom [0:3];
  reg [2047:0] text;
  initial begin
    $readmemh($sformatf("bank%02d.hex", 3), rom);
    $sformat(text, "%d|%d|%0d|%5d|%-4d|%04d|%h|%0h|%b|%0b|%o|%c|%s|%0s|%6s|%%|%f|%0.2f|%8.3f|%e|%g|%g|%h|%d|%d",
        8'd7, -8'sd7, 9'd7, 12, 5, 42, 10'h2f, 10'h2f, 4'd5, 4'd5, 7'd9, 8'd65, 24'h6869, 24'h6869, "hi",
        1.5, 2.675, -3.14159, 1234.5, 0.5, 1e10, 8'b1x00zzzz, 4'bx, 17);
  end
  assign q = rom[a[1:0]], letter = text[8 * a +: 8];
endmodule
