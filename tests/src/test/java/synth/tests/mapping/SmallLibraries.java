package synth.tests.mapping;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes tiny Liberty files without timing, each with an inverter, a NAND and the given cells. */
final class SmallLibraries {
  static final String TIE_LOW = gate("LOW", 1, "", "0");
  static final String MUX = gate("MUX", 5, "A B S", "A&!S|B&S");

  private SmallLibraries() {}

  static String library(String... cells) {
    return "library (small) {\n"
        + gate("INV", 1, "A", "!A")
        + gate("NAND", 2, "A B", "!(A&B)")
        + String.join("", cells)
        + "}\n";
  }

  static String gate(String name, int area, String inputs, String function) {
    return cell(name, area, inputs, output("Y", function));
  }

  static String cell(String name, int area, String inputs, String body) {
    String pins =
        Arrays.stream(inputs.split(" "))
            .filter(pin -> !pin.isEmpty())
            .map(pin -> "pin (" + pin + ") { direction : input; capacitance : 0.001; }\n")
            .collect(Collectors.joining());
    return "cell (" + name + ") { area : " + area + ";\n" + pins + body + "}\n";
  }

  static String output(String name, String function) {
    return "pin (" + name + ") { direction : output; function : \"" + function + "\"; }\n";
  }

  static String flipFlop(String clock, String next, String controls) {
    return "ff (IQ, IQN) { clocked_on : \"%s\"; next_state : \"%s\"; %s }\n"
        .formatted(clock, next, controls);
  }
}
