module m (input a, b, output reg y, z, output reg [2:0] chain);
  reg t;
  integer i;
  always @* begin // warning: read-before-write
    y = t | 1'b1;
    t = a ^ b;
    z = t;
  end
  wire used = t;
  always @* begin
    chain[0] = used;
    for (i = 1; i < 3; i = i + 1) chain[i] = chain[i-1] ^ b;
  end
endmodule
