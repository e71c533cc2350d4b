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
    IntervalSet expected =
        found == parser.getCurrentToken() ? parser.getExpectedTokens() : new IntervalSet();
    String wanted = mismatch ? closer(expected, parser.getContext()) : "";
    String what =
        found.getType() == Token.EOF ? "the end of the file" : "'" + found.getText() + "'";
    int place =
        found.getType() == Token.EOF && previous != null
            ? previous.getStopIndex()
            : found.getStartIndex();
    if (CLOSERS.contains(wanted) && (found.getType() == Token.EOF || Lexicon.isKeyword(found))) {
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
    if (previous != null && startsLine && lacksSemicolon(wanted, previous, found)) {
      return error(previous.getStopIndex() + 1, "expected ';' after '" + previous.getText() + "'");
    }
    String hint = "";
    if (Lexicon.isKeyword(found) && expected.contains(VerilogParser.Identifier) && !startsLine) {
      hint = ", which is a keyword";
    } else if (previous != null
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
