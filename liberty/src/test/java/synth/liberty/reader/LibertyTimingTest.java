package synth.liberty.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostics;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Kind;
import synth.liberty.TimingArc.Sense;
import synth.liberty.WireLoad;

class LibertyTimingTest {
  private static final double EXACT = 1e-5;
  private static final String HEADER =
      """
      lu_table_template (t) {
        variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
        index_1 ("0, 1"); index_2 ("0, 1");
      }
      type (four) { bit_from : 3; bit_to : 0; }
      type (two) { bit_from : 1; bit_to : 0; }
      """;

  /** A rising delay of 1 + slew + load, and a slew of 0.5 + load. */
  private static final String TIMES =
      "cell_rise (t) { values (\"1, 2\", \"2, 3\"); }"
          + " rise_transition (t) { values (\"0.5, 1.5\", \"0.5, 1.5\"); }";

  private final Diagnostics diagnostics = new Diagnostics();

  private static String text(String header, String cell) {
    return "library (t) {\n" + HEADER + header + "\ncell (X) {\n" + cell + "\n}\n}";
  }

  private Library library(String header, String cell) {
    return LibertyReader.parse("t.lib", text(header, cell), diagnostics);
  }

  private LibraryCell cell(String header, String cell) {
    return library(header, cell).cells().get(0);
  }

  private static String timing(String related, String more) {
    return "timing () { related_pin : \"" + related + "\"; " + more + " " + TIMES + " }";
  }

  private static String output(String attributes) {
    return "pin (Y) { direction : output; " + attributes + " }";
  }

  private static List<String> ends(LibraryCell cell) {
    assertFalse(cell.unresolvedArc().isPresent());
    return cell.arcs().stream().map(arc -> arc.from().name() + ">" + arc.to().name()).toList();
  }

  private static LookupTable rise(TimingArc arc) {
    return Objects.requireNonNull(arc.rise());
  }

  @Test
  void findsBitsAndRangesInEveryNamingStyle() {
    String bus = "bus (A) { bus_type : four; direction : input; }";
    assertEquals(List.of("A[2]>Y", "A[1]>Y"), ends(cell("", bus + output(timing("A[2:1]", "")))));
    Map.of("%s<%d>", "A<1>", "%s(%d)", "A(1)", "%s_%d_", "A_1_")
        .forEach(
            (style, bit) ->
                assertEquals(
                    List.of("A[1]>Y"),
                    ends(
                        cell(
                            "bus_naming_style : \"" + style + "\";",
                            bus + output(timing(bit, ""))))));
  }

  @Test
  void pairsBusesAndBundlesFromTheLeftIfTheyAreEquallyWide() {
    String bundle = "bundle (Y) { members (P, Q); direction : output; " + timing("A", "") + " }";
    assertEquals(
        List.of("A[1]>P", "A[0]>Q"),
        ends(cell("", "bus (A) { bus_type : two; direction : input; }" + bundle)));
    assertEquals(
        8, ends(cell("", "bus (A) { bus_type : four; direction : input; }" + bundle)).size());
  }

  @Test
  void joinsDelaysAndChecksAtInternalPins() {
    LibraryCell cell =
        cell(
            "",
            "pin (CK) { direction : input; }"
                + "pin (M) { direction : internal; capacitance : 0.25;"
                + timing("CK", "timing_sense : negative_unate;")
                + "} pin (D) { direction : input;"
                + " timing () { related_pin : M; timing_type : setup_rising;"
                + " rise_constraint (scalar) { values (\"2\"); } }"
                + " timing () { related_pin : M; timing_type : hold_rising;"
                + " rise_constraint (scalar) { values (\"2\"); } } }"
                + output(timing("M", "timing_type : rising_edge;")));
    assertEquals(List.of("CK>D", "CK>D", "CK>Y"), ends(cell));
    assertEquals(
        List.of(Kind.SETUP_FALLING, Kind.HOLD_FALLING, Kind.FALLING_EDGE),
        cell.arcs().stream().map(TimingArc::kind).toList());
    double toInternal = 1 + 0.1 + 0.25;
    assertEquals(2 - toInternal, rise(cell.arcs().get(0)).at(0.1, 0.3), EXACT);
    assertEquals(2 + toInternal, rise(cell.arcs().get(1)).at(0.1, 0.3), EXACT);
    assertEquals(toInternal + 1 + 0.75 + 0.3, rise(cell.arcs().get(2)).at(0.1, 0.3), EXACT);
  }

  @Test
  void takesAnAbsentSenseFromTheThreeStateFunctionOrTheLatch() {
    LibraryCell cell =
        cell(
            "",
            "pin (D, G, E) { direction : input; } latch (S, SN) { enable : G; data_in : D; }"
                + output(
                    "function : SN; three_state : \"!E\";"
                        + timing("E", "timing_type : three_state_enable;")
                        + timing("E", "timing_type : three_state_disable;")
                        + timing("D", "")));
    assertEquals(
        List.of(Sense.POSITIVE, Sense.NEGATIVE, Sense.NEGATIVE),
        cell.arcs().stream().map(TimingArc::sense).toList());
  }

