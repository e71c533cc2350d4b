package synth.frontend.verilog.syntax;

/**
 * How strongly a gate or a continuous assignment drives each level.
 *
 * @param zero {@code supply}, {@code strong}, {@code pull}, {@code weak} or {@code highz}
 */
public record DriveStrength(String zero, String one) {
  public static final DriveStrength STRONG = new DriveStrength("strong", "strong");
  public static final DriveStrength PULL = new DriveStrength("pull", "pull");
  public static final DriveStrength SUPPLY = new DriveStrength("supply", "supply");

  /**
   * This strength as a keyword such as {@code weak1} changes it. A charge's size changes nothing.
   */
  public DriveStrength with(String keyword) {
    String level = keyword.substring(0, keyword.length() - 1);
    return keyword.endsWith("0")
        ? new DriveStrength(level, one)
        : keyword.endsWith("1") ? new DriveStrength(zero, level) : this;
  }
}
