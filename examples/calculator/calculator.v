// A calculator on a serial line. Each byte is an opcode and a five-bit operand.
`timescale 1ns / 1ps
`include "opcodes.vh"

module calculator #(parameter TICKS_PER_BIT = 12) (
  input        clk, reset,
  input        rx,
  output       tx,
  output [6:0] segments
);
  wire [7:0] command;
  wire       valid;
  wire [7:0] operand = {3'b0, command[4:0]};
  reg  [7:0] value, result;
  reg  [7:0] memory [0:3];

  receiver #(.TICKS_PER_BIT(TICKS_PER_BIT)) listen (
    .clk(clk), .reset(reset), .line(rx), .data(command), .valid(valid));
  transmitter #(.ticks_per_bit(TICKS_PER_BIT)) answer (
    .clk(clk), .reset(reset), .data(value), .send(valid && `OPCODE(command) == `PRINT), .tx(tx));

  always @* begin
    case (`OPCODE(command))
      `LOAD:         result = operand;
      `ADD:          result = value + operand;
      `SUBTRACT:     result = value - operand;
      `SCALE:        result = command[4] ? value << command[2:0] : value * command[3:0];
      `LIMIT:        result = value < operand ? value : operand;
      `RECALL:       result = memory[command[1 -: 2]];
      default:       result = value;
    endcase
  end

  always @(posedge clk) begin
    if (reset) value <= 8'h00;
    else if (valid) value <= result;
    if (valid & `OPCODE(command) == `STORE) memory[command[1:0]] <= value;
  end

  function [6:0] glyph(input [3:0] digit);
    casez (digit)
      4'd0: glyph = 7'h3f;  4'd1: glyph = 7'h06;  4'd2: glyph = 7'h5b;  4'd3: glyph = 7'h4f;
      4'd4: glyph = 7'h66;  4'd5: glyph = 7'h6d;  4'd6: glyph = 7'h7d;  4'd7: glyph = 7'h07;
      4'd8: glyph = 7'h7f;  4'd9: glyph = 7'h6f;
      4'b101?, 4'b11??: glyph = 7'h40;
    endcase
  endfunction

  assign segments = glyph(value[3:0]) | {7{|value[7:4]}};
endmodule
