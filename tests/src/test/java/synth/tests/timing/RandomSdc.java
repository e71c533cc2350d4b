package synth.tests.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Random constraints for a {@link RandomChip}, but for the forms on which OpenSTA is known to
 * differ.
 */
final class RandomSdc {
  private final Random random;
  private final boolean withLatches;
  private final boolean propagated;
  private final boolean withGroups;
  private final boolean withLatency;
  private final boolean withDerates;
  private final List<String> clocks = new ArrayList<>(List.of("main", "other"));
  private final List<String> lines = new ArrayList<>();

  private RandomSdc(Random random, boolean withLatches) {
    this.withLatches = withLatches;
    this.random = random;
    propagated = random.nextInt(4) == 0;
    withGroups = !withLatches && random.nextInt(3) == 0;
    withLatency = propagated || random.nextInt(3) > 0;
    withDerates = random.nextBoolean();
  }

  static List<String> commands(Random random, boolean withLatches) {
    RandomSdc sdc = new RandomSdc(random, withLatches);
    sdc.addClocks();
    sdc.lines.add(
        "set_input_delay "
            + sdc.time(0.6)
            + " -clock "
            + sdc.clock()
            + " [get_ports {a* b mode rst_n}]");
    sdc.lines.add(
        "set_output_delay " + sdc.time(0.6) + " -clock " + sdc.clock() + " [get_ports {y* z}]");
    for (int count = random.nextInt(12); count > 0; count--) {
      sdc.lines.add(
          sdc.<Supplier<String>>any(
                  sdc::clockProperty, sdc::boundary, sdc::arcs, sdc::exception, sdc::exception)
              .get());
    }
    if (sdc.has("bc_wc") || sdc.has("set_multicycle_path")) {
      sdc.lines.removeIf(line -> line.startsWith("set_data_check"));
    }
    return sdc.lines;
  }

