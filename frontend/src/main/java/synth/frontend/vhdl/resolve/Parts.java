package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Span;
import synth.frontend.vhdl.tree.Type;

/** Analyses indexed names, slices, record fields and dereferences. */
record Parts(Region region) {
  static Expression dereferenced(Expression value) {
    return value.type() instanceof Type.Access access
        ? new Expression.Dereference(value, access.designated().type(), value.location())
        : value;
  }

  static int fieldPosition(Type.Struct struct, Identifier name) {
    int position = struct.positionOf(name.key());
    if (position < 0) {
      List<String> known = struct.fields().stream().map(field -> field.name().spelling()).toList();
      throw new InputException(
          name.location(),
          "unknown-name",
          "record '" + struct + "' has no field " + name + Spelling.suggestion(name.key(), known));
    }
    return position;
  }

  List<Reading> selected(List<Reading> prefixes, Identifier name) {
    List<Reading> readings = new ArrayList<>();
    for (Reading prefix : prefixes) {
      Type type = designated(prefix.type());
      if (name.key().equals("all") && type != null && prefix.type() instanceof Type.Access) {
        readings.add(Reading.of(type, prefix.cost(), () -> build(prefix)));
      } else if (type instanceof Type.Struct struct
          && (prefixes.size() == 1 || struct.positionOf(name.key()) >= 0)) {
        int position = fieldPosition(struct, name);
        Type field = struct.fields().get(position).subtype().type();
        readings.add(
            Reading.of(
                field,
                prefix.cost(),
                () -> new Expression.Field(build(prefix), position, field, name.location())));
      }
    }
    if (readings.isEmpty()) {
      throw new InputException(
          name.location(), "type-mismatch", Reading.describe(prefixes) + " has no field " + name);
    }
    return readings;
  }

  List<Reading> indexed(List<Reading> prefixes, Phrase.Applied phrase) {
    List<Phrase> indices = phrase.arguments().stream().map(Element::value).toList();
    boolean slice = indices.size() == 1 && region.subtypes().isRange(indices.get(0));
    List<Reading> readings = new ArrayList<>();
    for (Reading prefix : prefixes) {
      if (designated(prefix.type()) instanceof Type.Array array
          && array.rank() == indices.size()
          && phrase.arguments().stream().noneMatch(Element::isNamed)) {
        Type result = slice ? array : array.dimension(array.rank() - 1).element().type();
        readings.add(
            Reading.of(
                result,
                prefix.cost(),
                () ->
                    slice ? slice(build(prefix), indices.get(0)) : index(build(prefix), indices)));
      }
    }
    if (readings.isEmpty()) {
      String how = indices.size() == 1 ? "" : " with " + indices.size() + " indices";
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          Reading.describe(prefixes) + " cannot be indexed" + how);
    }
    return readings;
  }

  private Expression slice(Expression array, Phrase range) {
    Span span = region.subtypes().range(range, ((Type.Array) array.type()).index().type());
    return new Expression.Slice(array, span, array.type(), array.location());
  }

  private Expression index(Expression array, List<Phrase> indices) {
    Expression part = array;
    for (Phrase index : indices) {
      Type.Array type = (Type.Array) part.type();
      Expression value = region.expressions().of(index, type.index().type());
      part = new Expression.Index(part, value, type.element().type(), array.location());
    }
    return part;
  }

  private static Expression build(Reading prefix) {
    return dereferenced(prefix.build().apply(Objects.requireNonNull(prefix.type())));
  }

  private static @Nullable Type designated(@Nullable Type type) {
    return type instanceof Type.Access access ? access.designated().type() : type;
  }
}
