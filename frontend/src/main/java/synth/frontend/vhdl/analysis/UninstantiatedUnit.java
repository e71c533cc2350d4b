package synth.frontend.vhdl.analysis;

import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Declaration;

/**
 * A package, subprogram, entity or component with generics that are more than values. Each instance
 * analyses its text afresh, with the generics declared as what the instance gives them.
 */
final class UninstantiatedUnit extends Declaration {
  private final ParserRuleContext tree;
  private final DeclarativeRegion region;
  private @Nullable ParserRuleContext body;
  private DeclarativeRegion bodyRegion;

  UninstantiatedUnit(Identifier name, ParserRuleContext tree, DeclarativeRegion region) {
    super(name);
    this.tree = tree;
    this.region = region;
    bodyRegion = region;
  }

  ParserRuleContext tree() {
    return tree;
  }

  DeclarativeRegion region() {
    return region;
  }

  /** The body of a local package or of a subprogram, once it has been seen. */
  @Nullable ParserRuleContext body() {
    return body;
  }

  DeclarativeRegion bodyRegion() {
    return bodyRegion;
  }

  void complete(ParserRuleContext newBody, DeclarativeRegion where) {
    body = newBody;
    bodyRegion = where;
  }
}
