package synth.liberty.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.liberty.CellPower;
import synth.liberty.CellPower.InternalEnergy;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;

class LibertyPowerTest {
  private static final String HEADER =
      """
      time_unit : "1ps"; capacitive_load_unit (1, ff); leakage_power_unit : "1uW";
      nom_voltage : 1.0; voltage_map (HIGH, 2.5);
      power_lut_template (p) {
        variable_1 : total_output_net_capacitance; variable_2 : input_transition_time;
        index_1 ("0, 1000"); index_2 ("0, 1000");
      }
      """;

  private static Library library(String cell) {
    String text = "library (t) {\n" + HEADER + "cell (X) {\n" + cell + "\n}\n}";
    return LibertyReader.parse("t.lib", text, new Diagnostics());
  }

  private static String inverter(String inCell, String inOutput) {
    return inCell
        + " pin (A) { direction : input; } pin (Y) { direction : output; function : \"!A\"; "
        + inOutput
        + " }";
  }

  private static CellPower power(Library library) {
    return library.power().of(library.cells().get(0));
  }

  @Test
  void energyIsInPicojoulesAndSummedOverSupplies() {
    String groups =
        """
        internal_power () { related_pin : A; related_pg_pin : VDD;
          rise_power (p) { values ("1000, 2000", "5000, 6000"); } }
        internal_power () { related_pin : A; related_pg_pin : VSS;
          power (scalar) { values ("500"); } }
        """;
    CellPower power = power(library(inverter("", groups)));
    assertEquals(1, power.internal().size());
    InternalEnergy energy = power.internal().get(0);
    assertEquals("A", energy.related());
    assertEquals(2.5, energy.at(true, 1, 0), 1e-5);
    assertEquals(5.5, energy.at(true, 0, 1), 1e-5);
    assertEquals(0.5, energy.at(false, 1, 1), 1e-5);
    assertEquals(1.0, power.voltage());
  }

  @Test
  void leakageWithoutAFigureForTheCellIsTheMeanOfItsStates() {
    String states =
        """
        pg_pin (V) { pg_type : primary_power; voltage_name : HIGH; }
        leakage_power () { when : "A"; value : 1; related_pg_pin : V; }
        leakage_power () { when : "A"; value : 1; related_pg_pin : G; }
        leakage_power () { when : "!A"; value : 4; }
        """;
    Library library = library(inverter(states, ""));
    assertEquals(0.003, library.cells().get(0).leakage(), 1e-9);
    assertEquals(
        List.of(0.002, 0.004),
        power(library).leakageByState().stream().map(CellPower.StateLeakage::power).toList());
    assertEquals(2.5, power(library).voltage());
  }

  @Test
  void aFaultyPowerTableMattersOnlyOncePowerIsAskedFor() {
    Library library = library(inverter("", "internal_power () { power (p) { values (\"1\"); } }"));
    assertTrue(library.cells().get(0).isInverter());
    assertEquals(
        "t.lib:9: the table has 1 values where its indices need 4", power(library).fault());
  }

  private static LibraryCell withTwoNodes(String loads) {
    return library(
            "statetable (\"G D\", \"M MN\") { table : \""
                + loads
                + ", L - : - - : N N\"; } pin (G) { direction : input; }"
                + " pin (D) { direction : input; }"
                + " pin (QN) { direction : output; state_function : MN; }")
        .cells()
        .get(0);
  }

  @Test
  void aStateTableMayListANodeAndItsComplement() {
    LibraryCell latch = withTwoNodes("H L/H : - - : L/H H/L");
    assertFalse(latch.isBlackBox());
    Storage bit = latch.storage().get(0);
    assertEquals("G D MN", bit.trigger() + " " + bit.data() + " " + bit.invertedState());
    assertTrue(withTwoNodes("H L/H : - - : L/H L/H").isBlackBox());
  }
}