  private boolean has(String word) {
    return lines.stream().anyMatch(line -> line.contains(word));
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String anyOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** One of some options, or as often none. */
  private String maybe(String... options) {
    return random.nextBoolean() ? "" : " " + any(options);
  }

  private String rarely(String... options) {
    return random.nextBoolean() ? "" : maybe(options);
  }

  private String time(double most) {
    return String.format(Locale.ROOT, "%.2f", 0.01 + random.nextDouble() * most);
  }

  private String clock() {
    return "[get_clocks " + anyOf(clocks) + "]";
  }

  private String some(String query, Supplier<String> name) {
    return Stream.generate(name)
        .limit(1L + random.nextInt(3))
        .distinct()
        .collect(Collectors.joining(" ", "[" + query + " {", "}]"));
  }

  private String inputs() {
    return some("get_ports", () -> anyOf(RandomChip.INPUTS));
  }

  private String outputs() {
    return some("get_ports", () -> anyOf(RandomChip.OUTPUTS));
  }

  private String registers() {
    return some(
        "get_cells",
        () -> anyOf(random.nextInt(6) == 0 ? RandomChip.LATCHES : RandomChip.REGISTERS));
  }

  private String registerPins(String pin) {
    return some("get_pins", () -> anyOf(RandomChip.REGISTERS) + "/" + pin);
  }

  private String modulePins() {
    return some(
        "get_pins",
        () -> anyOf(RandomChip.BLOCKS) + any("/i[0]", "/i[1]", "/i[2]", "/o[0]", "/o[1]"));
  }

  private void addClocks() {
    lines.add(
        "create_clock -name main -period "
            + any("1 -waveform {0 0.5}", "2", "1.5 -waveform {0.25 0.75}", "0.75")
            + " [get_ports clk]");
    lines.add(
        "create_clock -name other -period "
            + any("3", "1", "2 -waveform {0.5 1.25}", "1.25")
            + " [get_ports clk2]");
    define("virtual", "create_clock -period " + any("2", "0.5", "6"));
    if (!withLatches) {
      define("second", "create_clock -add -period 4 [get_ports clk2]");
    }
    String waveform =
        any(
            "-divide_by 2",
            "-divide_by 2 -invert",
            "-edges {1 3 5}",
            "-edges {1 3 7} -edge_shift {0.125 0 0.125}",
            "-divide_by 3");
    if (define(
        "half",
        "create_generated_clock -source [get_ports clk] " + waveform + " [get_pins half_reg/Q]")) {
      define(
          "quarter",
          "create_generated_clock -source [get_pins half_reg/Q] -divide_by 2 [get_pins quarter_reg/Q]");
    }
    define(
        "out",
        "create_generated_clock -source [get_ports clk] "
            + any("-divide_by 1", "-multiply_by 2 -duty_cycle 25")
            + " [get_ports clk_out]");
    if (random.nextBoolean()) {
      define(
          "inner", "create_clock -period 2.5 [get_pins " + any("u0/clk", "m/CK", "gate/Y") + "]");
    }
    if (propagated) {
      lines.add(
          clocks.stream()
              .filter(name -> !name.equals("virtual"))
              .collect(Collectors.joining(" ", "set_propagated_clock [get_clocks {", "}]")));
    }
  }

  private boolean define(String name, String command) {
    boolean wanted = random.nextInt(4) > 0;
    if (wanted) {
      lines.add(command + " -name " + name);
      clocks.add(name);
    }
    return wanted;
  }

  private String clockProperty() {
    String corner = maybe("-min", "-max");
    String check = maybe("-setup", "-hold");
    String pins =
        any("[get_pins gate/Y]", "[get_pins m/CK]", "[get_pins mux/A]", "[get_ports clk2]");
    return switch (random.nextInt(propagated ? 2 : withLatency ? 0 : 5, 11)) {
      case 0 ->
          "set_clock_latency "
              + time(0.5)
              + (withLatches ? "" : corner)
              + rarely("-rise", "-fall")
              + " "
              + clock();
      case 2 ->
          "set_clock_latency -source "
              + time(0.5)
              + (withDerates ? any(" main", " -late other", " -max other") : " other");
      case 1 -> "set_clock_latency " + time(0.5) + (withLatches ? "" : corner) + " " + pins;
      case 3 -> "set_clock_uncertainty " + time(0.2) + check + " " + any(clock(), clock(), pins);
      case 4 ->
          "set_clock_uncertainty "
              + time(0.2)
              + check
              + any(" -from ", " -rise_from ")
              + clock()
              + any(" -to ", " -fall_to ")
              + clock();
      case 5 ->
          "set_clock_transition "
              + time(0.3)
              + corner
              + maybe("-rise", "-fall")
              + " [get_clocks {main other"
              + (clocks.contains("second") ? " second}]" : "}]");
      case 6 ->
          !withGroups
              ? clockProperty()
              : "set_clock_groups "
                  + any("-asynchronous", "-logically_exclusive")
                  + " -group main"
                  + maybe("-group other");
      case 7 ->
          "set_sense -type clock "
              + any("-stop_propagation", "-positive")
              + maybe("-clocks [get_clocks main]")
              + " [get_pins "
              + any("mux/Y", "mux/A", "gate/Y")
              + "]";

      case 9 ->
          "set_clock_gating_check -setup "
              + time(0.2)
              + " -hold "
              + time(0.2)
              + maybe("[get_cells gate]", "[get_clocks main]");
      case 8 -> "set_max_time_borrow " + time(0.2) + " " + any("[get_cells l0_reg]", clock());
      default ->
          "set_operating_conditions -analysis_type "
              + (propagated || withDerates ? "on_chip_variation" : "bc_wc");
    };
  }

  private String boundary() {
    String which = maybe("-min", "-max") + rarely("-rise", "-fall");
    String delay =
        time(1)
            + " -clock "
            + clock()
            + rarely("-clock_fall")
            + any(which + " -add_delay", rarely(has("-reference_pin") ? "" : "-rise"));
    String included = rarely("-source_latency_included", "-network_latency_included");
    delay += delay.matches(".* -(min|max|rise|fall).*") ? "" : included;
    return switch (random.nextInt(7)) {
      case 0 -> "set_input_delay " + delay + " " + inputs();
      case 1 -> "set_output_delay " + delay + " " + outputs();
      case 2 ->
          "set_driving_cell -lib_cell "
              + any("BUFFER", "GATE_OR -from_pin B -pin Y")
              + which
              + maybe("-input_transition_rise " + time(0.3))
              + " "
              + inputs();
      case 3 -> "set_input_transition " + time(0.4) + which + " " + inputs();
      case 4 -> "set_drive " + time(9) + which + " " + inputs();
      case 5 ->
          withDerates || (withLatency && !propagated)
              ? boundary()
              : "set_output_delay "
                  + time(1)
                  + " -clock main -add_delay -reference_pin [get_pins forward/Y] "
                  + outputs();
      default ->
          "set_load "
              + time(0.03)
              + maybe("-pin_load", "-wire_load")
              + maybe("-min", "-max")
              + " "
              + outputs();
    };
  }

  private String arcs() {
    return switch (random.nextInt(6)) {
      case 0 ->
          "set_case_analysis "
              + any("0 ", "1 ")
              + any("[get_ports mode]", "[get_ports select]", "[get_ports b]");
      case 1 -> "set_case_analysis " + any("0 ", "1 ") + any(registerPins("Q"), "[get_pins m/S]");
      case 2 ->
          "set_disable_timing "
              + any(
                  "[get_cells m] -from I -to O",
                  "[get_pins mux/B]",
                  "[get_pins m/I]",
                  "[get_ports b]",
                  "[get_lib_cells macros/CHOOSE] -from A -to Y");
      case 3 ->
          !withDerates
              ? arcs()
              : "set_timing_derate "
                  + any("-early 0.9", "-late 1.15")
                  + (propagated ? maybe("-clock", "-data") : " -data")
                  + rarely("-cell_delay", "-cell_check");
      case 4 ->
          "set_timing_derate -cell_delay "
              + any("-early 0.8 ", "-late 1.3 ")
              + any("[get_cells m]", "[get_lib_cells macros/MACRO]");
      default ->
          "set_data_check -from [get_pins {r_reg[0]/Q}] -to [get_pins m/S] "
              + any("-setup ", "-hold ")
              + time(0.3);
    };
  }

  private String exception() {
    String from =
        any(" -from ", " -from ", " -from ", " -rise_from ", " -fall_from ")
            + any(clock(), inputs(), registers(), registers(), "[get_pins m/CK]");
    String to =
        any(" -to ", " -to ", " -to ", " -rise_to ", " -fall_to ")
            + any(
                withLatches ? outputs() : clock(),
                outputs(),
                registers(),
                registerPins("D"),
                "[get_pins {m/A[2]}]");
    String through =
        any(" -through ", " -through ", " -rise_through ")
            + any(
                modulePins(),
                modulePins(),
                registerPins("Q"),
                "[get_pins m/I]",
                "[get_nets {o0[0]}]");
    String paths =
        any(
            from,
            to,
            through,
            from + to,
            from + to,
            from + through,
            through + to,
            from + through + to,
            through + " -through " + modulePins());
    String end =
        withLatency ? any(" -to ", " -rise_to ") + any(registers(), registerPins("D")) : to;
    String ending = any(end, from + end, through + end, from + through + end);
    return switch (random.nextInt(5)) {
      case 0 -> "set_false_path" + maybe("-setup", "-hold") + paths;
      case 1 ->
          withLatches || withGroups
              ? exception()
              : "set_max_delay "
                  + time(2)
                  + (random.nextInt(4) > 0 || propagated
                      ? ending
                      : " -ignore_clock_latency -from " + registers() + end);
      case 2 -> withGroups ? exception() : "set_min_delay " + time(1) + ending;
      case 3 ->
          withLatches
              ? exception()
              : "set_multicycle_path "
                  + any("2", "3")
                  + maybe("-setup")
                  + maybe("-start", "-end")
                  + paths;
      default -> "set_multicycle_path -hold " + any("1", "2") + maybe("-start", "-end") + paths;
    };
  }
}
