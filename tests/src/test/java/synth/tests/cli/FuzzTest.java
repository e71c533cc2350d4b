package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.cli.flow.Session;
import synth.cli.script.Scripts;
import synth.cli.sdc.SdcWriter;
import synth.cli.tcl.Host;
import synth.cli.tcl.Interpreter;
import synth.cli.tcl.TclException;
import synth.cli.tcl.TclValue;
import synth.frontend.edif.EdifLibraries;
import synth.frontend.elaborate.Elaboration;
import synth.ir.Supplies;
import synth.tests.Harness;

/**
 * Mutates valid inputs and expects a result or a diagnostic, never another exception. The property
 * {@code synth.fuzz.rounds} makes the runs longer.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("synth.fuzz.rounds", 1500);
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          "(",
          ")",
          "\"",
          "\\",
          "$",
          " ",
          "\n",
          ";",
          "-",
          "*",
          "%",
          "0",
          "-1",
          "99999999999",
          "1e999",
          "end",
          "{}",
          "é",
          "\0");
  private static final List<String> SCRIPTS =
      List.of(
          "set a(1) [list x {y z} \"w\\t\"]; foreach {p q} $a(1) {append r ${p}<$q>}; lindex $a(1) end-1 0",
          "expr {(1 << 4) ** 2 / -3 % 5 + round(2.5e1) > 0x1f ? max(1, 2.0) : \"a\" in {a b} && !0}",
          "format {%-5s|%08.3f|%#x|%*d|%e %g %c} a 1.5 255 3 4 1.0 2.0 65; scan {12 ab} {%d %[a-z]}",
          "regsub -all -start 1 {(\\w+)\\[([[:digit:]]+)\\]} {d[3] e[4]} {\\2&}; regexp -inline -indices {a(b)?} ab",
          "proc f {a {b 1} args} {upvar 1 $a v; uplevel #0 [list set g $b]; return -code ok [info level 0]}; f x 2 {*}{3 4}",
          "dict set d a b 1; dict for {k v} $d {dict incr e $k 2}; lsort -index 0 -stride 2 -dictionary {b1 x a2 y}",
          "switch -glob -- ab {a* - b {try {throw {A} t} trap A {m o} {dict get $o -code} finally {list}} default {}}",
          "string map {a b} [string replace [string range abcdef 1 end-1] 0 1 [string repeat x 3]]; lreplace {a b c} 1 1 [lrepeat 2 z]",
          "set l {a {b c}}; lset l 1 0 x; lsearch -all -start 0 $l x*; subst {[llength $l] \\x41 \\u00e9}; array set t {k v}");

  private final Random random = new Random(1);
  private final PrintWriter nowhere = new PrintWriter(Writer.nullWriter());

  @Test
  void tcl(@TempDir Path folder) {
    Interpreter tcl = confined(session(folder), folder);
    fuzz(SCRIPTS, text -> tcl.evaluate(TclValue.of(text)));
  }

  @Test
  void sdc(@TempDir Path folder) {
    Session session = session(folder);
    session.read(List.of(new Harness(folder).write("p.v", Designs.PAIR).path("p.v")));
    session.build("pair", Map.of());
    Interpreter tcl = confined(session, folder);
    fuzz(
        List.of(
            SdcTest.EVERY_KIND,
            "create_clock -period 2 clk\ncreate_generated_clock -source clk -edges {1 3 5} -duty_cycle 20 -invert one\n"),
        text -> {
          session
              .constraints()
              .clocks()
              .forEach(clock -> session.constraints().removeClock(clock.name()));
          if (session.constraints().all().size() > 30) {
            session.build("pair", Map.of());
          }
          tcl.evaluate(new SourceFile("c.sdc", text));
          SdcWriter.text(session.constraints(), session.objects(), session.library());
        });
  }

  @Test
  void edif() {
    fuzz(
        List.of(EdifReadingTest.FOREIGN),
        text -> {
          EdifLibraries libraries = new EdifLibraries();
          libraries.read(new SourceFile("x.edf", text), Supplies.USUAL);
          new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, new Diagnostics())
              .run("", List.of());
        });
  }

  private Host host(Path folder) {
    return new Host(folder, Map.of(), Reader.nullReader(), nowhere, nowhere);
  }

  private Session session(Path folder) {
    return new Session(host(folder), new Diagnostics());
  }

  /** Leaves out the commands that touch files or may loop for ever. */
  private Interpreter confined(Session session, Path folder) {
    Interpreter tcl = new Scripts(session, host(folder)).table().interpreter();
    List.of("exec", "file", "open", "cd", "glob", "source", "exit", "while", "for")
        .forEach(tcl::undefine);
    return tcl;
  }

  private void fuzz(List<String> seeds, Consumer<String> reader) {
    seeds.forEach(seed -> assertDoesNotThrow(() -> reader.accept(seed), seed));
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutate(seeds.get(random.nextInt(seeds.size())));
      try {
        reader.accept(text);
      } catch (TclException | InputException expected) {
        refused++;
      } catch (RuntimeException | StackOverflowError fault) {
        throw new AssertionError(text, fault);
      }
    }
    assertTrue(refused > 0 && refused < ROUNDS, refused + " refused");
  }

  private String mutate(String seed) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length() - 1, at + random.nextInt(6));
      int from = random.nextInt(seed.length());
      String piece =
          switch (random.nextInt(3)) {
            case 0 -> "";
            case 1 -> PIECES.get(random.nextInt(PIECES.size()));
            default -> seed.substring(from, Math.min(seed.length(), from + random.nextInt(20)));
          };
      text.replace(at, Math.max(at, end), piece);
    }
    return text.toString();
  }
}
