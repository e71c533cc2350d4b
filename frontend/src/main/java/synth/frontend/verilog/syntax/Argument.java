package synth.frontend.verilog.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * An actual for a port, a parameter or a subroutine's argument.
 *
 * @param name empty if it is given by position, and {@link #WILDCARD} for {@code .*}
 * @param value null if it is left blank
 */
public record Argument(Location location, String name, @Nullable Expr value) {
  public static final String WILDCARD = ".*";

  /** The values of those that are not blank. */
  public static List<Expr> values(List<Argument> arguments) {
    return arguments.stream().flatMap(argument -> Stream.ofNullable(argument.value)).toList();
  }

  public boolean isNamed() {
    return !name.isEmpty();
  }
}
