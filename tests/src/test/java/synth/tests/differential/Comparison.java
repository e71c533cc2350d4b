package synth.tests.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.tests.Harness;

/** Synthesises a batch of random modules, and simulates all of them and their netlists. */
record Comparison(Harness harness, Language language) {
  static final int INPUT_BITS = 64;

  static final int OUTPUT_BITS = 160;
  private static final int CYCLES = 40;
  private static final Pattern CELL_MODEL = Pattern.compile("(?ms)^module (\\S+).*?^endmodule");
  private static final List<String> GOALS = List.of("balanced", "area", "delay");

  /** One batch in so many gets the default effort, which costs several times as much as low. */
  private static final int FULL_EFFORT_SHARE = 40;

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

  static String header(String name, int outputBits) {
    return "module "
        + name
        + " (input clk, rst, input ["
        + (INPUT_BITS - 1)
        + ":0] in, output ["
        + (outputBits - 1)
        + ":0] out);\n";
  }

  /** What went wrong for each design that failed, by its place in the list. */
  Map<Integer, String> run(List<Choices> designs, int variant) {
    Map<Integer, String> failures = new TreeMap<>();
    Map<String, String> cellModels = new TreeMap<>();
    StringBuilder sources = new StringBuilder();
    StringBuilder netlists = new StringBuilder();
    List<Integer> built = new ArrayList<>();
    List<String> texts =
        IntStream.range(0, designs.size())
            .mapToObj(i -> language.generator.apply(designs.get(i), "design" + i))
            .toList();
    String log = synthesize(texts, variant);
    for (int i = 0; i < texts.size(); i++) {
      if (!log.contains("built design" + i + "\n")) {
        failures.put(
            i,
            log.lines()
                .filter(line -> line.contains("error"))
                .limit(3)
                .collect(Collectors.joining("\n")));
        continue;
      }
      built.add(i);
      sources.append(texts.get(i));
      netlists.append(harness.read("net" + i + ".v"));
      CELL_MODEL
          .matcher(harness.read("cells" + i + ".v"))
          .results()
          .forEach(model -> cellModels.put(model.group(1), model.group()));
    }
    String bench = bench(built);
    List<String> expected =
        language == Language.VERILOG ? icarus(sources + bench) : verilator(sources + bench);
    List<String> actual = icarus(netlists + String.join("\n", cellModels.values()) + "\n" + bench);
    assertEquals(2 * (CYCLES - 2) * built.size(), expected.size(), "the length of the trace");
    for (int line = 0; line < expected.size(); line++) {
      if (!expected.get(line).equals(actual.get(line))) {
        failures.putIfAbsent(
            built.get(line % built.size()),
            "the RTL has " + expected.get(line) + ", the netlist " + actual.get(line));
      }
    }
    return failures;
  }

  /** One script builds them all, since loading the library costs more than a design does. */
  private String synthesize(List<String> texts, int variant) {
    StringBuilder script =
        new StringBuilder(
            "set_global threads 1; set_global goal " + GOALS.get(variant % GOALS.size()) + "\n");
    script.append(variant % FULL_EFFORT_SHARE == 0 ? "" : "set_global effort low\n");
    for (int i = 0; i < texts.size(); i++) {
      harness.write("design" + i + language.extension, texts.get(i));
      script.append(
          ("catch {read_verilog design#"
                  + language.extension
                  + "; do_build_generic -module design#; do_optimize; write_verilog net#.v; write_cell_models cells#.v; puts {built design#}}\n")
              .replace("#", "" + i));
    }
    return harness.script(script.toString()).output();
  }

  private List<String> icarus(String text) {
    harness
        .write("batch.v", text)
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
    return trace(harness.tool("vvp", "-n", "batch.vvp"));
  }

  /** Only for sources: Verilator 5.006 gets some trees of XOR gates wrong. */
  private List<String> verilator(String text) {
    harness
        .write("batch.sv", text)
        .tool(
            "verilator",
            "--binary",
            "-fno-const-bit-op-tree",
            "-Wno-fatal",
            "-Wno-lint",
            "-Wno-style",
            "--top-module",
            "bench",
            "--output-split",
            "0",
            "-MAKEFLAGS",
            "OPT_FAST=-O0 OPT_GLOBAL=-O0",
            "batch.sv")
        .succeeds();
    return trace(harness.tool(harness.path("obj_dir/Vbench").toString()));
  }

  private static List<String> trace(Harness.Result run) {
    return run.succeeds().output().lines().filter(line -> line.startsWith("in ")).toList();
  }

  /** The inputs lean towards zeros or ones by turns, so that comparisons hold now and then. */
  private static String bench(List<Integer> designs) {
    StringBuilder instances = new StringBuilder();
    StringBuilder samples = new StringBuilder();
    for (int i : designs) {
      instances.append(
          ("wire [" + (OUTPUT_BITS - 1) + ":0] out#; design# dut# (clk, rst, in, out#);\n")
              .replace("#", "" + i));
      samples.append("$display(\"in %h out %h\", in, out" + i + ");\n");
    }
    return """
        module bench;
        reg clk, rst = 0;
        reg [63:0] in = 0, noise = 1, earlier;
        integer cycle;
        %s
        task sample; if (cycle > 1) begin
        %s
        end endtask
        initial begin
          #100 clk = 0; // An edge at time 0 would store data that have not settled.
          for (cycle = 0; cycle < %d; cycle = cycle + 1) begin
            earlier = noise;
            noise = (noise ^ (noise >> 29)) * 64'h9e3779b97f4a7c15 + 1;
            #100 rst = cycle %% 30 < 2;
            #100 in = cycle %% 4 == 0 ? noise & earlier : cycle %% 4 == 1 ? noise | earlier : noise;
            #100 sample; clk = 1;
            #100 sample; clk = 0;
          end
          $finish;
        end
        endmodule
        """
        .formatted(instances, samples, CYCLES);
  }
}
