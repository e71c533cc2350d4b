`ifndef OPCODES_VH
`define OPCODES_VH
`define OPCODE(command) command[7:5]
`define LOAD     3'd0
`define ADD      3'd1
`define SUBTRACT 3'd2
`define SCALE    3'd3
`define LIMIT    3'd4
`define STORE    3'd5
`define RECALL   3'd6
`define PRINT    3'd7
`endif
