package synth.cli.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.cli.report.Summary;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.timing.analysis.Timer;
import synth.timing.constraints.MinMax;

/** Makes each call of docs/java-api.md. */
class SessionTest {
  private static final Path ROOT = Path.of(System.getProperty("synth.root", "."));

  private static final String COUNTERS =
      """
      module counters #(parameter N = 2) (input one, two, output reg [N-1:0] p, q);
        always @(posedge one) p <= p + 1;
        always @(posedge two) q <= q + 1;
      endmodule
      """;

  private static final String LIBRARY =
      """
      library (small) {
        cell (flip) { area : 3; pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
        cell (both) { area : 4; pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A B"; } }
      }
      """;

  @TempDir private Path folder;
  private final List<Diagnostic> heard = new ArrayList<>();
  private final Session session = new Session(heard::add);

  @BeforeEach
  void beQuick() {
    session.set("effort", "low");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private void build(String verilog) throws IOException {
    session.read(List.of(file("design.v", verilog)));
    session.build("", Map.of());
  }

  @Test
  void everyFlagIsAGlobalOrHasACall() throws IOException {
    String flags =
        Files.readAllLines(ROOT.resolve("docs/java-api.md")).stream()
            .filter(row -> row.startsWith("| `"))
            .map(row -> row.split("\\|", -1))
            .filter(
                cells ->
                    Stream.of(Session.class.getMethods())
                        .anyMatch(
                            call ->
                                call.isAnnotationPresent(PublicApi.class)
                                    && cells[1].contains("`" + call.getName() + "(")))
            .map(cells -> cells[2])
            .collect(Collectors.joining());
    assertEquals(
        List.of(),
        Stream.of(Setting.values())
            .filter(option -> !option.isGlobal() && !flags.contains("`" + option.flagName() + "`"))
            .toList(),
        "give Session a call for each, and name the flag in that call's row of docs/java-api.md");
  }

  @Test
  void aFileListBringsItsMacrosFoldersAndGlobals() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    file("parts/part.v", "module part(input a, output y); assign y = !a; endmodule");
    file("top.v", "module top(input a, output [`N:0] y); part p(a, y[0]); endmodule");
    session.readFileList(file("files.f", "+define+N=1 -y parts -tie-undriven 1\ntop.v"));
    session.build("", Map.of());
    session.write(folder.resolve("net.v"));
    assertTrue(text("net.v").contains("y[1] = 1'b1"), text("net.v"));
    Path withTop = file("top.f", "-top top");
    assertThrows(UsageException.class, () -> session.readFileList(withTop));
  }

  @Test
  void linkedCellsAreNeverChosenAndTheLogHasTheWarnings() throws IOException {
    session.readLiberty(file("small.lib", LIBRARY));
    session.readLinkLiberty(
        file(
            "macros.lib",
            LIBRARY
                .replace("small", "macros")
                .replace("flip", "cheap")
                .replace("both", "macro")
                .replace("area : 3", "area : 1")));
    build(
        "module m(input a, b, output y, z, w); assign y = !a; macro u(.A(a), .B(b), .Y(z)); endmodule");
    session.optimize();
    session.write(folder.resolve("net.v"));
    assertTrue(text("net.v").contains("macro u") && text("net.v").contains("flip"), text("net.v"));
    session.writeLog(folder.resolve("log.txt"));
    assertTrue(text("log.txt").contains("'w'"), text("log.txt"));
  }

  @Test
  void anEstimateIsASilentRunAtLowEffortOnACopy() throws IOException {
    build(COUNTERS);
    session.setPeriod(0.01);
    Summary estimate = session.estimate();
    assertEquals(List.of(), heard);
    assertEquals(0, session.summary().cells());
    session.optimize();
    assertEquals(session.summary(), estimate);
  }

  @Test
  void changesAreThoseSinceTheReportThatWasRead() throws IOException {
    build(COUNTERS);
    session.optimize();
    session.writeReport(folder.resolve("two.json"));
    session.build("counters", Map.of("N", "3"));
    session.optimize();
    assertEquals("", session.changes());
    session.compareWith(folder.resolve("two.json"));
    assertTrue(session.changes().matches("(?s).*registers +4 +6 +2\n.*"), session.changes());
  }

  @Test
  void aReferenceKeepsItsCells() throws IOException {
    build(COUNTERS);
    session.optimize();
    assertEquals("", session.patchReport());
    session.write(folder.resolve("two.v"));
    session.build("counters", Map.of("N", "3"));
    session.set("reference", folder.resolve("two.v").toString());
    session.optimize();
    assertTrue(session.patchReport().contains("(100.0%)"), session.patchReport());
  }

  @Test
  void scanChainsAreInsertedAndWritten() throws IOException {
    build(COUNTERS);
    session.insertScan();
    session.writeScanDef(folder.resolve("chains.scandef"));
    session.write(folder.resolve("net.v"));
    assertTrue(Files.readString(folder.resolve("chains.scandef")).contains("SCANCHAINS"));
    assertTrue(Files.readString(folder.resolve("net.v")).contains("scan_in_0"));
  }

