package synth.frontend.verilog.syntax;

/**
 * What the file's kind and the compiler directives say at some point of the source.
 *
 * @param netType the keyword of implicit nets, or {@code none}
 * @param unconnectedDrive {@code pull0} or {@code pull1} for open inputs, or empty
 * @param timeUnit the power of ten, in seconds, that times count in
 */
public record Settings(
    boolean systemVerilog, String netType, String unconnectedDrive, int timeUnit) {
  public static final Settings DEFAULT = new Settings(false, "wire", "", -9);

  public Settings withSystemVerilog(boolean enabled) {
    return new Settings(enabled, netType, unconnectedDrive, timeUnit);
  }

  public Settings withNetType(String keyword) {
    return new Settings(systemVerilog, keyword, unconnectedDrive, timeUnit);
  }

  public Settings withUnconnectedDrive(String keyword) {
    return new Settings(systemVerilog, netType, keyword, timeUnit);
  }

  public Settings withTimeUnit(int power) {
    return new Settings(systemVerilog, netType, unconnectedDrive, power);
  }
}
