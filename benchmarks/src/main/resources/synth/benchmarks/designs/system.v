// N small processors in a ring. Each has constants of its own, so no two are the same module.
module system #(parameter N = 4) (
  input         clk,
  input         reset,
  input  [23:0] program_word,
  output [15:0] result
);
  wire [15:0] data  [0:N];
  wire [23:0] words [0:N];
  assign data[0]  = data[N];
  assign words[0] = program_word;
  assign result   = data[N];

  genvar i;
  for (i = 0; i < N; i = i + 1) begin : ring
    processor #(.KEY(i * 40503 + 12345)) core (clk, reset, words[i], data[i], words[i+1], data[i+1]);
  end
endmodule

module processor #(parameter [15:0] KEY = 0) (
  input             clk,
  input             reset,
  input      [23:0] next_word,
  input      [15:0] received,
  output reg [23:0] word,
  output reg [15:0] sent
);
  reg  [15:0] registers [0:7];
  reg  [15:0] timer, value;
  wire [15:0] a = registers[word[2:0]];
  wire [15:0] b = word[12] ? {{5{word[23]}}, word[23:13]} : registers[word[5:3]];

  always @*
    case (word[11:9])
      0: value = a + b;
      1: value = a - b;
      2: value = a & b;
      3: value = a ^ b ^ KEY;
      4: value = a >> b[3:0];
      5: value = a[5:0] * b[5:0];
      6: value = timer;
      7: value = received;
    endcase

  always @(posedge clk) begin
    word  <= next_word;
    timer <= reset || timer == KEY ? 16'd0 : timer + 16'd1;
    registers[word[8:6]] <= value;
    if (&word[8:6]) sent <= value;
  end
endmodule
