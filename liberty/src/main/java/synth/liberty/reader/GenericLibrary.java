package synth.liberty.reader;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import synth.base.Diagnostics;
import synth.liberty.Library;

/**
 * The library that is used when none is given. It stands for no real process: areas are in units of
 * a two-input NAND, and the tables follow the method of logical effort.
 */
public final class GenericLibrary {
  /** The delay of an inverter for each unit of electrical effort, in ns. */
  private static final double TAU = 0.012;

  /** The input capacitance of the smallest inverter, in pF. */
  private static final double UNIT_LOAD = 0.002;

  /** What an edge spends inside the smallest inverter, in pJ. */
  private static final double UNIT_ENERGY = 0.001;

  /** What an edge at a clock pin spends inside a cell, in pJ. */
  private static final double CLOCK_ENERGY = 8 * UNIT_ENERGY;

  private static final double[] SLEWS = {0.01, 1};
  private static final double[] LOADS = {0.001, 0.5};

  /** A combinational cell. One with an output stage has small inputs at any drive strength. */
  private record Gate(
      String name, String function, double area, double effort, double parasitic, boolean staged) {}

  private static final List<Gate> GATES =
      List.of(
          new Gate("INV", "!A", 0.75, 1, 1, false),
          new Gate("BUF", "A", 1, 1, 3, true),
          new Gate("NAND2", "!(A&B)", 1, 1.3, 2, false),
          new Gate("NAND3", "!(A&B&C)", 1.25, 1.7, 3, false),
          new Gate("NAND4", "!(A&B&C&D)", 1.5, 2, 4, false),
          new Gate("NOR2", "!(A|B)", 1, 1.7, 2, false),
          new Gate("NOR3", "!(A|B|C)", 1.25, 2.3, 3.5, false),
          new Gate("AND2", "A&B", 1.25, 1, 5, true),
          new Gate("AND3", "A&B&C", 1.5, 1, 6.5, true),
          new Gate("OR2", "A|B", 1.25, 1, 6, true),
          new Gate("OR3", "A|B|C", 1.5, 1, 8.5, true),
          new Gate("AOI21", "!(A&B|C)", 1.25, 1.9, 3, false),
          new Gate("AOI22", "!(A&B|C&D)", 1.75, 2, 4, false),
          new Gate("OAI21", "!((A|B)&C)", 1.25, 1.8, 3, false),
          new Gate("OAI22", "!((A|B)&(C|D))", 1.75, 2, 4, false),
          new Gate("XOR2", "A^B", 2.25, 3, 5, false),
          new Gate("XNOR2", "!(A^B)", 2.25, 3, 5, false),
          new Gate("MUX2", "A&!S|B&S", 2.5, 1.2, 9, true));

  private final StringBuilder text = new StringBuilder();

  private GenericLibrary() {}

  public static Library load() {
    return LibertyReader.parse("generic.lib", text(), new Diagnostics());
  }

  /** The library as a Liberty file, for other tools to read. */
  public static String text() {
    return new GenericLibrary().write();
  }

  private String write() {
    text.append(
        """
        library (generic) {
          delay_model : table_lookup; time_unit : "1ns"; capacitive_load_unit (1, pf);
          pulling_resistance_unit : "1kohm"; default_max_transition : 1.0;
          voltage_unit : "1V"; nom_voltage : 1.2; leakage_power_unit : "1nW";
          input_threshold_pct_rise : 50; input_threshold_pct_fall : 50;
          output_threshold_pct_rise : 50; output_threshold_pct_fall : 50;
          slew_lower_threshold_pct_rise : 20; slew_lower_threshold_pct_fall : 20;
          slew_upper_threshold_pct_rise : 80; slew_upper_threshold_pct_fall : 80;
          lu_table_template (delay) {
            variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
            index_1 ("0.01, 1"); index_2 ("0.001, 0.5");
          }
          lu_table_template (check) {
            variable_1 : related_pin_transition; variable_2 : constrained_pin_transition;
            index_1 ("0.01, 1"); index_2 ("0.01, 1");
          }
        """);
    for (Gate gate : GATES) {
      int strongest = inputsOf(gate.function).size() == 1 ? 16 : 4;
      for (int drive = 1; drive <= strongest; drive *= 2) {
        addGate(gate, drive);
      }
    }
    cell(
        "HA_X1", 3.25, inputs("A B", 2) + function("S", "A^B", 9, 1) + function("CO", "A&B", 6, 1));
    cell(
        "FA_X1",
        5.5,
        inputs("A B CI", 2.5)
            + function("S", "A^B^CI", 17, 1)
            + function("CO", "A&B|A&CI|B&CI", 12, 1));
    cell("TIELO", 0.75, output("Y", "0", 1, ""));
    cell("TIEHI", 0.75, output("Y", "1", 1, ""));
    for (int drive = 1; drive <= 4; drive *= 4) {
      addTriState(drive);
    }
    for (int drive = 1; drive <= 2; drive++) {
      addStorage("DFF", 5, true, "CK", "", drive);
      addStorage("DFFN", 5, true, "!CKN", "", drive);
      addStorage("DFFR", 6, true, "CK", "RN", drive);
      addStorage("DFFS", 6, true, "CK", "SN", drive);
      addStorage("DFFRS", 7, true, "CK", "RN SN", drive);
    }
    addStorage("LATCH", 3.5, false, "G", "", 1);
    addStorage("LATCHN", 3.5, false, "!GN", "", 1);
    addStorage("LATCHRS", 5, false, "G", "RN SN", 1);
    addClockGate();
    return text.append("}\n").toString();
  }

