// Samples a start bit and eight data bits, each in its middle.
module receiver (clk, reset, line, data, valid);
  parameter TICKS_PER_BIT = 12;
  localparam [1:0] IDLE = 2'b00, START = 2'b01, DATA = 2'b10, STOP = 2'b11;

  input        clk, reset, line;
  output [7:0] data;
  output       valid;

  reg [7:0]                       data;
  reg [1:0]                       state, synchroniser;
  reg [2:0]                       count;
  reg [$clog2(TICKS_PER_BIT)-1:0] timer;
  wire                            due = ~|timer;
  integer                         position;

  // synthesis state_vector state
  assign valid = state == STOP && due;

  always @(posedge clk) synchroniser <= {synchroniser[0], line};

  always @(posedge clk or posedge reset)
    if (reset) begin
      state <= IDLE;
      {count, timer} <= 0;
    end else begin
      timer <= due ? TICKS_PER_BIT - 1 : timer - 1;
      case (state)
        IDLE:  if (!synchroniser[1]) begin
                 state <= START;
                 timer <= TICKS_PER_BIT / 2;
               end
        START: if (due) state <= synchroniser[1] ? IDLE : DATA;
        DATA:  if (due) begin
                 count <= count + 1;
                 if (&count) state <= STOP;
               end
        STOP:  if (due) state <= IDLE;
      endcase
    end

  always @(posedge clk)
    for (position = 0; position < 8; position = position + 1)
      if (state == DATA && due && count == position) data[position] <= synchroniser[1];
endmodule
