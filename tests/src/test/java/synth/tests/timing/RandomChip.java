package synth.tests.timing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A small hierarchical design with two clock ports, a divider, a clock gate, a clock multiplexer,
 * latches, resets and a macro. No function reads a signal twice, so optimisation removes no path.
 */
final class RandomChip {
  static final List<String> INPUTS = List.of("a[0]", "a[1]", "a[2]", "b", "mode");
  static final List<String> OUTPUTS = List.of("y[0]", "y[1]", "y[2]", "z");
  static final List<String> BLOCKS = List.of("u0", "u1", "w/u");

  /** The flip-flops, without the dividers. */
  static final List<String> REGISTERS =
      List.of(
          "r_reg[0]",
          "r_reg[1]",
          "r_reg[2]",
          "twin_reg",
          "s_reg",
          "t_reg",
          "u0/p_reg",
          "u0/q_reg",
          "u1/p_reg",
          "u1/q_reg",
          "w/u/p_reg",
          "w/u/q_reg");

  static final List<String> LATCHES = List.of("l0_reg", "l1_reg");

  /** A signal with the registers and ports that it depends on. */
  private record Signal(String text, Set<String> support) {
    static Signal of(String name) {
      return new Signal(name, Set.of(name));
    }
  }

  private final Random random;
  private final List<Signal> signals = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** What each block's first register reads. Two that read the same would be merged. */
  private final Set<Set<Signal>> registered = new HashSet<>();

  private RandomChip(Random random) {
    this.random = random;
  }

