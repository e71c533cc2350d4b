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
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses indexed names, slices, record fields and dereferences. */
record NameSuffixes(DeclarativeRegion region) {
  static Expression dereferenced(Expression value) {
    return value.type() instanceof VhdlType.Access access
        ? new Expression.Dereference(value, access.designated().type(), value.location())
        : value;
  }

  static int fieldPosition(VhdlType.Struct struct, Identifier name) {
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

  List<Interpretation> selected(List<Interpretation> prefixes, Identifier name) {
    List<Interpretation> interpretations = new ArrayList<>();
    for (Interpretation prefix : prefixes) {
      VhdlType type = designated(prefix.type());
      if (name.key().equals("all") && type != null && prefix.type() instanceof VhdlType.Access) {
        interpretations.add(Interpretation.of(type, prefix.cost(), () -> build(prefix)));
      } else if (type instanceof VhdlType.Struct struct
          && (prefixes.size() == 1 || struct.positionOf(name.key()) >= 0)) {
        int position = fieldPosition(struct, name);
        VhdlType field = struct.fields().get(position).subtype().type();
        interpretations.add(
            Interpretation.of(
                field,
                prefix.cost(),
                () -> new Expression.Field(build(prefix), position, field, name.location())));
      }
    }
    if (interpretations.isEmpty()) {
      throw new InputException(
          name.location(),
          "type-mismatch",
          Interpretation.describe(prefixes) + " has no field " + name);
    }
    return interpretations;
  }

  List<Interpretation> indexed(List<Interpretation> prefixes, Phrase.Applied phrase) {
    List<Phrase> indices = phrase.arguments().stream().map(Element::value).toList();
    boolean slice = indices.size() == 1 && region.subtypes().isRange(indices.get(0));
    List<Interpretation> interpretations = new ArrayList<>();
    for (Interpretation prefix : prefixes) {
      if (designated(prefix.type()) instanceof VhdlType.Array array
          && array.rank() == indices.size()
          && phrase.arguments().stream().noneMatch(Element::isNamed)) {
        VhdlType result = slice ? array : array.dimension(array.rank() - 1).element().type();
        interpretations.add(
            Interpretation.of(
                result,
                prefix.cost(),
                () ->
                    slice ? slice(build(prefix), indices.get(0)) : index(build(prefix), indices)));
      }
    }
    if (interpretations.isEmpty()) {
      String how = indices.size() == 1 ? "" : " with " + indices.size() + " indices";
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          Interpretation.describe(prefixes) + " cannot be indexed" + how);
    }
    return interpretations;
  }

  private Expression slice(Expression array, Phrase range) {
    RangeExpression span =
        region.subtypes().range(range, ((VhdlType.Array) array.type()).index().type());
    return new Expression.Slice(array, span, array.type(), array.location());
  }

  private Expression index(Expression array, List<Phrase> indices) {
    Expression part = array;
    for (Phrase index : indices) {
      VhdlType.Array type = (VhdlType.Array) part.type();
      Expression value = region.expressions().of(index, type.index().type());
      part = new Expression.Index(part, value, type.element().type(), array.location());
    }
    return part;
  }

  private static Expression build(Interpretation prefix) {
    return dereferenced(prefix.build().apply(Objects.requireNonNull(prefix.type())));
  }

  private static @Nullable VhdlType designated(@Nullable VhdlType type) {
    return type instanceof VhdlType.Access access ? access.designated().type() : type;
  }
}
