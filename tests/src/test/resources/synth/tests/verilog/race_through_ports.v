// says: race_through_ports.v:7 reads it
module early (input clk, d, output reg q);
  always @(posedge clk) q = d; // warning: blocking-race
endmodule
module late (input clk, d, output reg q);
  // Only the readers on the same edge race.
  always @(posedge clk) q <= d;
endmodule
module m (input clk, d, output y, output reg z);
  wire raced, unobserved;
  reg safe;
  early first (clk, d, raced);
  late second (clk, ~raced, unobserved);
  always @(posedge clk) safe = d;
  always @(negedge clk) z <= safe;
  assign y = raced;
endmodule
