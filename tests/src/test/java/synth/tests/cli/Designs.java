package synth.tests.cli;

/** Small sources that the tests of the command line share. */
final class Designs {
  static final String COUNTER =
      """
      module counter #(parameter N = 4) (input clk, reset, up, output reg [N-1:0] count, output full);
        always @(posedge clk or posedge reset)
          if (reset) count <= 0; else if (up) count <= count + 1'b1;
        assign full = &count;
      endmodule
      """;

  /** Two instances of the counter, with ranges in both directions and a constant on a port. */
  static final String PAIR =
      COUNTER
          + """
          module pair (input clk, reset, input [0:1] up, output [5:2] low, output [0:3] high, output one);
            wire carry;
            counter a (.clk(clk), .reset(reset), .up(up[0]), .count(low), .full(carry));
            counter b (.clk(clk), .reset(reset), .up(carry & up[1]), .count(high), .full());
            assign one = 1'b1;
          endmodule
          """;

  /** Every generic cell: word operators, both kinds of storage, and a tri-state on an inout. */
  static final String MEDLEY =
      """
      module medley (input clk, reset, open, drive, input [1:0] pick, input signed [3:0] a, b,
                     inout pad, output reg [3:0] q, output reg held, output less, seen,
                     output [3:0] same, output [3:0] quotient);
        reg [3:0] next;
        always @* case (pick)
          0: next = a + b;
          1: next = a * b - 4'd3;
          2: next = a >>> b[1:0];
          default: next = {^a, |b, a[pick], a == b};
        endcase
        always @(negedge clk or posedge reset) if (reset) q <= 4'b0101; else q <= next;
        always @* if (reset) held = 0; else if (open & clk) held = a[0];
        assign pad = drive ? a[1] : 1'bz, seen = pad, less = a < b, same = a;
        assign quotient = a / $signed({b[3:1], 1'b1});
      endmodule
      """;

  static final String LATCHY =
      """
      module latchy (input open, d, output reg q);
        always @* if (open) q = d;
      endmodule
      """;

  private Designs() {}
}
