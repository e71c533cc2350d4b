package synth.frontend.verilog.syntax;

/**
 * What the file's kind and the compiler directives say at some point of the source.
 *
 * @param netType the keyword of implicit nets, or {@code none}
 * @param unconnectedDrive {@code pull0} or {@code pull1} for open inputs, or empty
 * @param timeUnit the power of ten, in seconds, that times count in
 */
public record CompilerSettings(
    boolean systemVerilog, String netType, String unconnectedDrive, int timeUnit) {
  public static final CompilerSettings DEFAULT = new CompilerSettings(false, "wire", "", -9);

  public CompilerSettings withSystemVerilog(boolean enabled) {
    return new CompilerSettings(enabled, netType, unconnectedDrive, timeUnit);
  }

  public CompilerSettings withNetType(String keyword) {
    return new CompilerSettings(systemVerilog, keyword, unconnectedDrive, timeUnit);
  }

  public CompilerSettings withUnconnectedDrive(String keyword) {
    return new CompilerSettings(systemVerilog, netType, keyword, timeUnit);
  }

  public CompilerSettings withTimeUnit(int power) {
    return new CompilerSettings(systemVerilog, netType, unconnectedDrive, power);
  }
}
