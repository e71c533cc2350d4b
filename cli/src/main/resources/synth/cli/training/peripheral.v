// A serial peripheral in the forms that everyday Verilog takes.
`timescale 1ns / 10ps
`define DEPTH 4

module fifo (clk, clear, push, pop, in, out, full, empty);
  parameter WIDTH = 8;
  input clk, clear, push, pop;
  input [WIDTH-1:0] in;
  output [WIDTH-1:0] out;
  output full, empty;

  reg [WIDTH-1:0] words [0:`DEPTH-1];
  reg [1:0] head, tail;
  reg wrapped;

  assign out = words[tail];
  assign full = (head == tail) & wrapped;
  assign empty = (head == tail) && !wrapped;

  always @(posedge clk) if (push) words[head] <= #1 in;

  always @(posedge clk)
    if (clear) {head, tail, wrapped} <= #1 5'h0;
    else begin
      if (push) head <= #1 head + 2'h1;
      if (pop) tail <= #1 tail + 2'h1;
      if (push != pop) wrapped <= #1 push & (head + 2'h1 == tail);
    end
endmodule

module peripheral #(parameter [7:0] RELOAD = 8'd99) (
  input            clk, rst_n, write, read, serial_in,
  input      [1:0] address,
  input      [7:0] data_in,
  output reg [7:0] data_out,
  output           serial_out, done,
  output     [7:0] result
);
  localparam IDLE = 2'b00, LOAD = 2'b01, SHIFT = 2'b11;
  reg [1:0] state, next;
  reg [7:0] control, shifter, timer;
  reg [2:0] count, sync;
  wire [7:0] queued;
  wire full, empty, busy;
  wire tick = ~|timer;
  integer i;

  function [7:0] reversed(input [7:0] bits);
    for (i = 0; i < 8; i = i + 1) reversed[i] = bits[7-i];
  endfunction

  fifo #(8) queue (clk, !rst_n, write && address == 2'd1, state == LOAD, data_in, queued, full, empty);
  engine #(.WIDTH(4)) unit (.clk(clk), .rst_n(rst_n), .op(control[2:0]), .a(data_in[3:0]), .b(shifter[3:0]), .result(result));
  sequencer steps (.clk(clk), .rst_n(rst_n), .start(read), .code(control[7:4]), .busy(busy), .done(done));

  always @(state or empty or count or tick) begin
    next = state;
    case (state) // synopsys full_case parallel_case
      IDLE: if (!empty) next = LOAD;
      LOAD: next = SHIFT;
      SHIFT: if (tick && &count) next = IDLE;
      default: next = 2'bxx;
    endcase
  end

  always @(posedge clk or negedge rst_n)
    if (~rst_n) begin
      state <= IDLE;
      control <= 8'h10;
      timer <= RELOAD;
    end else begin
      state <= next;
      timer <= tick ? RELOAD : timer - 1;
      if (write && address == 0) control <= data_in;
    end

  always @(posedge clk) begin
    sync <= {sync[1:0], serial_in};
    if (state == IDLE) count <= 0;
    else if (tick) count <= count + 3'd1;
    if (state == LOAD) shifter <= control[3] ? reversed(queued) : queued;
    else if (tick) shifter <= {shifter[6:0], sync[2]};
  end

  assign serial_out = shifter[count] ^ ^control;

  always @*
    casez (address)
      2'b00: data_out = control;
      2'b01: data_out = shifter;
      2'b1?: data_out = {{4{busy}}, timer > control, full, empty, 1'b0};
    endcase
endmodule
