package synth.tests.fsm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.cli.flow.Session;
import synth.ir.annotation.StateMachine;
import synth.tests.Harness;

class StateMachineTest {
  private static final String RING =
      """
      module m (input clk, rst, go, input [15:0] d, output reg [15:0] y);
        parameter [2:0] // synthesis enum names
          A = 0, B = 1, C = 2, D = 3, LOST = 4;
        reg [2:0] /* synthesis enum names */ state;
        // synthesis state_vector state OPTIONS
        always @(posedge clk or posedge rst)
          if (rst) begin state <= A; y <= 0; end
          else case (state)
            A: if (go) state <= B;
            B: begin y <= y + d; state <= y > d ? C : D; end
            C: begin y <= d; state <= A; end
            D: begin y <= d; state <= A; end
            LOST: y <= 1;
            default: state <= A;
          endcase
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private Harness.Result synthesize(String source, String options) {
    return harness
        .write("m.v", source)
        .coSimulation("m")
        .clock("clk")
        .reset("rst", 1)
        .synthesize("m.v", "-verify -effort low -threads 1 " + options);
  }

  private long stateBits() {
    return Pattern.compile("state_reg\\[\\d+] +\\(")
        .matcher(harness.read("net.v"))
        .results()
        .count();
  }

  private StateMachine machine(String source) {
    Session session = new Session(diagnostic -> {});
    session.read(List.of(harness.write("m.v", source).path("m.v")));
    session.set("effort", "low");
    session.build("", Map.of());
    session.optimize();
    return session.design().current().top().annotations(StateMachine.class).get(0);
  }

  private static List<String> remarks(StateMachine machine) {
    return machine.states().stream()
        .filter(state -> !state.remark().isEmpty())
        .map(state -> state.name() + ": " + state.remark())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "binary, 2",
    "gray, 2",
    "one_hot, 4",
    "random, 2",
    "input, 2",
    "output, 2",
    "combined, 2",
    "area, 2"
  })
  void everyEncodingBehavesAsTheSourceAndIsProved(String encoding, int bits) {
    synthesize(RING.replace("OPTIONS", "-reachable -encoding " + encoding), "");
    assertEquals(bits, stateBits());
  }

  @Test
  void aConditionWithTooManyCasesIsLeftOutOfTheTableAlone() {
    String parity =
        IntStream.range(0, 14).mapToObj(bit -> "d[" + bit + "]").collect(Collectors.joining(" ^ "));
    StateMachine machine =
        machine(RING.replace("OPTIONS", "-reachable").replace("if (go)", "if (" + parity + ")"));
    assertEquals(
        List.of("A to A", "A to B"),
        machine.transitions().stream()
            .filter(row -> row.inputs().contains("?"))
            .map(row -> row.from() + " to " + row.to())
            .sorted()
            .toList());
  }

  @Test
  void theTimingEncodingIsProved() {
    synthesize(RING.replace("OPTIONS", "-reachable -encoding timing"), "").says("proved");
  }

  @Test
  void minimisationReachesTheTrueMinimum() {
    for (int seed = 0; seed < 40; seed++) {
      RandomMachine random = RandomMachine.of(seed);
      StateMachine machine = machine(random.verilog("-minimize -reachable -encoding binary"));
      assertEquals(
          random.minimum(),
          machine.states().stream()
              .filter(state -> !state.remark().matches("merged.*|unreachable"))
              .count(),
          "seed " + seed);
    }
  }

  @Test
  void statesThatSteerTheDatapathAlikeAreMerged() {
    String source = RING.replace("OPTIONS", "-minimize -reachable -encoding binary");
    assertEquals(List.of("LOST: unreachable", "D: merged into C"), remarks(machine(source)));
    synthesize(source, "");
  }

  @Test
  void aPreservedStateSurvivesAndItsDeadEndIsReported() {
    String source =
        RING.replace("OPTIONS", "-minimize -reachable -preserve_state LOST -preserve_state D");
    assertEquals(List.of("LOST: no way out"), remarks(machine(source)));
    synthesize(source, "").says("out of state LOST [fsm-no-way-out]");
  }

  @Test
  void recoveryFromAnUnusedCodeSurvivesReencoding() {
    harness
        .write("m.v", RING.replace("OPTIONS", "-encoding one_hot"))
        .synth("m.v -effort low -o net.v -cell-models cells.v")
        .succeeds();
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0;
          wire [15:0] y;
          m dut (clk, 1'b0, 1'b1, 16'd7, y);
          initial begin
            repeat (8) #100 clk = !clk;
            #100 $display("y=%0d", y);
          end
        endmodule
        """);
    harness.tool("iverilog", "-o", "bench.vvp", "bench.v", "net.v", "cells.v").succeeds();
    harness.tool("vvp", "-n", "bench.vvp").says("y=7");
  }

  @Test
  void oneEdgeOfResetReachesOtherRegistersFromAnUnusedCode() {
    harness
        .write(
            "m.v",
            """
          module m (input clk, rst, go, output reg y);
            reg [1:0] state;
            // synthesis state_vector state -reachable -encoding one_hot
            always @(posedge clk)
              if (rst) begin state <= 0; y <= 1; end
              else begin
                if (go) state <= state == 0 ? 1 : state == 1 ? 2 : 0;
                y <= state == 2;
              end
          endmodule
          """)
        .synth("m.v -effort low -verify -o net.v -cell-models cells.v")
        .succeeds();
    harness.write(
        "bench.v",
        """
        module bench;
          reg clk = 0;
          wire y;
          m dut (clk, 1'b1, 1'b0, y);
          initial begin
            #100 clk = 1;
            #100 $display("y=%0d", y);
          end
        endmodule
        """);
    harness.tool("iverilog", "-o", "bench.vvp", "bench.v", "net.v", "cells.v").succeeds();
    harness.tool("vvp", "-n", "bench.vvp").says("y=1");
  }

  @Test
  void sixtyInputsAreNoHarderThanSix() {
    StateMachine machine =
        machine(
            """
        module m (input clk, rst, input [59:0] in, output y);
          reg [1:0] state;
          // synthesis state_vector state -reachable -encoding gray
          always @(posedge clk)
            if (rst) state <= 0;
            else if (state == 0 && (in[9:0] == 5 || &in[19:10])) state <= 3;
            else if (state == 3 && |in[29:20] && ^in[39:30]) state <= 1;
            else if (state == 1 && in[49:40] != 0 && in[59:50] > 8) state <= 0;
          assign y = state == 1;
        endmodule
        """);
    assertEquals(60, machine.inputs().size());
    assertEquals(3, machine.states().size());
  }

  @Test
  void exportsItsTable() {
    StateMachine machine =
        machine(
            """
        module m (input clk, rst, go, output y);
          reg [1:0] state;
          // synthesis state_vector state -reachable
          always @(posedge clk) state <= rst ? 0 : go ? 2 : state == 2 ? 0 : state;
          assign y = state == 2;
        endmodule
        """);
    assertEquals(
        ".i 1\n.o 1\n.p 4\n.s 2\n.r s00\n0 s00 s00 0\n1 s00 s10 0\n0 s10 s00 1\n1 s10 s10 1\n.e\n",
        machine.kiss2());
    assertTrue(machine.graphviz().contains("\"s00\" -> \"s10\" [label=\"1 / 0\"];"));
  }

  @Test
  void anUndeclaredOneHotMachineIsFoundAndShrinks() {
    synthesize(
        """
        module m (input clk, rst, a, b, output y);
          reg [7:0] state;
          always @(posedge clk)
            if (rst) state <= 1;
            else case (1'b1)
              state[0]: if (a) state <= 2;
              state[1]: state <= b ? 4 : 8;
              state[2]: state <= 16;
              state[3]: state <= a ? 32 : 1;
              state[4]: state <= 64;
              state[5]: if (b) state <= 128;
              state[6]: state <= 128;
              state[7]: state <= 1;
            endcase
          assign y = state[2] | state[5];
        endmodule
        """,
        "-extract-fsm");
    assertEquals(3, stateBits());
  }

  @Test
  void aClaimThatHoldsInEveryReachableStateDoesNotWarn() {
    String source =
        """
        module m (input clk, rst, output reg y);
          reg [1:0] state;
          DIRECTIVE
          always @(posedge clk) state <= rst ? 1 : {state[0], state[1]};
          always @* case (1'b1) // synthesis full_case parallel_case
            state[0]: y = 0;
            state[1]: y = 1;
          endcase
        endmodule
        """;
    harness
        .write("m.v", source.replace("DIRECTIVE", ""))
        .synth("check m.v")
        .says("[full-case]", "[parallel-case]");
    harness
        .write("m.v", source.replace("DIRECTIVE", "// synthesis state_vector state"))
        .synth("check m.v")
        .says("0 warnings");
  }

  @Test
  void aMachineThatCannotBeExtractedIsBuiltAsWritten() {
    synthesize(
            """
        module m (input clk, rst, output [1:0] y);
          reg [1:0] state;
          // synthesis state_vector state -encoding one_hot
          always @(posedge clk) state[0] <= !rst && !state[0];
          always @(negedge clk) state[1] <= state[0];
          assign y = state;
        endmodule
        """,
            "")
        .says("its bits have different clocks [fsm-not-extracted]");
  }
}