  @Test
  void everyPublicCallIsDocumentedAndTested() throws IOException {
    String manual = Files.readString(ROOT.resolve("docs/java-api.md"));
    String tests =
        Files.readString(ROOT.resolve("cli/src/test/java/synth/cli/flow/SessionTest.java"));
    List<String> calls =
        Stream.of(Session.class.getMethods())
            .filter(method -> method.isAnnotationPresent(PublicApi.class))
            .map(Method::getName)
            .toList();
    assertTrue(calls.contains("optimize"));
    for (String call : calls) {
      assertTrue(manual.contains("`" + call + "("), call);
      assertTrue(tests.contains("session." + call + "("), call);
    }
  }

  @Test
  void powerFollowsTheActivity() throws IOException {
    build("module m(input a, output y); assign y = !a; endmodule");
    session.optimize();
    session.setSwitchingActivity("a", 0, 0);
    double leakage = session.power();
    session.setSwitchingActivity("a", 1, 0.5);
    double busy = session.power();
    build("module m(input a, output y); assign y = !a; endmodule");
    session.optimize();
    session.readActivity(
        file("a.saif", "(SAIFILE (DURATION 10) (INSTANCE m (NET (a (T0 5) (T1 5) (TC 5)))))"), "m");
    assertTrue(busy > 100 * leakage && leakage > 0);
    assertEquals((leakage + busy) / 2, session.power(), 1e-6);
  }

  @Test
  void aWholeFlowWritesEveryFile() throws IOException {
    session.setDontUse("DFF_X1");
    session.read(List.of(file("design.v", COUNTERS)));
    session.build("counters", Map.of("N", "3"));
    session.writeCheckpoint(folder.resolve("built.ir"));
    session.readCheckpoint(folder.resolve("built.ir"));
    session.optimize();
    session.write(folder.resolve("net.v"));
    session.writeCellModels(folder.resolve("models.v"));
    session.writeReport(folder.resolve("report.json"));
    session.writeGuide(folder.resolve("guide.json"));
    session.writeTestbench(folder.resolve("bench.v"));
    assertTrue(text("bench.v").contains("module testbench"));
    assertEquals(6, session.summary().registers());
    assertFalse(text("net.v").contains("DFF_X1"));
    assertTrue(text("models.v").contains("module DFF"));
    assertTrue(text("report.json").contains("\"registers\": 6"));
    assertEquals(Conclusion.Verdict.PROVED, session.checkEquivalence().verdict());
    assertEquals(
        Conclusion.Verdict.PROVED,
        session
            .checkEquivalence(
                List.of(folder.resolve("net.v")), Optional.of(folder.resolve("guide.json")))
            .verdict());
  }

  @Test
  void aPeriodCoversOnlyTheClocksThatSdcDoesNot() throws IOException {
    build(COUNTERS);
    session.readSdc(file("one.sdc", "create_clock -period 9 one"));
    session.setPeriod(0.01);
    session.optimize();
    session.writeSdc(folder.resolve("net.sdc"));
    session.writeSdf(folder.resolve("net.sdf"));
    assertTrue(text("net.sdf").contains("(SETUP (posedge D) (posedge CK) ("));
    assertTrue(session.summary().slack().orElseThrow() < 0);
    assertTrue(
        text("net.sdc").matches("(?s).*-period 9 [^\n]*one.*-period 0.01 [^\n]*two.*"),
        text("net.sdc"));
    assertThrows(UsageException.class, () -> session.setPeriod(0));
  }

  @Test
  void cellsArePlacedInAFloorplan() throws IOException {
    build(COUNTERS);
    session.readLef(file("c.lef", "MACRO TAP SIZE 1 BY 2 ; END TAP"));
    session.readDef(
        file(
            "f.def",
            "DIEAREA ( 0 0 ) ( 4000 3000 ) ; COMPONENTS 1 ; - t TAP + FIXED ( 0 0 ) N ; END COMPONENTS END DESIGN"));
    session.readSdc(file("w.sdc", "set_wire_rc -capacitance 0.0002"));
    session.optimize();
    session.writeDef(folder.resolve("net.def"));
    assertTrue(text("net.def").contains("COMPONENTS " + (session.summary().cells() + 1) + " ;"));
    assertTrue(session.summary().wireLength().orElseThrow() > 0);
  }

  @Test
  void aFastCornerTimesTheShortestPaths() throws IOException {
    String timed =
        LIBRARY.replace(
            "\"!A\";",
            "\"!A\"; timing () { related_pin : A; intrinsic_rise : 3; intrinsic_fall : 3; }");
    session.readLiberty(file("slow.lib", timed));
    session.readMinLiberty(
        file("fast.lib", timed.replace(": 3; intrinsic_fall : 3", ": 1; intrinsic_fall : 2")));
    build("module m (input a, output y); assign y = !a; endmodule");
    session.readSdc(file("m.sdc", "set_max_delay 5 -to y; set_min_delay 0.25 -to y"));
    session.optimize();
    Timer timer = session.design().views().timer(session.library());
    assertEquals(2, timer.worstSlack(), 1e-6);
    assertEquals(0.75, timer.analysis(MinMax.MIN).worstSlack(), 1e-6);
  }

