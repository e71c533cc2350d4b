package synth.sdc.physical;

/** Turns the names of LEF and DEF into the netlist's. */
final class DefNames {
  private DefNames() {}

  /** A port or pin, in a file that puts indices between two other characters. */
  static String plain(String name, String busBits) {
    String bracketed =
        busBits.length() == 2
            ? name.replace(busBits.charAt(0), '[').replace(busBits.charAt(1), ']')
            : name;
    return bracketed.replace("\\", "");
  }

  /** An instance, whose path the netlist joins with dots. */
  static String instance(String name, String busBits, String divider) {
    return plain(name.replace(divider, "."), busBits);
  }
}
