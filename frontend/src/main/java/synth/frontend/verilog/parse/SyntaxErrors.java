package synth.frontend.verilog.parse;

import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.grammar.VerilogParser.SubroutineContext;

/** Ends parsing at the first error, with a message that says what is missing where. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final Set<String> CLOSERS =
      Set.of("end", "endcase", "endmodule", "endfunction", "endtask", "endgenerate");

  /**
   * Words of SystemVerilog that only constructs without a hardware meaning use, and that the
   * grammar lacks.
   */
  private static final Set<String> VERIFICATION_WORDS =
      Set.of(
          "with",
          "matches",
          "tagged",
          "dist",
          "randsequence",
          "constraint",
          "rand",
          "randc",
          "wait_order",
          "virtual",
          "class");

  private final ParseState state;
  private final Scanner scanner;
  private final Runnable onError;

  SyntaxErrors(ParseState state, Scanner scanner, Runnable onError) {
    this.state = state;
    this.scanner = scanner;
    this.onError = onError;
  }

  @Override
  public void sync(Parser parser) {}

  @Override
  public void reportError(Parser parser, RecognitionException fault) {
    throw explain(parser, fault.getOffendingToken(), !(fault instanceof NoViableAltException));
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw explain(parser, parser.getCurrentToken(), true);
  }

  private InputException explain(Parser parser, Token found, boolean mismatch) {
    onError.run();
    if (found.getType() == VerilogParser.Invalid) {
      return error(found.getStartIndex(), found.getText());
    }
    Token previous = before(parser.getTokenStream(), found);
    for (Token token : previous == null ? List.of(found) : List.of(found, previous)) {
      if (VERIFICATION_WORDS.contains(token.getText())) {
        return new InputException(
            state.at(token),
            "not-synthesizable",
            "'" + token.getText() + "' cannot be synthesised");
      }
    }
    if (namesClassMember(parser.getTokenStream(), found)) {
      return new InputException(
          state.at(found), "not-synthesizable", "a member of a class cannot be synthesised");
    }
    IntervalSet expected =
        found == parser.getCurrentToken() ? parser.getExpectedTokens() : new IntervalSet();
    String wanted = mismatch ? closer(expected, parser.getContext()) : "";
    String what =
        found.getType() == Token.EOF ? "the end of the file" : "'" + found.getText() + "'";
    int place =
        found.getType() == Token.EOF && previous != null
            ? previous.getStopIndex()
            : found.getStartIndex();
    if (wanted.equals("endmodule") && found.getText().equals("end")) {
      return error(place, "this 'end' has no 'begin'");
    } else if (CLOSERS.contains(wanted)
        && (found.getType() == Token.EOF || Lexicon.isKeyword(found))) {
      Token opening = parser.getContext().getStart();
      return error(
          place,
          found.getText().equals("else")
              ? "this 'else' has no 'if'; is a 'begin' missing, or is there a ';' too many?"
              : "expected '%s' before %s, to close the '%s' on line %d"
                      .formatted(wanted, what, opening.getText(), state.at(opening).line())
                  + (found.getText().equals("module")
                      ? "; a module cannot be declared inside another"
                      : ""));
    }
    boolean startsLine =
        previous != null && scanner.lineEndsBetween(previous.getStopIndex(), found.getStartIndex());
    if (previous != null && isInPortList(parser) && found.getText().matches("input|output|inout")) {
      return error(previous.getStopIndex() + 1, "expected ',' after '" + previous.getText() + "'");
    } else if (previous != null && startsLine && lacksSemicolon(wanted, previous, found)) {
      return error(previous.getStopIndex() + 1, "expected ';' after '" + previous.getText() + "'");
    }
    Token earlier = wanted.equals(";") ? endOfEarlierLine(parser.getContext(), previous) : null;
    if (earlier != null) {
      return error(earlier.getStopIndex() + 1, "expected ';' after '" + earlier.getText() + "'");
    }
    String hint = hintOnStart(parser.getContext(), found);
    if (hint.isEmpty()
        && Lexicon.isKeyword(found)
        && expected.contains(VerilogParser.Identifier)
        && !startsLine) {
      hint = ", which is a keyword";
    } else if (hint.isEmpty()
        && previous != null
        && previous.getType() == VerilogParser.Identifier
        && previous.getText().length() > 3) {
      hint = Spelling.suggestion(previous.getText(), Lexicon.verilogKeywords());
    }

    String expectation =
        wanted.isEmpty() || CLOSERS.contains(wanted) ? kindOf(expected) : "'" + wanted + "'";
    return error(
        place,
        (expectation.isEmpty() ? "did not expect " : "expected " + expectation + " but found ")
            + what
            + hint);
  }

  /**
   * The name that ends the line before {@code last}, if there is one. Without its semicolon, a
   * declared name reads as the type of the next line's first word.
   */
  private @Nullable Token endOfEarlierLine(ParserRuleContext rule, @Nullable Token last) {
    List<Token> tokens =
        Trees.getDescendants(rule).stream()
            .filter(TerminalNode.class::isInstance)
            .map(leaf -> ((TerminalNode) leaf).getSymbol())
            .toList();
    Token name = tokens.size() < 2 ? null : tokens.get(tokens.size() - 2);
    return name != null
            && last != null
            && name.getType() == VerilogParser.Identifier
            && scanner.lineEndsBetween(name.getStopIndex(), last.getStartIndex())
        ? name
        : null;
  }

  private static boolean isInPortList(Parser parser) {
    ParserRuleContext rule = parser.getContext();
    while (rule != null && !(rule instanceof VerilogParser.PortListContext)) {
      rule = rule.getParent();
    }
    return rule != null;
  }

  /** The slip may be the first word of the item or statement, which was taken for a name. */
  private static String hintOnStart(ParserRuleContext inner, Token found) {
    ParserRuleContext rule = inner;
    while (rule != null
        && !(rule instanceof VerilogParser.ItemContext
            || rule instanceof VerilogParser.StatementContext)) {
      rule = rule.getParent();
    }
    if (rule == null || rule.getStart().getType() != VerilogParser.Identifier) {
      return "";
    } else if (rule.getStart().getText().matches("elseif|elsif|elif")) {
      return "; did you mean 'else if'?";
    } else if (rule instanceof VerilogParser.ItemContext && found.getText().matches("<?=")) {
      return "; outside an always block, an assignment starts with 'assign'";
    }
    return rule.getParent() instanceof VerilogParser.DescriptionContext
        ? Spelling.suggestion(rule.getStart().getText(), List.of("module"))
        : "";
  }

  /**
   * The grammar knows the two colons of packages; any others, as in {@code C#(8)::f}, are a
   * class's.
   */
  private static boolean namesClassMember(TokenStream tokens, Token found) {
    int ahead = found.getTokenIndex() - tokens.index() + 1;
    if (found.getText().equals("#")) {
      int depth = 0;
      do {
        String text = tokens.LT(++ahead).getText();
        depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
      } while (depth > 0 && tokens.LA(ahead) != Token.EOF);
      return tokens.LT(ahead + 1).getText().equals("::");
    }
    return found.getText().equals("::");
  }

  private static @Nullable Token before(TokenStream tokens, Token token) {
    int ahead = token.getTokenIndex() - tokens.index();
    return tokens.LT(ahead == 0 ? -1 : ahead);
  }

  /** The token that must come next, if there is just one or all close the same construct. */
  private static String closer(IntervalSet expected, ParserRuleContext rule) {
    if (rule instanceof SubroutineContext subroutine
        && expected.contains(Lexicon.typeOf("endtask"))) {
      return "end" + subroutine.kind.getText();
    }
    for (String keyword : List.of("end", "endmodule")) {
      if (expected.contains(Lexicon.typeOf(keyword))) {
        return keyword;
      }
    }
    String quoted =
        expected.size() == 1
            ? VerilogParser.VOCABULARY.getLiteralName(expected.getMinElement())
            : null;
    return quoted == null ? "" : quoted.substring(1, quoted.length() - 1);
  }

  private static boolean lacksSemicolon(String wanted, Token previous, Token found) {
    boolean endsPhrase =
        previous.getType() == VerilogParser.Identifier
            || previous.getType() == VerilogParser.Number
            || ")]}".contains(previous.getText());
    return wanted.equals(";") || (wanted.isEmpty() && endsPhrase && Lexicon.isKeyword(found));
  }

  private static String kindOf(IntervalSet expected) {
    if (expected.contains(Lexicon.typeOf("always"))) {
      return "";
    } else if (expected.contains(Lexicon.typeOf("begin"))) {
      return "a statement";
    } else if (expected.contains(VerilogParser.StringLiteral)) {
      return "an expression";
    }
    return expected.contains(VerilogParser.Identifier) ? "a name" : "";
  }

  private InputException error(int offset, String text) {
    return new InputException(state.at(offset), "syntax", text);
  }
}
