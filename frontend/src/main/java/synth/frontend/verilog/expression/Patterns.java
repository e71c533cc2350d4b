package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.syntax.Expr;
import synth.ir.Range;
import synth.ir.Value;

/** Assignment patterns, which build a structure or an array from its members. */
record Patterns(Evaluator evaluator) {
  /**
   * What a pattern gives to the members that it does not name: by their type, or else by default.
   */
  private record Fallbacks(Map<Type, Expr> byType, @Nullable Expr byDefault, Location location) {}

  Value build(Expr.Pattern pattern, Type type) {
    List<Type> members = members(type, pattern.location());
    boolean keyed =
        pattern.fallback() != null
            || pattern.entries().stream().anyMatch(entry -> entry.key() != null);
    return Aggregates.fromLeft(
        keyed ? byKey(pattern, type, members) : byPosition(pattern, members));
  }

  static boolean hasMembers(Type type) {
    return type instanceof Type.Struct struct ? !struct.union() : type.asArray().isPresent();
  }

  /** The value for a pattern that is a target: each member of the source, as its entry's type. */
  Value split(Operand source, List<Type> entries, Location location) {
    List<Type> members = members(source.type(), location);
    if (members.size() != entries.size()) {
      throw new InputException(
          location,
          "type-mismatch",
          "this has " + members.size() + " members, but the pattern takes " + entries.size());
    }
    Value whole = source.value();
    List<Value> shares = new ArrayList<>();
    int end = whole.width();
    for (Type member : members) {
      end -= member.width();
      Value bits = whole.slice(end, member.width());
      shares.add(
          new Conversions(evaluator)
              .convert(Operand.of(member, () -> bits), entries.get(shares.size()), location));
    }
    return Aggregates.fromLeft(shares);
  }

  /** The types of the members, from the left. */
  private static List<Type> members(Type type, Location location) {
    if (type instanceof Type.Struct struct && !struct.union()) {
      return struct.fields().stream().map(Type.Field::type).toList();
    }
    Type.Array array =
        type.asArray()
            .orElseThrow(
                () ->
                    new InputException(
                        location,
                        "type-mismatch",
                        "an assignment pattern cannot build " + Evaluator.describe(type)));
    return Collections.nCopies(array.range().size(), array.element());
  }

  private List<Value> byPosition(Expr.Pattern pattern, List<Type> members) {
    List<Expr.Pattern.Entry> entries = pattern.entries();
    Expr count = pattern.count();
    long given = (long) entries.size() * (count == null ? 1 : evaluator.integer(count));
    if (given != members.size()) {
      throw Evaluator.typeError(
          pattern, "this pattern has " + given + " values, but " + members.size() + " are needed");
    }
    return IntStream.range(0, members.size())
        .mapToObj(
            index ->
                evaluator.assigned(entries.get(index % entries.size()).value(), members.get(index)))
        .toList();
  }

  private List<Value> byKey(Expr.Pattern pattern, Type type, List<Type> members) {
    Map<Integer, Expr> named = new HashMap<>();
    Fallbacks fallbacks = new Fallbacks(new HashMap<>(), pattern.fallback(), pattern.location());
    for (Expr.Pattern.Entry entry : pattern.entries()) {
      Expr key = entry.key();
      if (key == null) {
        throw Evaluator.typeError(
            entry.value(), "a pattern cannot mix values with and without keys");
      }
      Type keyType = isField(key, type) ? null : evaluator.typeNamedBy(key);
      if (keyType != null) {
        fallbacks.byType().put(keyType, entry.value());
      } else if (named.put(position(key, type), entry.value()) != null) {
        throw Evaluator.typeError(key, "the pattern already has a value for this");
      }
    }
    List<Value> values = new ArrayList<>();
    for (int index = 0; index < members.size(); index++) {
      Expr value = named.get(index);
      if (value == null
          && fallbacks.byDefault() == null
          && fallbacks.byType().isEmpty()
          && type instanceof Type.Struct struct) {
        throw Evaluator.typeError(
            pattern, "this pattern has no value for '" + struct.fields().get(index).name() + "'");
      }
      values.add(
          value == null
              ? fill(members.get(index), fallbacks)
              : evaluator.assigned(value, members.get(index)));
    }
    return values;
  }

  /** A simple name in a structure's pattern is a field's, unless only a type has it. */
  private boolean isField(Expr key, Type type) {
    return type instanceof Type.Struct struct
        && key instanceof Expr.Name name
        && name.scope().isEmpty()
        && (evaluator.scope().owner(name.name()) == null
            || struct.fields().stream().anyMatch(field -> field.name().equals(name.name())));
  }

  private int position(Expr key, Type type) {
    if (type instanceof Type.Struct struct) {
      if (!(key instanceof Expr.Name name)) {
        throw Evaluator.typeError(key, "expected the name of a field");
      }
      return struct.fields().indexOf(struct.field(name.name(), key.location()));
    }
    Range range = type.asArray().orElseThrow().range();
    long position = range.positionOf(evaluator.integer(key));
    if (position < 0 || position >= range.size()) {
      throw Evaluator.typeError(key, "this index is outside " + range);
    }
    return range.size() - 1 - (int) position;
  }

  private Value fill(Type type, Fallbacks fallbacks) {
    Expr typed = fallbacks.byType().get(type);
    if (typed != null) {
      return evaluator.assigned(typed, type);
    }
    Expr fallback = fallbacks.byDefault();
    boolean aggregate =
        type instanceof Type.Struct struct
            ? !struct.union()
            : type instanceof Type.Array array
                && (!array.isPacked() || array.element() instanceof Type.Struct);
    if (fallback != null
        && (!aggregate || (fallbacks.byType().isEmpty() && takesWhole(type, fallback)))) {
      return evaluator.assigned(fallback, type);
    } else if (!aggregate) {
      throw new InputException(
          fallbacks.location(), "type-mismatch", "this pattern leaves some member without a value");
    } else if (type instanceof Type.Array array) {
      return fill(array.element(), fallbacks).repeat(array.range().size());
    }
    return Aggregates.fromLeft(
        members(type, fallbacks.location()).stream()
            .map(member -> fill(member, fallbacks))
            .toList());
  }

  /**
   * Whether a default value is for a whole structure or array, rather than for each of its members.
   */
  private boolean takesWhole(Type type, Expr fallback) {
    return type.isPacked()
        || Conversions.areCompatible(evaluator.bind(fallback, type).type(), type);
  }
}