  @Test
  void scalesToTheOperatingConditions(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("t.lib");
    Files.writeString(
        file,
        text(
            """
            nom_process : 1; nom_voltage : 1.8; nom_temperature : 25;
            k_process_cell_rise : 1; k_temp_cell_rise : 0.01; k_volt_pin_cap : 1;
            operating_conditions (slow) { process : 2; temperature : 75; }
            operating_conditions (high) { voltage : 2; tree_type : worst_case_tree; }
            default_operating_conditions : slow;
            wire_load (w) { resistance : 1; }
            """,
            "pin (A) { direction : input; capacitance : 1; }" + output(timing("A", ""))));
    Library slow = LibertyReader.read(List.of(file), diagnostics);
    Library high = LibertyReader.read(List.of(file), "high", diagnostics);
    assertEquals(2 * 1.5, rise(slow.cells().get(0).arcs().get(0)).at(0.0, 0.0), EXACT);
    assertEquals(1, rise(high.cells().get(0).arcs().get(0)).at(0.0, 0.0), EXACT);
    assertEquals(1.2, high.cells().get(0).inputs().get(0).capacitance(), EXACT);
    assertEquals(WireLoad.Tree.WORST_CASE, high.wireLoad("w").orElseThrow().tree());
  }

  @Test
  void restatesSlewsBetweenTheThresholdsOfTheFirstLibrary() {
    String thresholds =
        "slew_lower_threshold_pct_rise : 30; slew_upper_threshold_pct_rise : 70;"
            + "slew_lower_threshold_pct_fall : 30; slew_upper_threshold_pct_fall : 70;";
    Library first =
        LibertyReader.parse("f.lib", "library (f) {" + thresholds + " cell (F) { } }", diagnostics);
    Library twiceAsWide =
        library(
            thresholds + "slew_derate_from_library : 0.5;",
            "pin (A) { direction : input; max_transition : 3; }" + output(timing("A", "")));
    LibraryCell cell = LibertyReader.merge(List.of(first, twiceAsWide), diagnostics).cells().get(1);
    TimingArc arc = cell.arcs().get(0);
    assertEquals(1 + 2 * 0.2, rise(arc).at(0.2, 0), EXACT);
    assertEquals(0.25, Objects.requireNonNull(arc.riseSlew()).at(0.2, 0), EXACT);
    assertEquals(1.5, cell.inputs().get(0).limits().transition(), EXACT);
    assertEquals(cell.inputs().get(0), arc.from());
  }

  @Test
  void mergingKeepsBans() {
    Library banned = library("", output("function : 1;")).withDontUse(cell -> true, true);
    assertEquals(List.of(), LibertyReader.merge(List.of(banned), diagnostics).usableCells());
  }

  @Test
  void looksUpTheLoadOnARelatedOutput() {
    LookupTable table =
        rise(
            cell(
                    """
                    lu_table_template (cube) {
                      variable_1 : input_net_transition;
                      variable_2 : related_out_total_output_net_capacitance;
                      variable_3 : total_output_net_capacitance;
                      index_1 ("0, 1"); index_2 ("0, 2"); index_3 ("0, 1");
                    }
                    """,
                    "pin (A) { direction : input; } pin (X) { direction : output; }"
                        + output(
                            "timing () { related_pin : A; related_output_pin : X; cell_rise (cube)"
                                + " { values (\"0, 1\", \"10, 11\", \"100, 101\", \"110, 111\"); } }"))
                .arcs()
                .get(0));
    assertEquals(0, table.relatedOutput());
    assertEquals(50 + 0.25 + 5, table.at(0.5f, 0.25f, 1), EXACT);
  }

  @Test
  void namesTheArcThatCannotBeResolved() {
    String pins = "pin (A) { direction : input; } pin (M) { direction : internal; }";
    Map.of(
            timing("B", ""),
            "no related pin 'B'",
            timing("", ""),
            "has no related pin",
            timing("M", ""),
            "no arc leads to internal pin 'M'",
            timing("A", "timing_type : sideways;"),
            "'sideways'",
            timing("A", "timing_type : setup_rising;"),
            "a check is on output 'Y'",
            "timing () { related_pin : A; }",
            "has no times")
        .forEach(
            (arc, reason) -> {
              String found = cell("", pins + output(arc)).unresolvedArc().orElseThrow().reason();
              assertTrue(found.contains(reason), found);
            });
    assertEquals(
        List.of(), ends(cell("", pins + output(timing("A", "timing_type : skew_rising;")))));
  }
}
