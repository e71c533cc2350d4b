// One loop of N conditional writes to an array, whose words age towards its end.
module writes #(parameter N = 64) (
  input              clk,
  input      [N-1:0] load,
  input      [7:0]   data,
  output     [7:0]   oldest
);
  reg [7:0] words [0:N];
  integer i;

  always @(posedge clk) begin
    words[0] <= data;
    for (i = 1; i <= N; i = i + 1)
      if (load[i-1]) words[i] <= words[i-1] ^ i[7:0];
  end
  assign oldest = words[N];
endmodule
