package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tests.Harness;

/** Asks OpenSTA about the netlist {@code n.v} of the module {@code top}, under {@code n.sdc}. */
record OpenSta(Harness harness, String library) {
  String run(String commands) {
    harness.write(
        "sta.tcl",
        "read_liberty "
            + library
            + "\nread_verilog n.v\nlink_design top\nread_sdc n.sdc\n"
            + commands
            + "\nputs \"setup [sta::worst_slack -max] hold [sta::worst_slack -min]\"\nexit\n");
    return harness
        .tool("sta", "-no_splash", "-no_init", "sta.tcl")
        .omits("Error")
        .omits("Warning")
        .output();
  }

  /** The number after the last use of a word. */
  static double figure(String word, String output) {
    Matcher number = Pattern.compile("(?s).*" + word + " (-?[0-9][0-9.e-]*)").matcher(output);
    assertTrue(number.find(), output);
    return Double.parseDouble(number.group(1));
  }
}
