package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.syntax.Expr;

/**
 * Tokens that the grammar passes over, since they are mostly verification code that it does not
 * know.
 */
record SkippedTokens(List<Token> tokens) {
  static SkippedTokens of(ParseTree tree) {
    return new SkippedTokens(
        Trees.getDescendants(tree).stream()
            .filter(TerminalNode.class::isInstance)
            .map(leaf -> ((TerminalNode) leaf).getSymbol())
            .toList());
  }

  boolean contains(String word) {
    return indexOf(word) >= 0;
  }

  int indexOf(String word) {
    return tokens.stream().map(Token::getText).toList().indexOf(word);
  }

  SkippedTokens part(int from, int to) {
    return new SkippedTokens(tokens.subList(from, to));
  }

  /** The parts between the separators that stand outside all brackets. */
  List<SkippedTokens> split(String separator) {
    List<SkippedTokens> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int index = 0; index < tokens.size(); index++) {
      String text = tokens.get(index).getText();
      depth += Set.of("(", "{").contains(text) ? 1 : Set.of(")", "}").contains(text) ? -1 : 0;
      if (depth == 0 && text.equals(separator)) {
        parts.add(part(start, index));
        start = index + 1;
      }
    }
    parts.add(part(start, tokens.size()));
    return parts;
  }

  /** The tree that a rule of the grammar makes of them, if they follow it. */
  <T> Optional<T> parse(Function<VerilogParser, T> rule) {
    List<Token> copies = new ArrayList<>(tokens.stream().<Token>map(CommonToken::new).toList());
    copies.add(new CommonToken(Token.EOF, ""));
    VerilogParser parser = new VerilogParser(new CommonTokenStream(new ListTokenSource(copies)));
    parser.setInterpreter(new DanglingElsePredictor(parser));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    try {
      return Optional.of(rule.apply(parser));
    } catch (ParseCancellationException mismatch) {
      return Optional.empty();
    }
  }

  Optional<Expr> expression(ParseState state) {
    return parse(VerilogParser::soleExpression)
        .map(sole -> state.expressions.build(sole.expression()));
  }
}
