package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;
import synth.tests.equivalence.Mutations.Kind;

/**
 * Icarus Verilog checks each verdict on mutants of every kind. The properties {@code synth.mutants}
 * and {@code synth.seed} give a longer run.
 */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("synth.mutants", 2 * Kind.values().length);
  private static final String DESIGN =
      """
      module top (input clk, clk2, rst, load, oe, input [3:0] d,
          output reg [3:0] n, output reg odd, held, output over, line, tapped, inout pad);
        always @(posedge clk or posedge rst) if (rst) n <= 1; else n <= load ? d : n + d;
        always @(negedge clk2) if (!load) odd <= ^d;
        always @* if (clk) held = d[0] ^ load;
        assign over = n > d && pad;
        assign pad = oe ? n[0] : 1'bz;
        assign line = load && !oe ? d[1] : 1'bz, line = oe ? n[1] : 1'bz;
        tap #(.INDEX(2)) u (.i(n ^ d), .o(tapped));
      endmodule
      """;
  private static final String BOX =
      """
      (* black_box *) module tap #(parameter INDEX = 0) (input [3:0] i, output o);
        assign o = i[INDEX];
      endmodule
      """;

  @Test
  void theSimulatorAgreesWithEveryVerdict(@TempDir Path folder) {
    Checks checks = new Checks(folder);
    checks.harness.write("box.v", BOX);
    checks.verifies(DESIGN, " box.v");
    Mutations mutations =
        new Mutations(
            checks.harness.read("net.v"),
            GenericLibrary.load(),
            new Random(Integer.getInteger("synth.seed", 1)));
    Map<String, Integer> tally = new TreeMap<>();
    int caught = 0;
    for (int index = 0; index < MUTANTS; index++) {
      Kind kind = Kind.values()[index % Kind.values().length];
      String mutant = mutations.next(kind);
      Harness.Result result = checks.run(DESIGN, mutant, " box.v -guide net.guide");
      assertDoesNotThrow(
          () -> confirm(checks, kind, mutant, result), () -> result.output() + mutant);
      tally.merge(kind + " " + result.status(), 1, Integer::sum);
      caught += result.status() == Checks.DIFFERENT || result.status() == 1 ? 1 : 0;
    }
    System.out.println("mutants by kind and exit status: " + tally);
    assertTrue(caught > MUTANTS * 3 / 4, tally::toString);
  }

  private static void confirm(Checks checks, Kind kind, String mutant, Harness.Result result) {
    if (kind == Kind.NAME) {
      result.expect(Checks.DIFFERENT).says("is missing from the netlist");
    } else if (kind == Kind.PARAMETER) {
      result.expect(Checks.DIFFERENT).says("parameter 'INDEX'");
    } else if (result.status() == 0) {
      simulateAlike(checks, mutant);
    } else if (result.status() == 1) {
      assertEquals(Kind.DRIVEN_INPUT, kind);
      result.says("input-driven");
    } else if (result.status() != Checks.UNDECIDED) {
      result.expect(Checks.DIFFERENT);
      checks.replay("box.v");
    }
  }

  /** A fight adds a line to the netlist's trace. */
  private static void simulateAlike(Checks checks, String mutant) {
    Matcher shorted = Mutations.SHORTED.matcher(mutant);
    String monitor =
        shorted.find()
            ? "initial #2050 forever #100 if ("
                + shorted.group(1)
                + " === 1'bx) $display(\"= fight\");\n"
            : "";
    checks
        .harness
        .write("net.v", mutant.replace("endmodule", monitor + "endmodule"))
        .coSimulation("top")
        .clock("clk")
        .clock("clk2")
        .reset("rst", 1)
        .cycles(1000)
        .check(List.of("rtl.v", "box.v"), List.of("net.v", "box.v", checks.cellModels()));
  }
}
