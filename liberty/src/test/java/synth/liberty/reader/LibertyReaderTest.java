package synth.liberty.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.LibraryCell.Mark;
import synth.liberty.Storage;
import synth.liberty.TimingArc;

class LibertyReaderTest {
  private static final String INPUTS = "pin (A, B, C) { direction : input; }\n";

  private final Diagnostics diagnostics = new Diagnostics();

  private Library library(String body) {
    return LibertyReader.parse("t.lib", "library (t) {\n" + body + "\n}", diagnostics);
  }

  private LibraryCell cell(String body) {
    return library("cell (X) {\n" + body + "\n}").cells().get(0);
  }

  private long truth(String function) {
    return cell(INPUTS + "pin (Y) { direction : output; function : " + function + "\n}")
            .truthTable(0)
        & 0xFF;
  }

  @Test
  void readsEverySpellingOfAFunction() {
    assertEquals(0x88, truth("\"A B\";"));
    assertEquals(0x88, truth("A * B ;"));
    assertEquals(0x77, truth("(A&B)'"));
    assertEquals(0x44, truth("\"A'B\";"));
    assertEquals(0xEA, truth("\"A + B \\\n C\";"));
    assertEquals(0x28, truth("\"A & B ^ C\"; /* XOR binds tighter than AND */"));
    assertEquals(0xFF, truth("1;"));
  }

  @Test
  void convertsUnitsAndTransposedTables() {
    Library library =
        library(
            """
            time_unit : "10ps"; capacitive_load_unit (1, ff);
            lu_table_template (t) {
              variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
              index_1 ("1, 3"); index_2 ("1, 2");
            }
            cell (X) {
              pin (A) { direction : input; capacitance : 2; fall_capacitance : 4 }
              pin (Y) { direction : output; function : "!A";
                internal_power () { rise_power (p) { values ("} {"); } }
                timing () { related_pin : A; cell_rise (t) { values ("1, 2.0e0", \\
                  "+5, 6"); } }
              }
            }
            """);
    LibraryCell cell = library.cells().get(0);
    TimingArc arc = cell.arcs().get(0);
    assertEquals(0.003, cell.inputs().get(0).capacitance(), 1e-9);
    assertEquals(TimingArc.Sense.NEGATIVE, arc.sense());
    assertEquals(0.035, arc.rise().at(0.015, 0.002), 1e-7);
    assertEquals(0.09, arc.rise().at(0.01, 0.005), 1e-7);
  }

  @Test
  void readsEveryCheckOnAnInput() {
    LibraryCell cell =
        cell(
            """
            pin (CK) { direction : input; min_pulse_width_low : 0.3; min_period : 0.9; }
            pin (D) { direction : input;
              timing () { related_pin : CK; timing_type : hold_falling;
                fall_constraint (scalar) { values ("-0.1"); } }
              timing () { related_pin : CK; timing_type : removal_rising;
                rise_constraint (scalar) { values ("0.2"); } } }
            """);
    List<TimingArc> arcs = cell.arcs();
    assertEquals(
        "[MIN_PULSE_WIDTH, MIN_PERIOD, HOLD_FALLING, REMOVAL_RISING]",
        arcs.stream().map(TimingArc::kind).toList().toString());
    assertEquals(0.3, arcs.get(0).fall().at(0.1, 0.1), 1e-6);
    assertEquals(0.9, arcs.get(1).rise().at(0.1, 0.1), 1e-6);
    assertEquals(-0.1, arcs.get(2).fall().at(0.1, 0.1), 1e-6);
    assertEquals(0.2, arcs.get(3).rise().at(0.1, 0.1), 1e-6);
  }

  @Test
  void aFastCornerTimesTheCellsThatItHas() {
    Library slow = library("cell (X) { area : 1; } cell (Y) { area : 1; }");
    Library fast = library("cell (X) { area : 1; }");
    Library both = slow.withFastCorner(fast).withDontUse(cell -> true, true);
    assertEquals(fast.cells().get(0), both.inFastCorner(slow.cells().get(0)));
    assertEquals(slow.cells().get(1), both.inFastCorner(slow.cells().get(1)));
  }

  @Test
  void turnsTheLinearDelayModelIntoTables() {
    LibraryCell cell =
        cell(
            INPUTS
                + "pin (Y) { direction : output; function : A; timing () { related_pin : A; intrinsic_rise : 0.2; rise_resistance : 3; } }");
    assertEquals(0.5, cell.arcs().get(0).rise().at(0.7, 0.1), 1e-6);
  }

  @Test
  void appliesFunctionsAndBanksToEachBitOfABus() {
    LibraryCell cell =
        library(
                """
                type (two) { bit_width : 2; bit_from : 1; bit_to : 0; }
                cell (X) {
                  ff_bank (IQ, IQN, 2) { clocked_on : CK; next_state : D; }
                  pin (CK) { direction : input; }
                  bus (D) { bus_type : two; direction : input; pin (D[1:1]) { capacitance : 5; } }
                  bundle (Q) { members (Q0, Q1); direction : output; function : IQN; }
                }
                """)
            .cells()
            .get(0);
    assertEquals(List.of("CK", "D[0]", "D[1]"), cell.inputNames());
    assertEquals(5, cell.inputs().get(2).capacitance());
    assertEquals("D[0]", cell.storage().get(1).data().toString());
    assertEquals("IQN[1]", cell.function(1).toString());
  }