  @Test
  void aMemoryMapOfAnotherVersionIsRefused() throws IOException {
    Path map = file("map.json", "{\"format\": \"synth-memory-map\", \"version\": 9}");
    assertThrows(InputException.class, () -> session.readMemoryMap(map));
  }

  @Test
  void aFailedSdcFileLeavesTheConstraintsAsTheyWere() throws IOException {
    build(COUNTERS);
    session.readSdc(file("one.sdc", "create_clock -period 7 one"));
    Path faulty = file("faulty.sdc", "create_clock -period 9 one\nno_such_command\n");
    assertThrows(InputException.class, () -> session.readSdc(faulty));
    session.writeSdc(folder.resolve("net.sdc"));
    assertTrue(text("net.sdc").contains("-period 7") && !text("net.sdc").contains("-period 9"));
    session.build("", Map.of());
    session.writeSdc(folder.resolve("net.sdc"));
    assertFalse(text("net.sdc").contains("create_clock"));
  }

  @Test
  void aDifferenceHasACounterexample() throws IOException {
    build(COUNTERS);
    Conclusion conclusion =
        session.checkEquivalence(
            List.of(file("other.v", COUNTERS.replace("q + 1", "q - 1"))), Optional.empty());
    assertEquals(Conclusion.Verdict.DIFFERENT, conclusion.verdict());
    session.writeCounterexample(conclusion, folder.resolve("trace.vcd"));
    assertTrue(text("trace.vcd").contains("$enddefinitions"));
  }

  @Test
  void macrosAndIncludeFoldersReachTheSources() throws IOException {
    session.addIncludeFolder(Files.createDirectory(folder.resolve("inc")));
    file("inc/body.vh", "module `NAME; endmodule");
    session.define("NAME=named");
    build("`include \"body.vh\"\n");
    assertEquals("named", session.summary().top());
  }

  @Test
  void vhdlGoesIntoItsLibrary() throws IOException {
    session.readVhdl("site", List.of(file("p.vhd", "package p is constant c : bit := '1'; end;")));
    session.read(
        List.of(
            file(
                "e.vhd",
                "library site; entity e is port (y : out bit); end; architecture a of e is begin y <= site.p.c; end;")));
    session.build("e", Map.of());
    assertEquals("e", session.summary().top());
  }

  @Test
  void aNetlistIsMappedAfreshToTheGivenLibrary() throws IOException {
    session.readLiberty(file("small.lib", LIBRARY));
    session.readRemappedLiberty(file("old.lib", LIBRARY.replace("flip", "old")));
    build("module m (input a, output y); old u (.A(a), .Y(y)); endmodule");
    session.optimize();
    assertEquals(
        List.of("small", 3.0), List.of(session.summary().library(), session.summary().area()));
  }

  @Test
  void warningsAreSilencedAndPromoted() throws IOException {
    String latch = "(input g, d, output reg q); always @* if (g) q = d; endmodule\n";
    session.promote("latch");
    session.silence("latch@quiet");
    session.read(List.of(file("design.v", "module quiet " + latch + "module loud " + latch)));
    session.build("quiet", Map.of());
    assertEquals(List.of(), heard);
    assertEquals(
        "latch",
        assertThrows(InputException.class, () -> session.build("loud", Map.of()))
            .diagnostic()
            .name());
    assertEquals("quiet", session.summary().top());
  }

  @Test
  void aRepeatedFaultIsNamedAgain() throws IOException {
    session.read(
        List.of(
            file(
                "design.v",
                "module a (output y); assign y = lost[0]; endmodule\nmodule b (output y); assign y = gone[0]; endmodule")));
    for (String top : List.of("a", "b", "a")) {
      String text =
          assertThrows(InputException.class, () -> session.build(top, Map.of()))
              .diagnostic()
              .text();
      assertTrue(text.contains(top.equals("a") ? "lost" : "gone"), text);
    }
  }

  @Test
  void aStepGivesUpAfterAHundredErrors() {
    String faults =
        IntStream.range(0, 300)
            .mapToObj(bit -> "assign y[" + bit + "] = !lost" + bit + ";\n")
            .collect(Collectors.joining());
    assertThrows(
        InputException.class, () -> build("module m (output [299:0] y);\n" + faults + "endmodule"));
    assertEquals(101, heard.size());
    assertEquals("too-many-errors", heard.get(100).name());
  }

  @Test
  void wrongUsageIsRefused() throws IOException {
    build(COUNTERS);
    assertThrows(UsageException.class, () -> session.set("gaol", "area"));
    assertThrows(UsageException.class, () -> session.set("goal", "fast"));
    assertThrows(UsageException.class, () -> session.write(folder.resolve("net.xyz")));
  }
}