  private void addGate(Gate gate, int drive) {
    double area = gate.area + (drive - 1) * (gate.staged ? 0.4 : 0.55 * gate.area);
    double effort = gate.effort * (gate.staged ? 0.7 + 0.3 * drive : drive);
    cell(
        gate.name + "_X" + drive,
        area,
        inputs(String.join(" ", inputsOf(gate.function)), effort)
            + function(
                "Y", gate.function, gate.parasitic + (gate.staged ? 2 - 2.0 / drive : 0), drive));
  }

  private void addTriState(int drive) {
    String arcs =
        arc("A", "timing_sense : positive_unate;", 6, drive)
            + arc(
                "EN", "timing_sense : positive_unate; timing_type : three_state_enable;", 6, drive)
            + arc("EN", "timing_sense : negative_unate; timing_type : three_state_disable;", 4, 16);
    cell(
        "TBUF_X" + drive,
        1.5 + 0.5 * drive,
        inputs("A EN", 1.5) + output("Y", "A", drive, "      three_state : \"!EN\";\n" + arcs));
  }

  private void addStorage(
      String name, double area, boolean flipFlop, String trigger, String resets, int drive) {
    String clock = trigger.replace("!", "");
    boolean activeHigh = clock.equals(trigger);
    String group =
        flipFlop
            ? "ff (IQ, IQN) { next_state : \"D\"; clocked_on : \"" + trigger + "\";"
            : "latch (IQ, IQN) { data_in : \"D\"; enable : \"" + trigger + "\";";
    String arcs =
        arc(
            clock,
            "timing_type : " + (activeHigh ? "rising" : "falling") + "_edge;",
            13 + drive,
            drive);
    if (!flipFlop) {
      arcs += arc("D", "timing_sense : positive_unate;", 10, drive);
    }
    if (resets.contains("RN")) {
      group += " clear : \"!RN\";";
      arcs += arc("RN", "timing_type : clear; timing_sense : positive_unate;", 10, drive);
    }
    if (resets.contains("SN")) {
      group += " preset : \"!SN\";";
      arcs += arc("SN", "timing_type : preset; timing_sense : negative_unate;", 10, drive);
    }
    if (resets.contains(" ")) {
      group += " clear_preset_var1 : L; clear_preset_var2 : H;";
    }
    cell(
        name + "_X" + drive,
        area + 0.4 * (drive - 1),
        "    "
            + group
            + " }\n"
            + input(clock, 1, "clock : true;" + energy("", CLOCK_ENERGY))
            + input("D", 1, checks("setup", "hold", clock, flipFlop == activeHigh))
            + StateTableReader.words(resets).stream()
                .map(
                    pin ->
                        input(
                            pin, 1.5, checks("recovery", "removal", clock, flipFlop == activeHigh)))
                .collect(Collectors.joining())
            + output("Q", "IQ", drive, arcs));
  }

