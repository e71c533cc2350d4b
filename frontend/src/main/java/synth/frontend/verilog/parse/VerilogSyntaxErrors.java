package synth.frontend.verilog.parse;

import java.util.List;
import java.util.Optional;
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
final class VerilogSyntaxErrors extends DefaultErrorStrategy {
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

  /** Where the parser stopped; {@code wanted} is the one token that must come next, or empty. */
  private record Failure(
      Parser parser, Token found, @Nullable Token previous, IntervalSet expected, String wanted) {
    String what() {
      return found.getType() == Token.EOF ? "the end of the file" : "'" + found.getText() + "'";
    }

    int place() {
      return found.getType() == Token.EOF && previous != null
          ? previous.getStopIndex()
          : found.getStartIndex();
    }
  }

  private final ParseState state;
  private final VerilogScanner scanner;
  private final Runnable onError;

  VerilogSyntaxErrors(ParseState state, VerilogScanner scanner, Runnable onError) {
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
    IntervalSet expected =
        found == parser.getCurrentToken() ? parser.getExpectedTokens() : new IntervalSet();
    Failure failure =
        new Failure(
            parser,
            found,
            previous,
            expected,
            mismatch ? closer(expected, parser.getContext()) : "");
    return verificationOnly(failure)
        .or(() -> unclosed(failure))
        .or(() -> missingSeparator(failure))
        .orElseGet(() -> unexpected(failure));
  }

  private Optional<InputException> verificationOnly(Failure failure) {
    Token found = failure.found;
    for (Token token :
        failure.previous == null ? List.of(found) : List.of(found, failure.previous)) {
      if (VERIFICATION_WORDS.contains(token.getText())) {
        return Optional.of(refusal(token, "'" + token.getText() + "'"));
      }
    }
    return Optional.empty();
  }

  private Optional<InputException> unclosed(Failure failure) {
    Token found = failure.found;
    if (failure.wanted.equals("endmodule") && found.getText().equals("end")) {
      return Optional.of(error(failure.place(), "this 'end' has no 'begin'"));
    } else if (!CLOSERS.contains(failure.wanted)
        || (found.getType() != Token.EOF && !KeywordTable.isKeyword(found))) {
      return Optional.empty();
    } else if (found.getText().equals("else")) {
      return Optional.of(
          error(
              failure.place(),
              "this 'else' has no 'if'; is a 'begin' missing, or is there a ';' too many?"));
    }
    Token opening = failure.parser.getContext().getStart();
    String text =
        "expected '%s' before %s, to close the '%s' on line %d"
            .formatted(failure.wanted, failure.what(), opening.getText(), state.at(opening).line());
    String hint =
        found.getText().equals("module") ? "; a module cannot be declared inside another" : "";
    return Optional.of(error(failure.place(), text + hint));
  }

  private Optional<InputException> missingSeparator(Failure failure) {
    Token previous = failure.previous;
    if (previous == null) {
      return Optional.empty();
    } else if (isInPortList(failure.parser)
        && failure.found.getText().matches("input|output|inout")) {
      return Optional.of(missingAfter(previous, ","));
    } else if (startsLine(failure) && lacksSemicolon(failure.wanted, previous, failure.found)) {
      return Optional.of(missingAfter(previous, ";"));
    }
    Token earlier =
        failure.wanted.equals(";") ? endOfEarlierLine(failure.parser.getContext(), previous) : null;
    return Optional.ofNullable(earlier).map(name -> missingAfter(name, ";"));
  }

  private InputException unexpected(Failure failure) {
    String wanted = failure.wanted;
    String expectation =
        wanted.isEmpty() || CLOSERS.contains(wanted)
            ? kindOf(failure.expected)
            : "'" + wanted + "'";
    String start =
        expectation.isEmpty() ? "did not expect " : "expected " + expectation + " but found ";
    return error(failure.place(), start + failure.what() + hint(failure));
  }

  private String hint(Failure failure) {
    String onStart = hintOnStart(failure.parser.getContext(), failure.found);
    Token previous = failure.previous;
    if (!onStart.isEmpty()) {
      return onStart;
    } else if (KeywordTable.isKeyword(failure.found)
        && failure.expected.contains(VerilogParser.Identifier)
        && !startsLine(failure)) {
      return ", which is a keyword";
    }
    return previous != null
            && previous.getType() == VerilogParser.Identifier
            && previous.getText().length() > 3
        ? Spelling.suggestion(previous.getText(), KeywordTable.verilogKeywords())
        : "";
  }

  private boolean startsLine(Failure failure) {
    return failure.previous != null
        && scanner.lineEndsBetween(failure.previous.getStopIndex(), failure.found.getStartIndex());
  }

  /**
   * The name that ends the line before {@code last}, if there is one. Without its semicolon, a
   * declared name reads as the type of the next line's first word.
   */
  private @Nullable Token endOfEarlierLine(ParserRuleContext rule, Token last) {
    List<Token> tokens =
        Trees.getDescendants(rule).stream()
            .filter(TerminalNode.class::isInstance)
            .map(leaf -> ((TerminalNode) leaf).getSymbol())
            .toList();
    Token name = tokens.size() < 2 ? null : tokens.get(tokens.size() - 2);
    return name != null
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

  private static @Nullable Token before(TokenStream tokens, Token token) {
    int ahead = token.getTokenIndex() - tokens.index();
    return tokens.LT(ahead == 0 ? -1 : ahead);
  }

  /** The token that must come next, if there is just one or all close the same construct. */
  private static String closer(IntervalSet expected, ParserRuleContext rule) {
    if (rule instanceof SubroutineContext subroutine
        && expected.contains(KeywordTable.typeOf("endtask"))) {
      return "end" + subroutine.kind.getText();
    }
    for (String keyword : List.of("end", "endmodule")) {
      if (expected.contains(KeywordTable.typeOf(keyword))) {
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
    return wanted.equals(";") || (wanted.isEmpty() && endsPhrase && KeywordTable.isKeyword(found));
  }

  private static String kindOf(IntervalSet expected) {
    if (expected.contains(KeywordTable.typeOf("always"))) {
      return "";
    } else if (expected.contains(KeywordTable.typeOf("begin"))) {
      return "a statement";
    } else if (expected.contains(VerilogParser.StringLiteral)) {
      return "an expression";
    }
    return expected.contains(VerilogParser.Identifier) ? "a name" : "";
  }

  private InputException refusal(Token token, String construct) {
    return new InputException(
        state.at(token), "not-synthesizable", construct + " cannot be synthesised");
  }

  private InputException missingAfter(Token token, String separator) {
    return error(
        token.getStopIndex() + 1, "expected '" + separator + "' after '" + token.getText() + "'");
  }

  private InputException error(int offset, String text) {
    return new InputException(state.at(offset), "syntax", text);
  }
}