  /** Without latches, flip-flops take their names. */
  static String verilog(Random random, boolean withLatches) {
    String top = "top";
    RandomChip chip = new RandomChip(random);
    chip.addBlocks(top);
    chip.addTop(top, withLatches);
    return chip.text.toString();
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String operator() {
    return any(List.of(" & ", " | ", " ^ ", " & ~", " ^ ~"));
  }

  private String edge() {
    return random.nextInt(4) == 0 ? "negedge" : "posedge";
  }

  private void addBlocks(String top) {
    String ports = "(input clk, rst_n, input [2:0] i, output [1:0] o);\n";
    text.append("module " + top + "_block " + ports)
        .append("  reg p, q;\n")
        .append("  always @(" + edge() + " clk) p <= i[0] ^ i[2];\n")
        .append("  always @(posedge clk or negedge rst_n) if (!rst_n) q <= " + random.nextInt(2))
        .append("; else q <= p ^ i[1];\n")
        .append("  assign o = {q, i[0]" + operator() + "i[1]" + operator() + "p};\nendmodule\n")
        .append("module " + top + "_wrap " + ports)
        .append("  " + top + "_block u (clk, rst_n, i, o);\nendmodule\n");
  }

  private void addTop(String top, boolean withLatches) {
    text.append("module " + top)
        .append(
            " (input clk, clk2, rst_n, mode, select, b, input [2:0] a, output [2:0] y, output z, clk_out, seen);\n")
        .append("  reg [2:0] r; reg twin, s, t, l0, l1, half, quarter, slow, seldom;\n")
        .append("  wire gated, chosen, through; wire [1:0] data, o0, o1, o2;\n");
    INPUTS.forEach(name -> signals.add(Signal.of(name)));
    List.of("r[0]", "r[1]", "r[2]", "s", "t", "l0", "l1", "data[0]", "data[1]")
        .forEach(name -> signals.add(Signal.of(name)));
    signals.add(new Signal("twin", Set.of("r[0]")));
    for (int block = 0; block < BLOCKS.size(); block++) {
      addInstance(top, block);
    }
    Signal passed = function(2);
    text.append(
        "  MACRO m (.CK("
            + clock()
            + "), .A({"
            + function(1).text
            + ", "
            + function(2).text
            + "}), .S(mode), .I("
            + passed.text
            + "), .O(through), .Z(data));\n");
    signals.add(new Signal("through", union(List.of(passed, Signal.of("mode")))));
    text.append(
            "  always @(posedge clk) half <= ~half;\n  always @(posedge half) quarter <= ~quarter;\n")
        .append(
            "  "
                + any(List.of("GATE_AND", "GATE_OR"))
                + " gate (.A(clk), .B("
                + any(List.of("r[0]", "b", "l0"))
                + "), .Y(gated));\n")
        .append("  CHOOSE mux (.A(clk), .B(clk2), .S(select), .Y(chosen));\n")
        .append("  BUFFER forward (.A(clk), .Y(clk_out));\n");
    text.append("  always @(posedge clk) {twin, r[0]} <= {2{" + nextState("r[0]") + "}};\n");
    for (String register : List.of("r[1]", "r[2]", "s", "t")) {
      text.append(
          "  always @("
              + edge()
              + " "
              + clock()
              + ") "
              + register
              + " <= "
              + nextState(register)
              + ";\n");
    }
    for (String latch : List.of("l0", "l1")) {
      signals.removeIf(signal -> signal.support.contains(latch));
      String head =
          withLatches ? "* if (" + any(List.of("clk", "!clk", "clk2")) + ") " : "(posedge clk) ";
      text.append("  always @" + head + latch + " <= " + nextState(latch) + ";\n");
    }
    List.of("l0", "l1").forEach(name -> signals.add(Signal.of(name)));
    OUTPUTS.forEach(port -> text.append("  assign " + port + " = " + function(3).text + ";\n"));
    text.append(
            "  always @(posedge quarter) slow <= b;\n  always @(posedge gated) seldom <= slow;\n")
        .append(
            "  assign seen = ^{r[2:1], s, t, l0, l1, seldom, o0[1], o1[1], o2[1]} & (twin ^ (r[0] & select));\nendmodule\n");
  }

  private String clock() {
    return any(List.of("clk", "clk", "clk2", "clk2", "half", "quarter", "gated", "chosen"));
  }

  private void addInstance(String top, int block) {
    List<Signal> inputs = independent(3);
    while (!registered.add(Set.of(inputs.get(0), inputs.get(2)))) {
      inputs = independent(3);
    }
    String name = BLOCKS.get(block).split("/", 2)[0];
    text.append("  " + top + (name.equals("w") ? "_wrap " : "_block ") + name)
        .append(
            " ("
                + clock()
                + ", rst_n, {"
                + inputs.get(2).text
                + ", "
                + inputs.get(1).text
                + ", "
                + inputs.get(0).text)
        .append("}, o" + block + ");\n");
    signals.add(
        new Signal(
            "o" + block + "[0]",
            union(List.of(inputs.get(0), inputs.get(1), Signal.of(name + ".p")))));
    signals.add(Signal.of("o" + block + "[1]"));
  }

  private static Set<String> union(List<Signal> some) {
    return some.stream().flatMap(signal -> signal.support.stream()).collect(Collectors.toSet());
  }

  /** Signals that have nothing in common. The later ones, which are deeper, are likelier. */
  private List<Signal> independent(int count) {
    List<Signal> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      Signal next =
          signals.get(
              Math.max(
                  random.nextInt(signals.size()),
                  random.nextInt(2) * random.nextInt(signals.size())));
      if (Collections.disjoint(next.support, union(chosen))) {
        chosen.add(next);
      }
    }
    return chosen;
  }

  /** It ends in an exclusive or with another signal, so that no register is constant. */
  private String nextState(String register) {
    List<Signal> operands = independent(3);
    return operands.get(2).support.contains(register)
        ? nextState(register)
        : "("
            + operands.get(0).text
            + operator()
            + operands.get(1).text
            + ") ^ "
            + operands.get(2).text;
  }

  private Signal function(int inputs) {
    List<Signal> operands = independent(inputs);
    return new Signal(
        operands.stream()
            .map(Signal::text)
            .reduce((left, right) -> "(" + left + operator() + right + ")")
            .orElseThrow(),
        union(operands));
  }