  private void addClockGate() {
    String arcs =
        "      clock_gate_out_pin : true;\n" + arc("CK", "timing_sense : positive_unate;", 7, 4);
    cell(
        "CLKGATE_X4",
        5,
        "    clock_gating_integrated_cell : latch_posedge;\n"
            + "    latch (IQ, IQN) { data_in : \"E\"; enable : \"!CK\"; }\n"
            + input(
                "CK", 2, "clock : true; clock_gate_clock_pin : true;" + energy("", CLOCK_ENERGY))
            + input("E", 1, "clock_gate_enable_pin : true;" + checks("setup", "hold", "CK", true))
            + output("GCK", "CK&IQ", 4, arcs));
  }

  private void cell(String name, double area, String body) {
    text.append("  cell (" + name + ") {\n    area : " + number(area) + ";")
        .append(" cell_leakage_power : " + number(area) + ";\n" + body + "  }\n");
  }

  private static String energy(String attributes, double energy) {
    String table = "_power (scalar) { values (\"" + number(energy) + "\"); }";
    return "\n      internal_power () { " + attributes + "rise" + table + " fall" + table + " }";
  }

  private static List<String> inputsOf(String function) {
    return StateTableReader.words(function.replaceAll("\\W", " ")).stream()
        .distinct()
        .sorted()
        .toList();
  }

  private static String inputs(String names, double effort) {
    return String.join(
        "", StateTableReader.words(names).stream().map(name -> input(name, effort, "")).toList());
  }

  private static String input(String name, double effort, String more) {
    return "    pin ("
        + name
        + ") { direction : input; capacitance : "
        + number(effort * UNIT_LOAD)
        + "; "
        + more
        + " }\n";
  }

  private static String function(String name, String function, double parasitic, int drive) {
    StringBuilder arcs = new StringBuilder();
    for (String input : inputsOf(function)) {
      boolean binate = function.contains("^") || function.contains("&!" + input);
      String sense = binate ? "non" : function.startsWith("!") ? "negative" : "positive";
      arcs.append(arc(input, "timing_sense : " + sense + "_unate;", parasitic, drive));
    }
    return output(name, function, drive, arcs.toString());
  }

  private static String output(String name, String function, int drive, String more) {
    return "    pin ("
        + name
        + ") {\n      direction : output; function : \""
        + function
        + "\"; max_capacitance : "
        + number(0.08 * drive)
        + ";\n"
        + more
        + "    }\n";
  }

  private static String arc(String from, String attributes, double parasitic, int drive) {
    double resistance = TAU / UNIT_LOAD / drive;
    return "      timing () { related_pin : \""
        + from
        + "\"; "
        + attributes
        + "\n"
        + table("cell_rise", parasitic * TAU, 0.15, 1.1 * resistance)
        + table("cell_fall", parasitic * TAU, 0.12, 0.9 * resistance)
        + table("rise_transition", TAU, 0.1, 1.6 * resistance)
        + table("fall_transition", TAU, 0.1, 1.2 * resistance)
        + "      }"
        + energy("related_pin : \"" + from + "\"; ", UNIT_ENERGY * (parasitic + drive) / 2)
        + "\n";
  }

  private static String table(String kind, double base, double perSlew, double perLoad) {
    StringBuilder rows = new StringBuilder();
    for (double slew : SLEWS) {
      double unloaded = base + perSlew * slew;
      rows.append(rows.isEmpty() ? "\"" : ", \"")
          .append(
              number(unloaded + perLoad * LOADS[0])
                  + ", "
                  + number(unloaded + perLoad * LOADS[1])
                  + "\"");
    }
    return "        " + kind + " (delay) { values (" + rows + "); }\n";
  }

  /** The time before a clock edge and the time after it. A reset is checked only as it ends. */
  private static String checks(String before, String after, String clock, boolean rising) {
    String group = "\n      timing () { related_pin : \"" + clock + "\"; timing_type : ";
    String edge = rising ? "_rising;\n" : "_falling;\n";
    boolean falls = before.equals("setup");
    return (group + before + edge + constraint("rise", "0.05, 0.25", "0.03, 0.23"))
        + (falls ? constraint("fall", "0.07, 0.32", "0.05, 0.30") : "")
        + ("      }" + group + after + edge + constraint("rise", "0.01, -0.05", "0.08, 0.02"))
        + (falls ? constraint("fall", "0.02, -0.06", "0.11, 0.03") : "")
        + "      }";
  }

  private static String constraint(String edge, String fastClock, String slowClock) {
    return "        "
        + edge
        + "_constraint (check) { values (\""
        + fastClock
        + "\", \""
        + slowClock
        + "\"); }\n";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6).stripTrailingZeros().toPlainString();
  }
}
