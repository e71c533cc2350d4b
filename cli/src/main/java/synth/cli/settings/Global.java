package synth.cli.settings;

import java.util.Arrays;
import java.util.List;
import synth.base.Spelling;
import synth.frontend.elaborate.Limits;
import synth.ir.format.Supplies;
import synth.tcl.Numbers;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/** The settings of a session. Scripts know each by its name in lower case. */
public enum Global {
  GOAL("area|balanced|delay", "balanced", "What optimisation prefers when no clock constrains it"),
  EFFORT("low|medium|high", "medium", "How much work optimisation may spend"),
  THREADS("N|all", "all", "How many cores to use; the result does not depend on it"),
  KEEP_HIERARCHY(Global.FLAG, "false", "Keep every module instead of flattening the design"),
  EXTRACT_FSM(Global.FLAG, "false", "Find undeclared state machines and re-encode them for area"),
  CLOCK_GATING(
      Global.FLAG, "false", "Give registers with a common enable an integrated clock gate"),
  BUFFER_PORTS(Global.FLAG, "false", "Put a buffer in place of each assignment from port to port"),
  ALLOW_BLACK_BOXES(Global.FLAG, "false", "Take an undefined module as a black box"),
  VERIFY_PASSES(Global.FLAG, "false", "Prove the design after every pass, to find a faulty one"),
  SKIP_PASSES(Global.TEXT, "", "The passes that are switched off"),
  MAX_LOOP_ITERATIONS("N", "" + Limits.DEFAULT.loopIterations(), "The most rounds of one loop"),
  MAX_WIDTH("N", "" + Limits.DEFAULT.width(), "The most bits of one signal"),
  MAX_RECURSION(
      "N", "" + Limits.DEFAULT.recursion(), "The deepest nesting of modules, calls and macros"),
  MAX_EXPANSION(
      "N", "" + Limits.DEFAULT.expansion(), "The most characters that macros add to one file"),
  EDIF_POWER_AND_GROUND("net|port|instance", "instance", "What stands for a constant in EDIF"),
  EDIF_POWER_NAME(Global.TEXT, Supplies.USUAL.power(), "The name of that net, port or cell for 1"),
  EDIF_GROUND_NAME(
      Global.TEXT, Supplies.USUAL.ground(), "The name of that net, port or cell for 0"),
  HDL_VERILOG_VPP(Global.FLAG, "false", "Turn on the Verilog preprocessor's extensions"),
  HDL_VHDL_CASE("original|lower|upper", "original", "The letter case of VHDL's names in netlists"),
  HDL_VHDL_ARITHMETIC(
      "synopsys|own",
      "synopsys",
      "Whose std_logic_arith and its kin: the built-in ones, or those read into ieee"),
  HDL_VHDL_WRITE_BIT_TYPE(
      "std_logic|std_ulogic|bit", "std_logic", "The type of a VHDL netlist's wires"),
  HDL_VHDL_WRITE_VERSION("87|93|2008", "93", "The edition that a VHDL netlist keeps to"),
  HDL_VHDL_WRITE_PACKAGES(Global.TEXT, "", "The packages that declare a VHDL netlist's cells"),
  HDL_VHDL_WRITE_COMPONENTS(Global.FLAG, "false", "Declare a component for each cell in VHDL"),
  HDL_VHDL_READ_VERSION("87|93|2008|any", "any", "The edition of the VHDL files that are read");

  private static final String FLAG = "true|false";
  private static final String TEXT = "TEXT";

  private final String form;
  private final String initial;
  private final String help;

  Global(String form, String initial, String help) {
    this.form = form;
    this.initial = initial;
    this.help = help;
  }

  public static Global named(String name) {
    List<String> names = Arrays.stream(values()).map(Options::spell).toList();
    if (!names.contains(name)) {
      throw new ArgumentException(
          "no global is named '" + name + "'" + Spelling.suggestion(name, names));
    }
    return values()[names.indexOf(name)];
  }

  /** The values that it takes, as help shows them. */
  public String form() {
    return form;
  }

  public String initial() {
    return initial;
  }

  public String help() {
    return help;
  }

  public boolean isFlag() {
    return form.equals(FLAG);
  }

  /**
   * The usual spelling of a value, which is refused in the name of {@code subject} if it is wrong.
   */
  String check(String subject, String value) {
    if (form.equals(TEXT) || value.equals(initial)) {
      return value;
    } else if (form.startsWith("N")) {
      return String.valueOf(Options.count(subject, value));
    }
    String usual =
        switch (value) {
          case "1987", "1993" -> value.substring(2);
          case "08" -> "2008";
          case "0", "1" -> isFlag() ? String.valueOf(value.equals("1")) : value;
          default -> isFlag() ? Numbers.truthWord(value).map(String::valueOf).orElse(value) : value;
        };
    return Options.oneOf(subject, usual, List.of(form.split("\\|")));
  }
}
