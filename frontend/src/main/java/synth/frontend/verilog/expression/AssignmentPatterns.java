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
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Range;
import synth.ir.Value;

/** Assignment patterns, which build a structure or an array from its members. */
record AssignmentPatterns(VerilogEvaluator evaluator) {
  /**
   * What a pattern gives to the members that it does not name: by their type, or else by default.
   */
  private record Fallbacks(
      Map<VerilogType, Expr> byType, @Nullable Expr byDefault, Location location) {}

  Value build(Expr.Pattern pattern, VerilogType type) {
    List<VerilogType> members = members(type, pattern.location());
    boolean keyed =
        pattern.fallback() != null
            || pattern.entries().stream().anyMatch(entry -> entry.key() != null);
    return Concatenations.fromLeft(
        keyed ? byKey(pattern, type, members) : byPosition(pattern, members));
  }

  static boolean hasMembers(VerilogType type) {
    return type instanceof VerilogType.Struct struct ? !struct.union() : type.asArray().isPresent();
  }

  /** The value for a pattern that is a target: each member of the source, as its entry's type. */
  Value split(VerilogOperand source, List<VerilogType> entries, Location location) {
    List<VerilogType> members = members(source.type(), location);
    if (members.size() != entries.size()) {
      throw new InputException(
          location,
          "type-mismatch",
          "this has " + members.size() + " members, but the pattern takes " + entries.size());
    }
    Value whole = source.value();
    List<Value> shares = new ArrayList<>();
    int end = whole.width();
    for (VerilogType member : members) {
      end -= member.width();
      Value bits = whole.slice(end, member.width());
      shares.add(
          new VerilogConversions(evaluator)
              .convert(
                  VerilogOperand.of(member, () -> bits), entries.get(shares.size()), location));
    }
    return Concatenations.fromLeft(shares);
  }

  /** The types of the members, from the left. */
  private static List<VerilogType> members(VerilogType type, Location location) {
    if (type instanceof VerilogType.Struct struct && !struct.union()) {
      return struct.fields().stream().map(VerilogType.Field::type).toList();
    }
    VerilogType.Array array =
        type.asArray()
            .orElseThrow(
                () ->
                    new InputException(
                        location,
                        "type-mismatch",
                        "an assignment pattern cannot build " + VerilogEvaluator.describe(type)));
    return Collections.nCopies(array.range().size(), array.element());
  }

  private List<Value> byPosition(Expr.Pattern pattern, List<VerilogType> members) {
    List<Expr.Pattern.Entry> entries = pattern.entries();
    Expr count = pattern.count();
    long given = (long) entries.size() * (count == null ? 1 : evaluator.integer(count));
    if (given != members.size()) {
      throw VerilogEvaluator.typeError(
          pattern, "this pattern has " + given + " values, but " + members.size() + " are needed");
    }
    return IntStream.range(0, members.size())
        .mapToObj(
            index ->
                evaluator.assigned(entries.get(index % entries.size()).value(), members.get(index)))
        .toList();
  }

  private List<Value> byKey(Expr.Pattern pattern, VerilogType type, List<VerilogType> members) {
    Map<Integer, Expr> named = new HashMap<>();
    Fallbacks fallbacks = new Fallbacks(new HashMap<>(), pattern.fallback(), pattern.location());
    for (Expr.Pattern.Entry entry : pattern.entries()) {
      Expr key = entry.key();
      if (key == null) {
        throw VerilogEvaluator.typeError(
            entry.value(), "a pattern cannot mix values with and without keys");
      }
      VerilogType keyType = isField(key, type) ? null : evaluator.typeNamedBy(key);
      if (keyType != null) {
        fallbacks.byType().put(keyType, entry.value());
      } else if (named.put(position(key, type), entry.value()) != null) {
        throw VerilogEvaluator.typeError(key, "the pattern already has a value for this");
      }
    }
    List<Value> values = new ArrayList<>();
    for (int index = 0; index < members.size(); index++) {
      Expr value = named.get(index);
      if (value == null
          && fallbacks.byDefault() == null
          && fallbacks.byType().isEmpty()
          && type instanceof VerilogType.Struct struct) {
        throw VerilogEvaluator.typeError(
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
  private boolean isField(Expr key, VerilogType type) {
    return type instanceof VerilogType.Struct struct
        && key instanceof Expr.Name name
        && name.scope().isEmpty()
        && (evaluator.scope().owner(name.name()) == null
            || struct.fields().stream().anyMatch(field -> field.name().equals(name.name())));
  }

  private int position(Expr key, VerilogType type) {
    if (type instanceof VerilogType.Struct struct) {
      if (!(key instanceof Expr.Name name)) {
        throw VerilogEvaluator.typeError(key, "expected the name of a field");
      }
      return struct.fields().indexOf(struct.field(name.name(), key.location()));
    }
    Range range = type.asArray().orElseThrow().range();
    long position = range.positionOf(evaluator.integer(key));
    if (position < 0 || position >= range.size()) {
      throw VerilogEvaluator.typeError(key, "this index is outside " + range);
    }
    return range.size() - 1 - (int) position;
  }

  private Value fill(VerilogType type, Fallbacks fallbacks) {
    Expr typed = fallbacks.byType().get(type);
    if (typed != null) {
      return evaluator.assigned(typed, type);
    }
    Expr fallback = fallbacks.byDefault();
    boolean aggregate =
        type instanceof VerilogType.Struct struct
            ? !struct.union()
            : type instanceof VerilogType.Array array
                && (!array.isPacked() || array.element() instanceof VerilogType.Struct);
    if (fallback != null
        && (!aggregate || (fallbacks.byType().isEmpty() && takesWhole(type, fallback)))) {
      return evaluator.assigned(fallback, type);
    } else if (!aggregate) {
      throw new InputException(
          fallbacks.location(), "type-mismatch", "this pattern leaves some member without a value");
    } else if (type instanceof VerilogType.Array array) {
      return fill(array.element(), fallbacks).repeat(array.range().size());
    }
    return Concatenations.fromLeft(
        members(type, fallbacks.location()).stream()
            .map(member -> fill(member, fallbacks))
            .toList());
  }

  /**
   * Whether a default value is for a whole structure or array, rather than for each of its members.
   */
  private boolean takesWhole(VerilogType type, Expr fallback) {
    return type.isPacked()
        || VerilogConversions.areCompatible(evaluator.bind(fallback, type).type(), type);
  }
}