  /** The cells that the design instantiates, with random tables whose delays are scaled. */
  static String library(long seed, double scale) {
    Tables tables = new Tables(new Random(seed), scale);
    return """
        library (macros) {
          delay_model : table_lookup; time_unit : "1ns"; capacitive_load_unit (1, pf);
          input_threshold_pct_rise : 50; input_threshold_pct_fall : 50;
          output_threshold_pct_rise : 50; output_threshold_pct_fall : 50;
          slew_lower_threshold_pct_rise : 20; slew_lower_threshold_pct_fall : 20;
          slew_upper_threshold_pct_rise : 80; slew_upper_threshold_pct_fall : 80;
          lu_table_template (delay) { variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
            index_1 ("0, 1"); index_2 ("0, 0.1"); }
          lu_table_template (check) { variable_1 : related_pin_transition; variable_2 : constrained_pin_transition;
            index_1 ("0, 1"); index_2 ("0, 1"); }
          type (pair) { base_type : array; data_type : bit; bit_width : 2; bit_from : 2; bit_to : 1; downto : true; }
        """
        + tables.gate(
            "GATE_AND",
            "A B",
            "A & B",
            tables.delay("A", "positive_unate", "") + tables.delay("B", "positive_unate", ""))
        + tables.gate(
            "GATE_OR",
            "A B",
            "A | B",
            tables.delay("A", "positive_unate", "") + tables.delay("B", "positive_unate", ""))
        + tables.gate("BUFFER", "A", "A", tables.delay("A", "positive_unate", ""))
        + tables.gate(
            "CHOOSE",
            "A B S",
            "(A & !S) | (B & S)",
            tables.delay("A", "positive_unate", "")
                + tables.delay("B", "positive_unate", "")
                + tables.delay("S", "non_unate", ""))
        + "cell (MACRO) { area : 50; dont_use : true; is_macro_cell : true;\n"
        + "pin (CK) { direction : input; clock : true; capacitance : 0.003; }\n"
        + tables.inputs("S I")
        + ("bus (A) { bus_type : pair; direction : input; capacitance : 0.002;\n"
            + tables.check("setup_rising", "S")
            + tables.check("setup_rising", "!S")
            + tables.check("hold_rising", "S")
            + tables.check("hold_rising", "!S")
            + "}\n")
        + ("pin (O) { direction : output;\n"
            + tables.delay("I", "positive_unate", "when : \"S\";")
            + tables.delay("I", "negative_unate", "when : \"!S\";")
            + "}\n")
        + ("bus (Z) { bus_type : pair; direction : output;\n"
            + tables.delay("CK", "non_unate", "timing_type : rising_edge;")
            + "} } }\n");
  }

  private record Tables(Random random, double scale) {
    String gate(String name, String pins, String function, String arcs) {
      return "cell ("
          + name
          + ") { area : 9; dont_use : true;\n"
          + inputs(pins)
          + "pin (Y) { direction : output; function : \""
          + function
          + "\";\n"
          + arcs
          + "} }\n";
    }

    String inputs(String pins) {
      return List.of(pins.split(" ")).stream()
          .map(
              pin ->
                  "pin (" + pin + ") { direction : input; capacitance : " + 0.002 * scale + "; }\n")
          .collect(Collectors.joining());
    }

    String delay(String from, String sense, String more) {
      return "timing () { related_pin : "
          + from
          + "; timing_sense : "
          + sense
          + "; "
          + more
          + "\n"
          + tables("delay", "cell_rise", "cell_fall", "rise_transition", "fall_transition")
          + "}\n";
    }

    String check(String type, String when) {
      return "timing () { related_pin : CK; timing_type : "
          + type
          + "; when : \""
          + when
          + "\";\n"
          + tables("check", "rise_constraint", "fall_constraint")
          + "}\n";
    }

    private String tables(String template, String... names) {
      StringBuilder all = new StringBuilder();
      for (String name : names) {
        double[] parts = random.doubles(3, 0.03 * scale, 0.3 * scale).toArray();
        all.append(
            String.format(
                Locale.ROOT,
                "%s (%s) { values (\"%.3f, %.3f\", \"%.3f, %.3f\"); }\n",
                name,
                template,
                parts[0],
                parts[0] + parts[1],
                parts[0] + parts[2],
                parts[0] + parts[1] + parts[2]));
      }
      return all.toString();
    }
  }
}
