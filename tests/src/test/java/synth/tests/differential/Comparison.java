package synth.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tests.Harness;

/**
 * Synthesises a batch of random modules, and simulates all of them beside their netlists at once.
 */
record Comparison(Harness harness, Language language) {
  static final int INPUT_BITS = 64;

  private static final int OUTPUT_BITS = 160;
  private static final int CYCLES = 40;
  private static final Pattern MISMATCH = Pattern.compile("mismatch in (\\d+): (.*)");
  private static final List<String> GOALS = List.of("balanced", "area", "delay");

  /** One batch in so many gets the default effort, which costs several times as much as low. */
  private static final int FULL_EFFORT_SHARE = 10;

  /** A generator with the simulator that judges its designs. */
  enum Language {
    VERILOG(".v", RandomVerilog::module),
    SYSTEM_VERILOG(".sv", RandomSystemVerilog::module);

    final String extension;
    final BiFunction<Choices, String, String> generator;

    Language(String extension, BiFunction<Choices, String, String> generator) {
      this.extension = extension;
      this.generator = generator;
    }
  }

  static String header(String name) {
    return "module "
        + name
        + " (input clk, rst, input ["
        + (INPUT_BITS - 1)
        + ":0] in, output ["
        + (OUTPUT_BITS - 1)
        + ":0] out);\n";
  }

  /** What went wrong for each design that failed, by its place in the list. */
  Map<Integer, String> run(List<Choices> designs, int variant) {
    Map<Integer, String> failures = new TreeMap<>();
    Map<String, String> cellModels = new TreeMap<>();
    StringBuilder modules = new StringBuilder();
    List<Integer> built = new ArrayList<>();
    for (int i = 0; i < designs.size(); i++) {
      String source = language.generator.apply(designs.get(i), "rtl" + i);
      Harness.Result result =
          harness
              .write("design" + language.extension, source)
              .synth(
                  "design"
                      + language.extension
                      + " -threads 1 -goal "
                      + GOALS.get(variant % GOALS.size())
                      + (variant % FULL_EFFORT_SHARE == 0 ? "" : " -effort low")
                      + " -o net.v -cell-models cells.v");
      if (result.status() != 0) {
        failures.put(i, result.output().replaceAll("(?m)^.*: warning: .*\\n.*\\n.*\\^\\n", ""));
        continue;
      }
      built.add(i);
      modules
          .append(source)
          .append(harness.read("net.v").replace("module rtl" + i, "module net" + i));
      Pattern.compile("(?ms)^module (\\S+).*?^endmodule")
          .matcher(harness.read("cells.v"))
          .results()
          .forEach(model -> cellModels.put(model.group(1), model.group()));
    }
    harness.write(
        "batch" + language.extension,
        "`timescale 1ns/1ps\n"
            + modules
            + String.join("\n", cellModels.values())
            + "\n"
            + bench(built));
    Matcher mismatch = MISMATCH.matcher(simulate().says("finished").output());
    while (mismatch.find()) {
      failures.putIfAbsent(Integer.parseInt(mismatch.group(1)), mismatch.group(2));
    }
    return failures;
  }

  private Harness.Result simulate() {
    if (language == Language.VERILOG) {
      harness
          .tool(
              "iverilog",
              "-g2005",
              "-gstrict-expr-width",
              "-s",
              "bench",
              "-o",
              "batch.vvp",
              "batch.v")
          .succeeds();
      return harness.tool("vvp", "-n", "batch.vvp").succeeds();
    }
    harness
        .tool(
            "verilator",
            "--binary",
            "-Wno-fatal",
            "-Wno-lint",
            "-Wno-style",
            "--top-module",
            "bench",
            "-MAKEFLAGS",
            "OPT_FAST=-O0 OPT_GLOBAL=-O0",
            "batch.sv")
        .succeeds();
    return harness.tool(harness.path("obj_dir/Vbench").toString()).succeeds();
  }

  /** The inputs lean towards zeros or ones by turns, so that comparisons hold now and then. */
  private static String bench(List<Integer> designs) {
    StringBuilder instances = new StringBuilder();
    StringBuilder checks = new StringBuilder();
    for (int i : designs) {
      instances.append(
          "wire [%d:0] want#, got#; reg bad# = 0;\nrtl# a#(clk, rst, in, want#);\nnet# b#(clk, rst, in, got#);\n"
              .formatted(OUTPUT_BITS - 1)
              .replace("#", "" + i));
      checks.append(
          "if (!bad# && want# !== got#) begin bad# = 1; $display(\"mismatch in #: cycle %0d, in %h, RTL %0h, netlist %0h\", cycle, in, want#, got#); end\n"
              .replace("#", "" + i));
    }
    return """
        module bench;
        reg clk = 0, rst = 0;
        reg [63:0] in = 0, a, b;
        integer cycle;
        %s
        task check; if (cycle > 1) begin
        %s
        end endtask
        initial begin
          for (cycle = 0; cycle < %d; cycle = cycle + 1) begin
            a = {$random, $random};
            b = {$random, $random};
            #100 rst = cycle %% 30 < 2;
            #100 in = cycle %% 4 == 0 ? a & b : cycle %% 4 == 1 ? a | b : a;
            #100 check; clk = 1;
            #100 check; clk = 0;
          end
          $display("finished");
          $finish;
        end
        endmodule
        """
        .formatted(instances, checks, CYCLES);
  }
}
