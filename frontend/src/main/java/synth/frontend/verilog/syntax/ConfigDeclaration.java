package synth.frontend.verilog.syntax;

import java.util.List;
import synth.base.Location;

/**
 * A {@code config} declaration. All sources are one library, so its lists of libraries choose
 * nothing.
 *
 * @param design the module that is the top
 */
public record ConfigDeclaration(Location location, String name, String design, List<Rule> rules) {
  /**
   * A {@code use} clause.
   *
   * @param subject the path of an instance, or else the name of the module whose instances are
   *     meant
   * @param module what is built in its place; empty if only parameters change
   */
  public record Rule(
      Location location,
      boolean byPath,
      String subject,
      String module,
      List<Argument> parameters) {}
}
