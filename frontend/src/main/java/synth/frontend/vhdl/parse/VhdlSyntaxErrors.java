package synth.frontend.vhdl.parse;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostic.Severity;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceListContext;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.Tokens;

/** Puts a parser's failure into a user's words, naming the usual slips. */
final class VhdlSyntaxErrors {
  private static final int MAX_LISTED = 4;

  /** The words that follow {@code end}, each of which also opens what it closes. */
  private static final Set<Integer> CLOSED =
      Set.of(
          VhdlParser.IF,
          VhdlParser.CASE,
          VhdlParser.LOOP,
          VhdlParser.PROCESS,
          VhdlParser.GENERATE,
          VhdlParser.RECORD,
          VhdlParser.BLOCK,
          VhdlParser.COMPONENT);

  /** Words whose misspellings parse as names for a while. */
  private static final List<String> OPENERS =
      List.of(
          "architecture",
          "begin",
          "component",
          "constant",
          "entity",
          "library",
          "process",
          "signal",
          "variable");

  private VhdlSyntaxErrors() {}

  static Diagnostic describe(RecognitionException fault, TokenStream stream, Edition edition) {
    Token found = fault.getOffendingToken();
    Token previous = stream.get(Math.max(0, found.getTokenIndex() - 1));
    // After a look ahead, the parser's state is that of an earlier token and says nothing of this.
    boolean lookedAhead =
        fault instanceof NoViableAltException none && none.getStartToken() != found;
    IntervalSet expected = lookedAhead ? new IntervalSet() : fault.getExpectedTokens();
    Diagnostic slip = slip(fault, stream, expected);
    if (slip != null) {
      return slip;
    }
    boolean newLine = found.getLine() > previous.getLine();
    if (newLine
        && (expected.contains(VhdlParser.SEMICOLON) || (lookedAhead && endsPhrase(previous)))) {
      return error(after(previous), "expected ';' before " + quote(found));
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

  /** A mistake that lies before the token at which the parser stopped, if it is a usual one. */
  private static @Nullable Diagnostic slip(
      RecognitionException fault, TokenStream stream, IntervalSet expected) {
    Token found = fault.getOffendingToken();
    int at = found.getTokenIndex();
    Token previous = stream.get(Math.max(0, at - 1));
    ParserRuleContext rule = (ParserRuleContext) fault.getCtx();
    if (previous.getType() == VhdlParser.END && expected.size() <= 2) {
      for (int closed : expected.toList()) {
        if (CLOSED.contains(closed)) {
          return unclosed(closed, rule.getStart(), previous, stream);
        }
      }
    } else if (rule instanceof InterfaceListContext
        && found.getType() == VhdlParser.COLON
        && previous.getLine() > stream.get(at - 2).getLine()) {
      return error(after(stream.get(at - 2)), "expected ';' before " + quote(previous));
    } else if (found.getType() == VhdlParser.PORT
        && previous.getType() == VhdlParser.SEMICOLON
        && stream.get(at + 1).getType() == VhdlParser.MAP) {
      return error(Tokens.locate(previous), "there is no ';' between a generic map and a port map");
    }
    int start = at;
    while (start > 0 && stream.get(start - 1).getLine() == previous.getLine()) {
      start--;
    }
    for (Token first : List.of(found, stream.get(start))) {
      String near =
          first.getType() == VhdlParser.IDENTIFIER && !isAssigned(first, stream)
              ? Spelling.suggestion(first.getText(), OPENERS)
              : "";
      if (!near.isEmpty()) {
        return error(Tokens.locate(first), "unexpected " + quote(first) + near);
      }
    }
    return null;
  }

  private static boolean isAssigned(Token name, TokenStream stream) {
    return stream.get(name.getTokenIndex() + 1).getText().matches("<=|:=?|=>|,");
  }

  private static Diagnostic unclosed(int closed, Token opening, Token end, TokenStream stream) {
    String word = VhdlParser.VOCABULARY.getSymbolicName(closed).toLowerCase(Locale.ROOT);
    String hint = "";
    for (int at = opening.getTokenIndex(); at < end.getTokenIndex(); at++) {
      Token token = stream.get(at);
      if (token.getText().equalsIgnoreCase("end" + word)) {
        return error(Tokens.locate(token), quote(token) + " is written 'end " + word + "'");
      } else if (closed == VhdlParser.IF
          && token.getType() == VhdlParser.ELSE
          && stream.get(at + 1).getType() == VhdlParser.IF) {
        hint = "; did you mean 'elsif' on line " + token.getLine() + "?";
      }
    }
    return error(
        Tokens.locate(end),
        "expected 'end "
            + word
            + "' here, to close the '"
            + word
            + "' on line "
            + opening.getLine()
            + hint);
  }

  private static Location after(Token token) {
    Location start = Tokens.locate(token);
    return new Location(start.file(), start.line(), start.column() + token.getText().length());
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
    } else if (found.getText().equals("/") && found.getLine() > previous.getLine()) {
      return "; a comment starts with '--'";
    } else if (expected.contains(VhdlParser.GENERATE)
        && found.getText().matches("(?i)then|loop|is")) {
      return "; without it, this statement belongs in a process";
    } else if (expected.contains(VhdlParser.CLOSE_PAREN)
        && found.getType() == VhdlParser.SEMICOLON) {
      return "; or ',' if the list goes on";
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
    return String.join(" or ", types.stream().map(VhdlSyntaxErrors::name).toList());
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
