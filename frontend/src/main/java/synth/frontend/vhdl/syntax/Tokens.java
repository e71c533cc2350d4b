package synth.frontend.vhdl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.base.Location;

/** What a parse tree's tokens say about its place, its directives and its text. */
public final class Tokens {
  private Tokens() {}

  public static Location locate(Token token) {
    return token instanceof SourceToken source ? source.location() : Location.NONE;
  }

  public static Location locate(ParserRuleContext tree) {
    return locate(tree.getStart());
  }

  /** The directives that directly follow a token. */
  public static List<VhdlDirective> directivesAfter(Token token) {
    return token instanceof SourceToken source ? source.directives() : List.of();
  }

  /** The directives within a tree and directly after it. */
  public static List<VhdlDirective> directivesIn(ParseTree tree) {
    return of(tree).stream().flatMap(token -> directivesAfter(token).stream()).toList();
  }

  /** The directives that follow a tree's own tokens, leaving out those of its sub-trees. */
  public static List<VhdlDirective> ownDirectives(ParserRuleContext tree) {
    List<VhdlDirective> found = new ArrayList<>();
    for (ParseTree child : tree.children) {
      if (child instanceof TerminalNode leaf) {
        found.addAll(directivesAfter(leaf.getSymbol()));
      }
    }
    return found;
  }

  /** The source of a tree as it was read: without comments and code that is turned off. */
  public static String text(ParseTree tree) {
    StringBuilder text = new StringBuilder();
    Token previous = null;
    for (Token token : of(tree)) {
      if (previous != null && token.getLine() > previous.getLine()) {
        text.append('\n').append(" ".repeat(token.getCharPositionInLine()));
      } else if (previous != null && token.getStartIndex() > previous.getStopIndex() + 1) {
        text.append(' ');
      }
      text.append(token.getText());
      previous = token;
    }
    return text.toString();
  }

  /** A tree's tokens, in order. */
  public static List<Token> of(ParseTree tree) {
    List<Token> tokens = new ArrayList<>();
    collect(tree, tokens);
    return tokens;
  }

  private static void collect(ParseTree tree, List<Token> tokens) {
    if (tree instanceof TerminalNode leaf) {
      tokens.add(leaf.getSymbol());
    }
    for (int child = 0; child < tree.getChildCount(); child++) {
      collect(tree.getChild(child), tokens);
    }
  }
}
