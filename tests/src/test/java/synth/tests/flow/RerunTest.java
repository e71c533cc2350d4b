package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** The cache, the jobs of a makefile and checkpoints all give the bytes of a plain run. */
class RerunTest {
  private static final String DESIGN =
      """
      module mix (input clk, input [3:0] a, output reg [3:0] q);
        always @(posedge clk) q <= q ^ a;
      endmodule
      module sum (input clk, input [7:0] a, output reg [7:0] q, output reg seen);
        always @(posedge clk) begin q <= q + a; if (a[0]) seen <= 1; end
      endmodule
      module top (input clk, reset, input [7:0] a, output [7:0] x, output [3:0] y, output seen, busy);
        // ambit synthesis state_vector state -encoding one_hot
        reg [1:0] state;
        always @(posedge clk) state <= reset ? 0 : state == 0 ? a[1] : state == 1 ? 2 : 0;
        assign busy = state != 0;
        sum s (clk, a, x, seen);
        mix m (clk, a[3:0], y);
      endmodule
      """;

  private static final String SDC =
      """
      create_clock -period 0.6 clk
      set_input_delay -clock clk -clock_fall -add_delay -0.3 {a reset}
      set_output_delay -clock clk 0.1 [all_outputs]
      set_multicycle_path 2 -setup -end -to [get_cells m/q_reg*]
      """;

  private static final String RUN =
      "top.v -keep-hierarchy -sdc top.sdc -o net.v -report net.json -guide net.guide";

  private Harness harness;

  @BeforeEach
  void writeDesign(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", DESIGN).write("top.sdc", SDC);
  }

  private String outputs() {
    return harness.read("net.v") + harness.read("net.json") + harness.read("net.guide");
  }

  private String outputsOf(String line) {
    return harness.synth(line).succeeds().output() + outputs();
  }

  /** The modules that a run has to optimise. */
  private Set<String> builtBy(String line) {
    return Pattern.compile("(?m)^(\\w+): cover ")
        .matcher(harness.synth(line + " -log-passes").succeeds().output())
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }

  @Test
  void aRerunBuildsOnlyWhatChanged() {
    String cached = RUN + " -cache store";
    String plain = outputsOf(RUN);
    assertEquals(plain, outputsOf(cached));
    assertEquals(Set.of(), builtBy(cached));
    assertEquals(plain, outputsOf(cached));

    harness.write("top.v", "\n\n" + DESIGN.replace("q ^ a", "q ^ a ^ {q[0], q[3:1]}"));
    assertFalse(builtBy(cached).contains("sum"));
    assertEquals(outputsOf(RUN), outputsOf(cached));
    assertEquals(Set.of("top", "sum", "mix"), builtBy(cached + " -dont-use NAND2_X1"));
  }

  @Test
  void theCacheGoesByTheLibraryAsItWasRead() {
    harness.genericLibrary();
    String cells = harness.read("generic.lib");
    String dearer = cells.replaceFirst("(?s)(cell ?\\(\"?NAND2_X1.*?area ?: ?)", "$199");
    String run = RUN + " -effort low -lib outer.lib";
    harness.write("outer.lib", "include_file (generic.lib);");
    String before = outputsOf(run + " -cache store");
    harness.write("generic.lib", dearer);
    String after = outputsOf(run);
    assertNotEquals(before, after);
    assertEquals(after, outputsOf(run + " -cache store"));

    harness.write("generic.lib", cells).write("dearer.lib", dearer);
    harness
        .script(
            """
            set_global effort low; set_global keep_hierarchy true; set_global cache other
            read_liberty generic.lib; read_verilog top.v; do_build_generic; read_sdc top.sdc
            get_lib_cells */NAND2_X1
            file copy -force dearer.lib generic.lib
            do_optimize
            """)
        .succeeds();
    assertEquals(after, outputsOf(RUN + " -effort low -lib generic.lib -cache other"));
  }

  @Test
  void everyReportHasTheAreaSlackAndRunTimeOfEachModule() {
    harness.synth(RUN + " -effort low -report-run-times -report r.txt -report r.html").succeeds();
    for (String file : List.of("r.txt", "net.json", "r.html")) {
      String report = harness.read(file).replaceAll("[\\s\"]+", " ");
      assertTrue(
          report.matches("(?s).*(Area by module|costByModule).{0,400}slack.{0,400} mix .*"), file);
      assertTrue(
          report.matches("(?s).*(Run time by module|runTimes).{0,200}seconds.{0,300} sum .*"),
          file);
    }
  }

