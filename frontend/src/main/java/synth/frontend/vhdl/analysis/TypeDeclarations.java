package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.AccessTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.ArrayTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.ClosingNameContext;
import synth.frontend.vhdl.grammar.VhdlParser.EnumerationTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.FieldContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.NumericTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.ProtectedTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.RangeContext;
import synth.frontend.vhdl.grammar.VhdlParser.RecordTypeContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubtypeIndicationContext;
import synth.frontend.vhdl.grammar.VhdlParser.TypeDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.TypeDefinitionContext;
import synth.frontend.vhdl.grammar.VhdlParser.UnitContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses a type declaration, adding the type mark to {@code items}. */
record TypeDeclarations(DeclarativeRegion region, List<Declaration> items) {
  void add(TypeDeclarationContext tree) {
    Identifier name = Identifier.of(tree.IDENTIFIER());
    TypeDefinitionContext definition = tree.typeDefinition();
    if (definition == null) {
      region.declare(new TypeMark(name, new Subtype.Base(new VhdlType.Opaque(name.spelling()))));
      return;
    }
    DeclarativeRegion.checkClosingName(
        definition.getRuleContext(ClosingNameContext.class, 0), name);
    if (definition instanceof ProtectedTypeContext methods) {
      protectedType(name, methods);
      return;
    }
    Subtype subtype = define(name.spelling(), definition);
    subtype.type().setHome(region.unit());
    List<Declaration> earlier = region.scope().local(name.key());
    if (!earlier.isEmpty()
        && earlier.get(0) instanceof TypeMark incomplete
        && isIncomplete(incomplete)) {
      incomplete.define(subtype);
      items.add(incomplete);
    } else {
      TypeMark mark = new TypeMark(name, subtype);
      region.declare(mark);
      items.add(mark);
    }
    region.analysis().standard().addCompanions(subtype.type());
    subtype.type().companions().forEach(region::declare);
  }

  private static boolean isIncomplete(TypeMark mark) {
    return mark.definition().type() instanceof VhdlType.Opaque type && type.companions().isEmpty();
  }

  private Subtype define(String name, TypeDefinitionContext tree) {
    if (tree instanceof EnumerationTypeContext enumeration) {
      return new Subtype.Base(enumeration(name, enumeration));
    } else if (tree instanceof NumericTypeContext numeric) {
      return numeric(name, numeric);
    } else if (tree instanceof ArrayTypeContext array) {
      return array(name, array);
    } else if (tree instanceof RecordTypeContext struct) {
      return new Subtype.Base(struct(name, struct));
    } else if (tree instanceof AccessTypeContext access) {
      return new Subtype.Base(
          new VhdlType.Access(name, region.subtypes().of(access.subtypeIndication())));
    }
    Subtype element = region.subtypes().of(Phrases.of(tree.getRuleContext(NameContext.class, 0)));
    return new Subtype.Base(new VhdlType.Opaque(name, element));
  }

  private static VhdlType enumeration(String name, EnumerationTypeContext tree) {
    List<Identifier> literals =
        tree.enumerationLiteral().stream()
            .map(literal -> Identifier.of(literal.getStart()))
            .toList();
    checkDistinct(literals);
    return new VhdlType.Enumerated(name, literals, false);
  }

  private VhdlType struct(String name, RecordTypeContext tree) {
    List<VhdlType.Struct.Field> fields = new ArrayList<>();
    for (FieldContext field : tree.field()) {
      Subtype subtype = element(field.subtypeIndication());
      for (TerminalNode fieldName : field.identifierList().IDENTIFIER()) {
        fields.add(new VhdlType.Struct.Field(Identifier.of(fieldName), subtype));
      }
    }
    checkDistinct(fields.stream().map(VhdlType.Struct.Field::name).toList());
    return new VhdlType.Struct(name, fields);
  }

  private Subtype element(SubtypeIndicationContext tree) {
    Subtype subtype = region.subtypes().of(tree);
    if (subtype.type() instanceof VhdlType.Opaque) {
      throw new InputException(
          Tokens.locate(tree),
          "type-mismatch",
          "an element cannot be of a file type or an incomplete type");
    }
    return subtype;
  }

