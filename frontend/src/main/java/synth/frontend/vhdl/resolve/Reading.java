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
import synth.frontend.vhdl.tree.Type;

/**
 * One way to read a phrase. Overloads are resolved in two passes: readings are gathered from the
 * leaves up, and then the context picks the cheapest that fits and builds it from the top down.
 *
 * @param type null for a phrase whose type only the context can tell, such as an aggregate
 * @param fits for such a phrase, the types that it can have
 * @param description what a message calls the phrase's type
 */
public record Reading(
    @Nullable Type type,
    Predicate<Type> fits,
    String description,
    int cost,
    Function<Type, Expression> build) {
  public static final int IMPOSSIBLE = Integer.MAX_VALUE;

  /** Only a tie-break: a user's subprogram goes before a built-in one. */
  public static final int BUILT_IN = 1;

  /** A reading without implicit conversions goes before one with them. */
  public static final int CONVERSION = 100;

  public static Reading of(Expression expression) {
    return of(expression.type(), 0, () -> expression);
  }

  public static Reading of(Type type, int cost, Supplier<Expression> build) {
    return new Reading(type, other -> false, type.toString(), cost, ignored -> build.get());
  }

  public static Reading open(
      String description, Predicate<Type> fits, Function<Type, Expression> build) {
    return new Reading(null, fits, description, 0, build);
  }

  /** The cost of this reading where a type is expected. */
  public int costAs(Type expected) {
    if (type == expected || fits.test(expected)) {
      return cost;
    } else if (type instanceof Type.Numeric numeric
        && numeric.isUniversal()
        && expected.is(numeric.kind())) {
      // The standard converts only operands. An operation's result, which has a cost, comes last.
      return expected.isUniversal()
          ? cost
          : cost == 0 ? CONVERSION : cost + CONVERSION * CONVERSION;
    }
    return IMPOSSIBLE;
  }

  public static int cheapest(List<Reading> readings, Type expected) {
    int cheapest = IMPOSSIBLE;
    for (Reading reading : readings) {
      cheapest = Math.min(cheapest, reading.costAs(expected));
    }
    return cheapest;
  }

  /** Builds the one cheapest reading of the expected type. */
  public static Expression choose(List<Reading> readings, Type expected, Location location) {
    int cheapest = cheapest(readings, expected);
    if (cheapest == IMPOSSIBLE) {
      throw new InputException(
          location,
          "type-mismatch",
          "expected " + expected + ", not " + describe(readings) + hint(readings, expected));
    }
    List<Reading> best =
        readings.stream().filter(reading -> reading.costAs(expected) == cheapest).toList();
    if (best.size() > 1) {
      throw ambiguous(location);
    }
    return best.get(0).build().apply(expected);
  }

  /** Builds the one cheapest reading that needs no context. */
  public static Expression choose(List<Reading> readings, Location location) {
    List<Reading> typed = readings.stream().filter(reading -> reading.type() != null).toList();
    int cheapest = typed.stream().mapToInt(Reading::cost).min().orElse(IMPOSSIBLE);
    List<Reading> best = typed.stream().filter(reading -> reading.cost() == cheapest).toList();
    if (best.size() != 1) {
      throw ambiguous(location);
    }
    return best.get(0).build().apply(Objects.requireNonNull(best.get(0).type()));
  }

  public static String describe(List<Reading> readings) {
    return readings.stream()
        .sorted(Comparator.comparing(Reading::cost))
        .map(Reading::description)
        .distinct()
        .limit(3)
        .collect(Collectors.joining(" or "));
  }

  private static String hint(List<Reading> readings, Type expected) {
    Type found = readings.get(0).type();
    if (found instanceof Type.Array array && expected instanceof Type.Array wanted) {
      // In VHDL-2008 the usual name is a subtype's.
      String mark = expected.toString().replace("std_ulogic_vector", "std_logic_vector");
      return array.element().type() == wanted.element().type()
          ? "; convert it with " + mark + "(...)"
          : "";
    } else if (found != null && found.is(Type.Numeric.Kind.INTEGER) && expected.isLogic()) {
      return "; a bit is written '0' or '1'";
    } else if (found != null && found.is(Type.Numeric.Kind.INTEGER) && expected.isVector()) {
      return "; convert it with to_unsigned or to_signed";
    }
    return found != null && found.isVector() && expected.is(Type.Numeric.Kind.INTEGER)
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