  @Test
  void aDamagedEntryIsBuiltAgain() throws IOException {
    String first = outputsOf(RUN + " -cache store");
    try (Stream<Path> listed = Files.list(harness.path("store"))) {
      List<Path> entries = listed.sorted().toList();
      for (int index = 0; index < entries.size(); index++) {
        byte[] bytes = Files.readAllBytes(entries.get(index));
        bytes[bytes.length / 2] ^= 1;
        Files.write(entries.get(index), Arrays.copyOf(bytes, index % 3 * bytes.length / 2));
      }
    }
    assertEquals(first, outputsOf(RUN + " -cache store"));
    assertEquals(Set.of(), builtBy(RUN + " -cache store"));
  }

  @Test
  void theJobsOfAMakefileLeaveNoModuleToTheLast() {
    harness.synth(RUN).succeeds();
    String single = outputs();
    String line = RUN + " -makefile jobs.mk";
    harness.synth(line).succeeds().says("3 modules");
    List<String> jobs =
        Pattern.compile("SYNTH_JOB='(\\w+:\\w+)'")
            .matcher(harness.read("jobs.mk"))
            .results()
            .map(found -> found.group(1))
            .toList();
    for (String job : jobs) {
      harness.environment().put("SYNTH_JOB", job);
      assertEquals(
          job.startsWith("draft") ? Set.of() : Set.of(job.substring("module:".length())),
          builtBy(line));
    }
    harness.environment().put("SYNTH_JOB", "all");
    assertEquals(Set.of(), builtBy(line));
    assertEquals(single, outputs());
  }

  @Test
  void makeRunsDraftsThenModulesThenTheWholeWithEveryArgument() {
    harness.synth(List.of("top.v", "-D", "TEXT='a $b' #c", "-makefile", "jobs.mk"), "").succeeds();
    harness.write("fake", "echo \"$SYNTH_JOB|$3\"\n");
    assertEquals(
        List.of("draft:top|TEXT='a $b' #c", "module:top|TEXT='a $b' #c", "all|TEXT='a $b' #c"),
        harness
            .tool("make", "-s", "-j2", "-f", "jobs.mk", "SYNTH=sh fake", "LAUNCH=nice")
            .succeeds()
            .output()
            .lines()
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "true"})
  void aFlowResumedAfterEachStageGivesTheSameBytes(String keeps) {
    String read =
        "set_global keep_hierarchy "
            + keeps
            + "\nread_verilog top.v\ndo_build_generic\nread_sdc top.sdc\nset_dont_use NAND2_X1\nset_dont_touch m/q_reg[0]\n";
    String write =
        "write_verilog net.v\nwrite_report net.json\nwrite_guide net.guide\nwrite_sdc net.sdc\n";
    List<String> stages =
        List.of(
            "do_extract_fsm",
            "do_optimize_words",
            "do_optimize_logic",
            "do_map",
            "do_optimize_timing");
    harness
        .script(
            read
                + String.join("\n", stages)
                + "\nwrite_verilog net.v\nwrite_guide net.guide\nwrite_sdc net.sdc\n")
        .succeeds();
    String through = harness.read("net.v") + harness.read("net.guide") + harness.read("net.sdc");
    harness.script(read + "write_checkpoint saved.ir.gz").succeeds();
    harness.write("top.v", "");
    for (String stage : stages) {
      harness
          .script("read_checkpoint saved.ir.gz\n" + stage + "\nwrite_checkpoint saved.ir.gz")
          .succeeds();
    }
    harness
        .script("read_checkpoint saved.ir.gz\ncheck_equivalence\n" + write)
        .succeeds()
        .says("proved");
    assertEquals(
        through, harness.read("net.v") + harness.read("net.guide") + harness.read("net.sdc"));
  }

  @Test
  void aCheckpointIsRefusedWithAnotherLibraryOrIfItIsCutShort() {
    harness.script("read_verilog top.v\ndo_build_generic\nwrite_checkpoint saved.ir").succeeds();
    String text = harness.read("saved.ir");
    harness.write("other.ir", text.replace("\"generic\"", "\"other\""));
    harness.script("read_checkpoint other.ir").expect(1).says("library 'other'");
    harness.write("short.ir", text.substring(0, text.length() - 200));
    harness.script("read_checkpoint short.ir").expect(1).says("[syntax]");
  }
}
