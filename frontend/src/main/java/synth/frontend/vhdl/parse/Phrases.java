package synth.frontend.vhdl.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.ChoiceContext;
import synth.frontend.vhdl.grammar.VhdlParser.ChoicesContext;
import synth.frontend.vhdl.grammar.VhdlParser.ElementContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ParenthesizedContext;
import synth.frontend.vhdl.grammar.VhdlParser.PrimaryContext;
import synth.frontend.vhdl.grammar.VhdlParser.RangeContext;
import synth.frontend.vhdl.grammar.VhdlParser.SuffixContext;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.syntax.VhdlDirective;

/** Builds phrases from parse trees. */
public final class Phrases {
  private static final Set<Integer> LOGICAL =
      Set.of(
          VhdlParser.AND,
          VhdlParser.OR,
          VhdlParser.XOR,
          VhdlParser.NAND,
          VhdlParser.NOR,
          VhdlParser.XNOR);

  private Phrases() {}

  public static Phrase of(ExpressionContext tree) {
    if (tree.operator == null) {
      return of(tree.primary());
    }
    List<ExpressionContext> operands = tree.expression();
    checkLogicalMix(tree, operands.get(0));
    String architecture = "";
    for (VhdlDirective directive : Tokens.directivesAfter(tree.operator)) {
      if (directive.name().equals("architecture")) {
        architecture = directive.argument().toLowerCase(Locale.ROOT);
      }
    }
    Phrase first = of(operands.get(0));
    return new Phrase.Operation(
        Identifier.of('"' + tree.operator.getText() + '"', Tokens.locate(tree.operator)),
        operands.size() == 1 ? List.of(first) : List.of(first, of(operands.get(1))),
        architecture);
  }

  private static Phrase of(PrimaryContext tree) {
    Location location = Tokens.locate(tree);
    Token first = tree.getStart();
    return switch (first.getType()) {
      case VhdlParser.OPEN_PAREN -> of(tree.parenthesized());
      case VhdlParser.NUMBER ->
          new Phrase.Numeral(
              VhdlLiterals.number(first.getText(), location),
              tree.IDENTIFIER() == null ? null : Identifier.of(tree.IDENTIFIER()),
              location);
      case VhdlParser.BIT_STRING ->
          new Phrase.Text(VhdlLiterals.bitString(first.getText(), location), location);
      case VhdlParser.NULL -> new Keyword(Keyword.Kind.NULL, location);
      case VhdlParser.NEW -> new Phrase.Allocator(of(tree.name()), location);
      default ->
          first.getType() == VhdlParser.STRING && tree.name().suffix().isEmpty()
              ? new Phrase.Text(VhdlLiterals.string(first.getText()), location)
              : of(tree.name());
    };
  }

  public static Phrase of(NameContext tree) {
    Location location = Tokens.locate(tree);
    if (tree.head == null) {
      throw new InputException(location, "unsupported", "external names cannot be synthesised");
    }
    Phrase name = new Phrase.Word(Identifier.of(tree.head));
    for (SuffixContext suffix : tree.suffix()) {
      name = extend(name, suffix, location);
    }
    return name;
  }

  /** An aggregate, or the one expression in the parentheses. */
  public static Phrase of(ParenthesizedContext tree) {
    List<Element> elements = elements(tree);
    return elements.size() == 1 && !elements.get(0).isNamed()
        ? elements.get(0).value()
        : new Phrase.Aggregate(elements, Tokens.locate(tree));
  }

  public static Phrase of(RangeContext tree) {
    Phrase first = of(tree.expression(0));
    Location location = Tokens.locate(tree);
    if (tree.getChildCount() == 1) {
      return first;
    } else if (tree.RANGE() == null) {
      return new Phrase.Span(first, tree.TO() != null, of(tree.expression(1)), location);
    }
    Phrase range =
        tree.range() == null ? new Keyword(Keyword.Kind.BOX, location) : of(tree.range());
    return new Phrase.Ranged(first, range, location);
  }

  public static List<Phrase> of(ChoicesContext tree) {
    return tree.choice().stream().map(Phrases::of).toList();
  }

  private static Phrase of(ChoiceContext tree) {
    Location location = Tokens.locate(tree);
    return switch (tree.getStart().getType()) {
      case VhdlParser.OTHERS -> new Keyword(Keyword.Kind.OTHERS, location);
      case VhdlParser.OPEN -> new Keyword(Keyword.Kind.OPEN, location);
      case VhdlParser.DEFAULT -> new Keyword(Keyword.Kind.DEFAULT, location);
      case VhdlParser.BOX -> new Keyword(Keyword.Kind.BOX, location);
      default -> of(tree.range());
    };
  }

  public static List<Element> elements(ParenthesizedContext tree) {
    List<Element> elements = new ArrayList<>();
    for (ElementContext element : tree.element()) {
      List<Phrase> choices = of(element.choices());
      if (element.choice() != null) {
        elements.add(new Element(choices, of(element.choice())));
      } else if (choices.size() == 1) {
        elements.add(new Element(List.of(), choices.get(0)));
      } else {
        throw new InputException(Tokens.locate(element), "syntax", "these choices lack a '=>'");
      }
    }
    return elements;
  }

  private static Phrase extend(Phrase prefix, SuffixContext suffix, Location location) {
    if (suffix.selected != null) {
      return new Phrase.Selected(prefix, Identifier.of(suffix.selected));
    } else if (suffix.attribute != null) {
      return new Phrase.Ticked(prefix, Identifier.of(suffix.attribute));
    } else if (suffix.TICK() != null) {
      return new Phrase.Qualified(prefix, of(suffix.parenthesized()), location);
    } else if (suffix.parenthesized() != null) {
      return new Phrase.Applied(prefix, elements(suffix.parenthesized()), location);
    }
    List<Phrase> marks = suffix.name().stream().map(Phrases::of).toList();
    int count = suffix.RETURN() == null ? marks.size() : marks.size() - 1;
    return new Phrase.Signed(
        prefix, marks.subList(0, count), count < marks.size() ? marks.get(count) : null, location);
  }

  private static void checkLogicalMix(ExpressionContext tree, ExpressionContext left) {
    if (isBinaryLogical(tree)
        && isBinaryLogical(left)
        && left.operator.getType() != tree.operator.getType()) {
      throw new InputException(
          Tokens.locate(tree.operator),
          "syntax",
          "'%s' and '%s' have the same precedence, so they need parentheses"
              .formatted(left.operator.getText(), tree.operator.getText()));
    }
  }

  private static boolean isBinaryLogical(ExpressionContext tree) {
    return tree.getChildCount() == 3 && LOGICAL.contains(tree.operator.getType());
  }
}
