package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.AttributeSpecificationContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.resolve.StaticValues;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** Gives declarations the values of user-defined attributes, and acts on those that shape types. */
record AttributeSpecifications(DeclarativeRegion region) {
  /** Applies a specification, and returns the constant that holds its value. */
  DataObject apply(AttributeSpecificationContext tree) {
    Identifier name = Identifier.of(tree.IDENTIFIER());
    Subtype subtype =
        region
            .names()
            .single(new Phrase.Word(name), Declaration.Attribute.class, "attribute")
            .subtype();
    Expression value = region.expression(tree.expression(), subtype.type());
    DataObject constant = DataObject.constant(name, subtype, value);
    for (Declaration target : targets(tree, name)) {
      target.specify(name.key(), constant);
      VhdlType type = target instanceof TypeMark mark ? mark.definition().type() : null;
      if (name.key().equals("enum_encoding") && type instanceof VhdlType.Enumerated enumerated) {
        encode(enumerated, value);
      } else if (name.key().equals("signed_type")
          && type instanceof VhdlType.Array array
          && isTrue(value)) {
        array.markSigned();
      }
    }
    return constant;
  }

  private List<Declaration> targets(AttributeSpecificationContext tree, Identifier attribute) {
    String entityClass = tree.entityClass().getText().toLowerCase(Locale.ROOT);
    if (tree.name().isEmpty()) {
      return region.scope().declarations().stream()
          .filter(target -> target.attribute(attribute.key()) == null && isOf(target, entityClass))
          .toList();
    }
    List<Declaration> targets = new ArrayList<>();
    for (NameContext written : tree.name()) {
      Phrase name = Phrases.of(written);
      Declaration unit = region.names().enclosing(name);
      if (name instanceof Phrase.Signed signed) {
        targets.add(region.names().overload(signed));
      } else if (unit != null
          && Set.of("entity", "architecture", "package").contains(entityClass)) {
        targets.add(unit);
      } else if (!Set.of("group", "configuration").contains(entityClass)) {
        targets.addAll(region.names().denote(name));
      }
    }
    return targets;
  }

  private static boolean isOf(Declaration target, String entityClass) {
    return switch (entityClass) {
      case "label" -> target instanceof Declaration.Label;
      case "component" -> DesignUnits.isComponent(target);
      case "type", "subtype" -> target instanceof TypeMark;
      case "function", "procedure" -> target instanceof Subprogram;
      default ->
          target instanceof DataObject object && object.kind().toString().equals(entityClass);
    };
  }

  private void encode(VhdlType.Enumerated type, Expression value) {
    String text = StaticValues.text(value).trim().toLowerCase(Locale.ROOT);
    List<String> codes =
        switch (text) {
          case "one-hot", "one_hot", "onehot" ->
              IntStream.range(0, type.size())
                  .mapToObj(at -> "0".repeat(type.size() - 1 - at) + "1" + "0".repeat(at))
                  .toList();
          default -> List.of(text.replace("_", "").split("\\s+"));
        };
    if (codes.size() == 1 && type.size() > 1 && !text.matches("[01]+")) {
      region
          .analysis()
          .warn(
              value.location(),
              "enum-encoding",
              "the encoding '" + text + "' is unknown, so positions are used");
      return;
    } else if (codes.size() != type.size()
        || !codes.stream()
            .allMatch(code -> code.matches("[01zdux-]{" + codes.get(0).length() + "}"))) {
      throw new InputException(
          value.location(),
          "enum-encoding",
          "type '"
              + type
              + "' needs "
              + type.size()
              + " codes of equal length, made of 0, 1, Z, D and U");
    }
    type.encode(codes);
  }

  private static boolean isTrue(Expression value) {
    return value.type() instanceof VhdlType.Array
        ? StaticValues.text(value).equalsIgnoreCase("true")
        : StaticValues.whole(value) != 0;
  }
}