  private Storage stateTable(String rows) {
    return cell(INPUTS
            + "statetable (\"A B C\", S) { table : \""
            + rows
            + "\"; } pin (Q) { direction : output; internal_node : S; }")
        .storage()
        .get(0);
  }

  @Test
  void findsAFlipFlopWithClearInAStateTable() {
    Storage bit = stateTable("- - L : - : L, F L/H H : - : L/H, ~F - H : - : N");
    assertEquals(Storage.Kind.FLIP_FLOP, bit.kind());
    assertEquals(
        "!A B !C 0", bit.trigger() + " " + bit.data() + " " + bit.clear() + " " + bit.preset());
  }

  @Test
  void findsALatchWithPresetInAStateTable() {
    Storage bit = stateTable("- - H : - : H, L H/L L : - : L/H, H - L : - : N");
    assertEquals(Storage.Kind.LATCH, bit.kind());
    assertEquals(
        "!A !B 0 C", bit.trigger() + " " + bit.data() + " " + bit.clear() + " " + bit.preset());
  }

  @Test
  void keepsTheLibraryWhenOneCellIsMalformed() {
    Library library =
        library(
            "cell (BAD) {"
                + INPUTS
                + "pin (Y) { direction : output; function : \"A &\"; } }\n"
                + "cell (RAM) {"
                + INPUTS
                + "pin (Y) { direction : output; } }\n"
                + "cell (OLD) { dont_use : true; "
                + INPUTS
                + "pin (Y) { direction : output; function : A; } }\n"
                + "cell (GOOD) {"
                + INPUTS
                + "pin (Y) { direction : output; function : A; } }");
    assertEquals("[GOOD]", library.usableCells().toString());
    assertEquals(4, library.cell("BAD").orElseThrow().ports().size());
    assertTrue(library.cell("RAM").orElseThrow().isBlackBox());
    assertEquals(1, diagnostics.all().size());
    assertEquals(3, diagnostics.all().get(0).location().line());
    assertEquals("[OLD, GOOD]", library.withDontUse(cell -> true, false).usableCells().toString());
  }

  @Test
  void knowsAnUnmarkedScanFlipFlopFromOneWithAMultiplexerOrAnEnable() {
    String rest =
        "\"; clocked_on : CK; } pin (CK) { direction : input; } pin (Q) { direction : output; function : IQ; }";
    String scanEnable = INPUTS + "pin (SE) { direction : input; } ";
    assertTrue(
        cell(scanEnable + "ff (IQ, IQN) { next_state : \"A !SE + B SE" + rest).has(Mark.SCAN));
    assertFalse(cell(INPUTS + "ff (IQ, IQN) { next_state : \"A !C + B C" + rest).has(Mark.SCAN));
    assertFalse(cell(INPUTS + "ff (IQ, IQN) { next_state : \"A !C + IQ C" + rest).has(Mark.SCAN));
  }

  @Test
  void readsSeveralFilesPlainOrZipped(@TempDir Path folder) throws IOException {
    Path zipped = folder.resolve("a.lib.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      out.write("library (a) { cell (X) { area : 1; } }".getBytes(StandardCharsets.UTF_8));
    }
    Files.writeString(folder.resolve("part.inc"), "cell (Y) { area : 3; }");
    Path plain =
        Files.writeString(
            folder.resolve("b.lib"),
            "library (b) { cell (X) { area : 2; } include_file (part.inc); }");
    Library library = LibertyReader.read(List.of(zipped, plain), diagnostics);
    assertEquals(List.of(1.0, 3.0), library.cells().stream().map(LibraryCell::area).toList());
    assertEquals("liberty-duplicate-cell", diagnostics.all().get(0).name());
  }

  @Test
  void saysThatAFileIsTruncatedWhereverItEnds() {
    String text = GenericLibrary.text();
    for (int length = 30; length < 3000; length += 37) {
      String start = text.substring(0, length);
      InputException fault =
          assertThrows(
              InputException.class, () -> LibertyReader.parse("t.lib", start, diagnostics));
      assertTrue(fault.getMessage().contains("truncated"), fault.getMessage());
    }
  }

  @Test
  void answersDamagedTextWithDiagnosticsAlone() {
    String text = GenericLibrary.text();
    String sample =
        text.substring(0, text.indexOf("  cell (INV_X2)"))
            + text.substring(text.indexOf("  cell (LATCHRS_X1)"));
    String noise = "{}();:\"\\,-e/*[ 0";
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      char[] damaged = sample.toCharArray();
      damaged[random.nextInt(damaged.length)] = noise.charAt(random.nextInt(noise.length()));
      refused +=
          diagnostics.attempt(() -> LibertyReader.parse("t.lib", new String(damaged), diagnostics))
              ? 0
              : 1;
    }
    assertTrue(refused > 0 && refused < 400);
  }

  @Test
  void genericLibraryIsWhollyUsable() {
    Library generic = LibertyReader.parse("generic.lib", GenericLibrary.text(), diagnostics);
    assertEquals(List.of(), diagnostics.all());
    assertEquals(generic.cells(), generic.usableCells());
    assertEquals("BUF_X1", generic.smallestBuffer().orElseThrow().name());
  }
}
