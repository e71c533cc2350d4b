package synth.frontend.verilog.syntax;

/**
 * What the file's kind and the compiler directives say at some point of the source.
 *
 * @param netType the keyword of implicit nets, or {@code none}
 * @param unconnectedDrive {@code pull0} or {@code pull1} for open inputs, or empty
 */
public record Settings(boolean systemVerilog, String netType, String unconnectedDrive) {
  public static final Settings DEFAULT = new Settings(false, "wire", "");

  public Settings withSystemVerilog(boolean enabled) {
    return new Settings(enabled, netType, unconnectedDrive);
  }

  public Settings withNetType(String keyword) {
    return new Settings(systemVerilog, keyword, unconnectedDrive);
  }

  public Settings withUnconnectedDrive(String keyword) {
    return new Settings(systemVerilog, netType, keyword);
  }
}
