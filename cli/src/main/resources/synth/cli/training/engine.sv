// Arithmetic in the forms that everyday SystemVerilog takes.
package engine_types;
  typedef enum logic [2:0] {ADD, SUBTRACT, MULTIPLY, LEFT, RIGHT, LESS, TABLE} operation;
  typedef struct packed {logic [3:0] high, low;} pair;
endpackage

module engine import engine_types::*; #(parameter int WIDTH = 4) (
  input  logic             clk, rst_n,
  input  logic [2:0]       op,
  input  logic [WIDTH-1:0] a, b,
  output pair              result
);
  logic [2*WIDTH-1:0] next;
  logic [WIDTH-1:0] mixed, coded;

  for (genvar i = 0; i < WIDTH; i++) begin : lane
    assign mixed[i] = a[i] ^ b[WIDTH-1-i];
  end

  always_comb begin
    case (a[2:0])
      0: coded = 9;  1: coded = 4;  2: coded = 14; 3: coded = 1;
      4: coded = 7;  5: coded = 12; 6: coded = 2;  7: coded = 11;
    endcase
    unique case (operation'(op))
      ADD: next = result + a + b;
      SUBTRACT: next = result - b;
      MULTIPLY: next = $signed(a) * $signed(b);
      LEFT: next = result << b[1:0];
      RIGHT: next = result >> b[$clog2(WIDTH)-1:0];
      LESS: next = '0 | (a < b);
      default: next = {coded, mixed[0+:WIDTH]};
    endcase
  end

  always_ff @(posedge clk) result <= rst_n ? next : '0;
endmodule
