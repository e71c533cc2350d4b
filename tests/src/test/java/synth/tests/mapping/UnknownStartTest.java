package synth.tests.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.Harness;

/** Gates whose storage starts at X come out of a synchronous reset as the RTL does. */
class UnknownStartTest {
  private static final String COUNTERS =
      """
      module counter #(parameter WIDTH = 4, START = 0) (input clk, rst, en, up, output reg [WIDTH-1:0] q);
        always @(posedge clk) if (rst) q <= START; else if (en) q <= up ? q + 1 : q - 1;
      endmodule
      module top (input clk, rst, en, up, output [7:0] a, output [5:0] b, output [4:0] c, output reg free);
        counter #(8) rising (clk, rst, en, 1'b1, a);
        counter #(6) both (clk, rst, en, up, b);
        counter #(5, 21) falling (clk, rst, up, 1'b0, c);
        always @(posedge clk) if (!rst) free <= en;
      endmodule
      """;

  private static final String AFTER_RESET = "00000000 000000 10101 x\n";

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", COUNTERS);
  }

  static Stream<String> flows() {
    return Stream.of(
        "-effort low",
        "-goal area",
        "-goal balanced",
        "-goal delay",
        "-period 0.4 -keep-hierarchy");
  }

  @ParameterizedTest
  @MethodSource("flows")
  void oneClockOfResetIsEnough(String flags) {
    assertEquals(AFTER_RESET, afterReset(flags));
  }

  @Test
  void theseCountersNeedTheRepair() {
    // Which flow happens to hide a reset changes with the optimisers.
    assertTrue(
        flows()
            .anyMatch(
                flags ->
                    afterReset(flags + " -skip-pass repair-unknowns").indexOf('x')
                        < AFTER_RESET.indexOf('x')));
  }

  @Test
  void vhdlModelsStartAtXToo() {
    harness.synth("top.v -effort low -unknown-start -o net.vhd -cell-models cells.vhd").succeeds();
    harness.write(
        "bench.vhd",
        """
        library ieee; use ieee.std_logic_1164.all;
        entity bench is end;
        architecture run of bench is
          signal clk, free : std_logic := '0';
          signal c : std_logic_vector(4 downto 0);
        begin
          dut : entity work.top port map (clk => clk, rst => '1', en => 'X', up => 'X', c => c, free => free);
          process begin
            wait for 1 ns; report "before " & to_string(c);
            clk <= '1';
            wait for 1 ns; report "after " & to_string(c & free);
            wait;
          end process;
        end;
        """);
    harness.tool("ghdl", "-a", "--std=08", "cells.vhd", "net.vhd", "bench.vhd").succeeds();
    harness.tool("ghdl", "--elab-run", "--std=08", "bench").says("before XXXXX", "after 10101X");
  }

  @Test
  void theTypeBitHasNoX() {
    harness
        .script(
            """
            set_global unknown_start true; set_global hdl_vhdl_write_bit_type bit
            read_verilog top.v; do_build_generic; do_optimize -effort low
            write_cell_models cells.vhd
            """)
        .expect(1)
        .says("storage that starts at X needs the bit type std_logic");
  }

  /** The outputs after one clock edge under reset, with every other input at X. */
  private String afterReset(String flags) {
    harness.synth("top.v -unknown-start -o net.v -cell-models cells.v " + flags).succeeds();
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0;
          top dut (.clk(clk), .rst(1'b1), .en(1'bx), .up(1'bx));
          initial begin #1 clk = 1; #1 $display("%b %b %b %b", dut.a, dut.b, dut.c, dut.free); end
        endmodule
        """);
    harness.tool("iverilog", "-o", "bench", "bench.v", "net.v", "cells.v").succeeds();
    return harness.tool("vvp", "-n", "bench").succeeds().output();
  }
}