  private static void checkDistinct(List<Identifier> names) {
    Set<String> seen = new HashSet<>();
    for (Identifier name : names) {
      if (!seen.add(name.key())) {
        throw new InputException(
            name.location(), "duplicate-name", name + " appears twice in this type");
      }
    }
  }

  private Subtype numeric(String name, NumericTypeContext tree) {
    Phrase written = Phrases.of(tree.range());
    RangeExpression range =
        written instanceof Phrase.Span span
            ? new RangeExpression.Explicit(
                region.expressions().any(span.left()),
                span.ascending(),
                region.expressions().any(span.right()),
                region.expressions().any(span.left()).type(),
                span.location())
            : region.subtypes().range(written, null);
    if (!(range.type() instanceof VhdlType.Numeric bounds)) {
      throw new InputException(
          range.location(), "type-mismatch", "the bounds of a type must be numbers");
    }
    VhdlType.Numeric.Kind kind =
        tree.UNITS().isEmpty() ? bounds.kind() : VhdlType.Numeric.Kind.PHYSICAL;
    VhdlType type = new VhdlType.Numeric(name, kind, Long.SIZE, false);
    Map<String, Long> multiples = new HashMap<>();
    for (UnitContext unit : tree.unit()) {
      Identifier unitName = Identifier.of(unit.IDENTIFIER());
      long multiple =
          unit.expression() == null ? 1 : multiple(Phrases.of(unit.expression()), multiples);
      multiples.put(unitName.key(), multiple);
      type.companions().add(new Declaration.Literal(unitName, type, multiple));
    }
    return new Subtype.Constrained(new Subtype.Base(type), new Subtype.RangeConstraint(range));
  }

  private static long multiple(Phrase literal, Map<String, Long> multiples) {
    Identifier unit =
        literal instanceof Phrase.Numeral numeral
            ? numeral.unit()
            : literal instanceof Phrase.Word word ? word.name() : null;
    Long base = unit == null ? null : multiples.get(unit.key());
    if (base == null) {
      throw new InputException(
          literal.location(), "type-mismatch", "a unit is a multiple of an earlier one");
    }
    return base * (literal instanceof Phrase.Numeral numeral ? numeral.value().longValue() : 1);
  }

  private Subtype array(String name, ArrayTypeContext tree) {
    Subtype rows = element(tree.subtypeIndication());
    Subtype.Constraint constraint = null;
    List<RangeContext> indices = tree.range();
    for (int dimension = indices.size() - 1; dimension >= 0; dimension--) {
      Phrase written = Phrases.of(indices.get(dimension));
      Subtype index;
      if (written instanceof Phrase.Ranged ranged && ranged.range().is(Keyword.Kind.BOX)) {
        index = region.subtypes().of(ranged.mark());
      } else {
        RangeExpression range = region.subtypes().range(written, null);
        index =
            new Subtype.Constrained(
                new Subtype.Base(range.type()), new Subtype.RangeConstraint(range));
        constraint = new Subtype.IndexConstraint(range, constraint);
      }
      if (!index.type().isDiscrete()) {
        throw new InputException(
            written.location(), "type-mismatch", "an index must be an integer or an enumeration");
      }
      rows = new Subtype.Base(new VhdlType.Array(name, index, rows, indices.size() - dimension));
    }
    return constraint == null ? rows : new Subtype.Constrained(rows, constraint);
  }

  private void protectedType(Identifier name, ProtectedTypeContext tree) {
    if (tree.BODY().isEmpty()) {
      Declaration owner = new Declaration.Label(name);
      VhdlType.Protected type =
          new VhdlType.Protected(name.spelling(), region.scope().nested(owner));
      region.declare(new TypeMark(name, new Subtype.Base(type)));
      new DeclarationAnalyzer(region.in(type.scope()), type.items()).addAll(tree.declaration());
    } else if (region.subtypes().of(new Phrase.Word(name)).type()
        instanceof VhdlType.Protected type) {
      DeclarativeRegion methods = region.nested(type.scope().owner());
      type.scope().copyInto(methods.scope());
      new DeclarationAnalyzer(methods, type.items()).addAll(tree.declaration());
    } else {
      throw new InputException(name.location(), "type-mismatch", name + " is not a protected type");
    }
  }
}
