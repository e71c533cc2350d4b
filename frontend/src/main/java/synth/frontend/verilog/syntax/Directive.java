package synth.frontend.verilog.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.directive.DirectiveKind;
import synth.ir.Protection;

/**
 * A synthesis directive, from a comment or an attribute.
 *
 * @param name in lower case
 * @param arguments the words after the name, without quotes, commas and equals signs
 */
public record Directive(Location location, String name, List<String> arguments) {
  /** The first of some directives that has one of the names. */
  public static Optional<Directive> find(List<Directive> directives, String... names) {
    for (Directive directive : directives) {
      if (Arrays.asList(names).contains(directive.name)) {
        return Optional.of(directive);
      }
    }
    return Optional.empty();
  }

  /** Whether one of the named switches is given and not set to zero or false. */
  public static boolean isSet(List<Directive> directives, String... names) {
    return find(directives, names).filter(Directive::isOn).isPresent();
  }

  /** All that some directives protect their object from. */
  public static Set<Protection> protections(List<Directive> directives) {
    return directives.stream()
        .flatMap(directive -> directive.kind().protections(directive.arguments).stream())
        .collect(Collectors.toSet());
  }

  public DirectiveKind kind() {
    return DirectiveKind.find(name).orElseThrow();
  }

  /** Whether it is about resets or a state machine, and so may name its own subject. */
  public boolean isAdvice() {
    return name.equals("state_vector") || name.contains("set_reset");
  }

  public boolean isOn() {
    return DirectiveKind.isOn(arguments);
  }

  /** The first argument, which must be there. */
  public String subject() {
    if (arguments.isEmpty()) {
      throw new InputException(location, "bad-directive", "'" + name + "' needs a name after it");
    }
    return arguments.get(0);
  }
}
