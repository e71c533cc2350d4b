package synth.frontend.vhdl.resolve;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlType;

/**
 * One way to read a phrase. Overloads are resolved in two passes: interpretations are gathered from
 * the leaves up, and then the context picks the cheapest that fits and builds it from the top down.
 *
 * @param type null for a phrase whose type only the context can tell, such as an aggregate
 * @param fits for such a phrase, the types that it can have
 * @param description what a message calls the phrase's type
 */
public record Interpretation(
    @Nullable VhdlType type,
    Predicate<VhdlType> fits,
    String description,
    int cost,
    Function<VhdlType, Expression> build) {
  public static final int IMPOSSIBLE = Integer.MAX_VALUE;

  /** Only a tie-break: a user's subprogram goes before a built-in one. */
  public static final int BUILT_IN = 1;

  /** An interpretation without implicit conversions goes before one with them. */
  public static final int CONVERSION = 100;

  public static Interpretation of(Expression expression) {
    return of(expression.type(), 0, () -> expression);
  }

  public static Interpretation of(VhdlType type, int cost, Supplier<Expression> build) {
    return new Interpretation(type, other -> false, type.toString(), cost, ignored -> build.get());
  }

  public static Interpretation open(
      String description, Predicate<VhdlType> fits, Function<VhdlType, Expression> build) {
    return new Interpretation(null, fits, description, 0, build);
  }

  /** The cost of this interpretation where a type is expected. */
  public int costAs(VhdlType expected) {
    if (type == expected || fits.test(expected)) {
      return cost;
    } else if (type instanceof VhdlType.Numeric numeric
        && numeric.isUniversal()
        && expected.is(numeric.kind())) {
      // The standard converts only operands. An operation's result, which has a cost, comes last.
      return expected.isUniversal()
          ? cost
          : cost == 0 ? CONVERSION : cost + CONVERSION * CONVERSION;
    }
    return IMPOSSIBLE;
  }

  public static int cheapest(List<Interpretation> interpretations, VhdlType expected) {
    int cheapest = IMPOSSIBLE;
    for (Interpretation interpretation : interpretations) {
      cheapest = Math.min(cheapest, interpretation.costAs(expected));
    }
    return cheapest;
  }

  /** Builds the one cheapest interpretation of the expected type. */
  public static Expression choose(
      List<Interpretation> interpretations, VhdlType expected, Location location) {
    int cheapest = cheapest(interpretations, expected);
    if (cheapest == IMPOSSIBLE) {
      throw new InputException(
          location,
          "type-mismatch",
          "expected "
              + expected
              + ", not "
              + describe(interpretations)
              + hint(interpretations, expected));
    }
    List<Interpretation> best =
        interpretations.stream()
            .filter(interpretation -> interpretation.costAs(expected) == cheapest)
            .toList();
    if (best.size() > 1) {
      throw ambiguous(location);
    }
    return best.get(0).build().apply(expected);
  }

  /** Builds the one cheapest interpretation that needs no context. */
  public static Expression choose(List<Interpretation> interpretations, Location location) {
    List<Interpretation> typed =
        interpretations.stream().filter(interpretation -> interpretation.type() != null).toList();
    int cheapest = typed.stream().mapToInt(Interpretation::cost).min().orElse(IMPOSSIBLE);
    List<Interpretation> best =
        typed.stream().filter(interpretation -> interpretation.cost() == cheapest).toList();
    if (best.size() != 1) {
      throw ambiguous(location);
    }
    return best.get(0).build().apply(Objects.requireNonNull(best.get(0).type()));
  }

  public static String describe(List<Interpretation> interpretations) {
    return interpretations.stream()
        .sorted(Comparator.comparing(Interpretation::cost))
        .map(Interpretation::description)
        .distinct()
        .limit(3)
        .collect(Collectors.joining(" or "));
  }

  private static String hint(List<Interpretation> interpretations, VhdlType expected) {
    VhdlType found = interpretations.get(0).type();
    if (found instanceof VhdlType.Array array && expected instanceof VhdlType.Array wanted) {
      // In VHDL-2008 the usual name is a subtype's.
      String mark = expected.toString().replace("std_ulogic_vector", "std_logic_vector");
      return array.element().type() == wanted.element().type()
          ? "; convert it with " + mark + "(...)"
          : "";
    } else if (found != null && found.is(VhdlType.Numeric.Kind.INTEGER) && expected.isLogic()) {
      return "; a bit is written '0' or '1'";
    } else if (found != null && found.is(VhdlType.Numeric.Kind.INTEGER) && expected.isVector()) {
      return "; convert it with to_unsigned or to_signed";
    }
    return found != null && found.isVector() && expected.is(VhdlType.Numeric.Kind.INTEGER)
        ? "; convert it with to_integer"
        : "";
  }

  public static InputException ambiguous(Location location) {
    return new InputException(
        location,
        "ambiguous-type",
        "the types here are ambiguous; qualify an operand, as in unsigned'(...)");
  }
}
