package synth.frontend.vhdl.syntax;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import synth.base.Diagnostic;
import synth.base.Diagnostic.Severity;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser;

/** Puts a parser's failure into a user's words, naming the usual slips. */
final class SyntaxErrors {
  private static final int MAX_LISTED = 4;

  private SyntaxErrors() {}

  static Diagnostic describe(RecognitionException fault, TokenStream stream, Edition edition) {
    Token found = fault.getOffendingToken();
    Token previous = stream.get(Math.max(0, found.getTokenIndex() - 1));
    // After a look ahead, the parser's state is that of an earlier token and says nothing of this.
    boolean lookedAhead =
        fault instanceof NoViableAltException none && none.getStartToken() != found;
    IntervalSet expected = lookedAhead ? new IntervalSet() : fault.getExpectedTokens();
    boolean newLine = found.getLine() > previous.getLine();
    if (newLine
        && (expected.contains(VhdlParser.SEMICOLON) || (lookedAhead && endsPhrase(previous)))) {
      Location end = Tokens.locate(previous);
      int column = end.column() + previous.getText().length();
      return error(
          new Location(end.file(), end.line(), column), "expected ';' before " + quote(found));
    } else if (previous.getType() == VhdlParser.SEMICOLON
        && found.getType() == VhdlParser.CLOSE_PAREN) {
      return error(Tokens.locate(previous), "the last item of a list has no ';' after it");
    }
    String text =
        expected.isNil() || expected.size() > MAX_LISTED
            ? "unexpected " + quote(found)
            : "expected " + list(expected.toList()) + " before " + quote(found);
    return error(Tokens.locate(found), text + hint(found, previous, expected, edition));
  }

  private static boolean endsPhrase(Token token) {
    return switch (token.getType()) {
      case VhdlParser.IDENTIFIER,
          VhdlParser.CLOSE_PAREN,
          VhdlParser.NUMBER,
          VhdlParser.CHARACTER,
          VhdlParser.STRING,
          VhdlParser.BIT_STRING ->
          true;
      default -> false;
    };
  }

  private static String hint(Token found, Token previous, IntervalSet expected, Edition edition) {
    if (found.getType() == VhdlParser.EQUAL) {
      return switch (previous.getType()) {
        case VhdlParser.EQUAL -> "; equality is written '='";
        case VhdlParser.BAR -> "; inequality is written '/='";
        default -> "; assignment is written '<=' or ':='";
      };
    } else if (found.getText().equals("!")) {
      return "; VHDL has 'not' and '/='";
    } else if (previous.getText().equalsIgnoreCase("elseif")) {
      return "; did you mean 'elsif'?";
    } else if (expected.contains(VhdlParser.IF) && previous.getType() == VhdlParser.END) {
      return "; an 'if' is still open, perhaps from 'else if' in place of 'elsif'";
    } else if (Edition.isReservedWord(found.getType())
        && expected.contains(VhdlParser.IDENTIFIER)
        && expected.size() <= MAX_LISTED) {
      return "; it is a reserved word";
    }
    boolean newer = Edition.VHDL_2008.tokenType(previous.getText()) != previous.getType();
    return newer && previous.getType() == VhdlParser.IDENTIFIER && !edition.has2008()
        ? "; " + quote(previous) + " needs a later edition of VHDL"
        : "";
  }

  private static String list(List<Integer> types) {
    return String.join(" or ", types.stream().map(SyntaxErrors::name).toList());
  }

  private static String name(int type) {
    String shown = VhdlParser.VOCABULARY.getDisplayName(type).toLowerCase(Locale.ROOT);
    if (type == VhdlParser.IDENTIFIER) {
      return "a name";
    }
    return Edition.isReservedWord(type) ? "'" + shown + "'" : shown.replace('_', ' ');
  }

  private static String quote(Token token) {
    return token.getType() == Token.EOF ? "the end of the file" : "'" + token.getText() + "'";
  }

  private static Diagnostic error(Location location, String text) {
    return new Diagnostic(Severity.ERROR, location, "syntax", text);
  }
}
