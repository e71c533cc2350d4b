package synth.frontend.vhdl.resolve;

import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.ClosingNameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/**
 * Where analysis stands: a scope within a design unit. Each kind of construct has a small analyser
 * of its own, which is made for a region and reaches the others through it.
 *
 * @param unit the path of the primary unit being analysed
 */
public record DeclarativeRegion(
    AnalysisContext analysis, VhdlScope scope, String library, String unit, Edition edition) {
  public DeclarativeRegion in(VhdlScope other) {
    return new DeclarativeRegion(analysis, other, library, unit, edition);
  }

  public DeclarativeRegion nested(@Nullable Declaration owner) {
    return in(scope.nested(owner));
  }

  /** A type of the standard packages. */
  public VhdlType type(String name) {
    return analysis.standard().type(name);
  }

  public NameResolver names() {
    return new NameResolver(this);
  }

  public Expressions expressions() {
    return new Expressions(this);
  }

  public Subtypes subtypes() {
    return new Subtypes(this);
  }

  public Expression expression(ExpressionContext tree, VhdlType expected) {
    return expressions().of(Phrases.of(tree), expected);
  }

  /** Declares a name, which must be new in this region unless it overloads. */
  public void declare(Declaration declaration) {
    Declaration earlier = scope.latest(declaration.name().key());
    if (earlier != null) {
      boolean overloads = earlier.profile() != null && declaration.profile() != null;
      boolean labelled =
          earlier instanceof Declaration.Label != declaration instanceof Declaration.Label;
      if (!overloads && !labelled) {
        throw new InputException(
            declaration.location(),
            "duplicate-name",
            declaration.name() + " is already declared at " + earlier.location().fileAndLine());
      }
    }
    scope.declare(declaration);
  }

  /** Checks the name that a construct repeats at its end. */
  public static void checkClosingName(@Nullable ClosingNameContext closing, Identifier name) {
    if (closing != null && !Identifier.of(closing.getStart()).key().equals(name.key())) {
      String expected = name.key().isEmpty() ? "there is no label" : "it closes " + name;
      throw new InputException(
          Tokens.locate(closing),
          "closing-name",
          "this 'end' names '" + closing.getText() + "', but " + expected);
    }
  }
}
