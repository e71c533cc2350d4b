package synth.frontend.verilog.parse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;
import synth.base.Spelling;
import synth.frontend.directive.DirectiveComment;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.preprocess.ExpandedText;
import synth.frontend.verilog.preprocess.Lexical;

/**
 * Cuts preprocessed text into tokens. Attributes and directive comments go to {@link Directives}.
 * What is no token becomes an {@code Invalid} one, whose text says what is wrong.
 */
final class VerilogScanner implements TokenSource {
  private static final Set<String> TIME_UNITS = Set.of("s", "ms", "us", "ns", "ps", "fs", "step");

  private final ExpandedText source;
  private final String text;
  private final Directives directives;
  private final boolean forceSystemVerilog;

  /** One copy of each name, since a netlist repeats few names very often. */
  private final Map<String, String> spellings = new HashMap<>();

  private int position;
  private int previousStart = -1;
  private int previousEnd;
  private String previousText = "";
  private boolean inTable;

  /** Whether only names have followed a {@code typedef}. */
  private boolean inTypedef;

  VerilogScanner(ExpandedText source, Directives directives, boolean forceSystemVerilog) {
    this.source = source;
    this.directives = directives;
    this.forceSystemVerilog = forceSystemVerilog;
    text = source.text();
  }

  /** Whether a line ends between two offsets. */
  boolean lineEndsBetween(int from, int to) {
    for (int offset = from; offset < to; offset++) {
      if (text.charAt(offset) == '\n') {
        return true;
      }
    }
    return false;
  }

  @Override
  public Token nextToken() {
    skipSpace();
    int start = position;
    directives.anchorWaiting(start);
    CommonToken token = position < text.length() ? scan() : new CommonToken(Token.EOF, "");
    token.setStartIndex(start);
    token.setStopIndex(position - 1);
    previousStart = start;
    previousEnd = position;
    previousText = token.getText();
    inTypedef =
        previousText.equals("typedef")
            || (inTypedef
                && (token.getType() == VerilogParser.Identifier || previousText.equals("::")));
    return token;
  }

  private char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : 0;
  }

  private int afterBlanks(int offset) {
    int end = offset;
    while (end < text.length() && Character.isWhitespace(at(end)) && at(end) <= ' ') {
      end++;
    }
    return end;
  }

  private void skipSpace() {
    while (true) {
      position = afterBlanks(position);
      char second = at(position + 1);
      if (at(position) == '/' && (second == '/' || second == '*')) {
        comment(second == '*');
      } else if (at(position) != '(' || second != '*' || inTable || !attribute()) {
        return;
      }
    }
  }

  private void comment(boolean block) {
    int start = position;
    int close = text.indexOf(block ? "*/" : "\n", start + 2);
    position = close < 0 ? text.length() : block ? close + 2 : close;
    DirectiveComment directive = Lexical.directiveIn(text, start, position).orElse(null);
    if (directive != null) {
      boolean trails = previousStart >= 0 && !lineEndsBetween(previousEnd, start);
      directives.addComment(
          directive, source.locate(start), trails ? previousStart : Directives.NEXT_TOKEN);
    }
  }

  private boolean attribute() {
    if (at(afterBlanks(position + 2)) == ')') {
      return false;
    }
    for (int end = position + 2;
        end < text.length();
        end = at(end) == '"' ? stringEnd(end) : end + 1) {
      if (text.startsWith("*)", end)) {
        directives.addAttributes(text.substring(position + 2, end), source.locate(position));
        position = end + 2;
        return true;
      }
    }
    return false;
  }

  private CommonToken scan() {
    char first = at(position);
    if (inTable && !text.startsWith("endtable", position)) {
      return tableRow();
    } else if (Lexical.isNameStart(first)) {
      return word();
    } else if (Lexical.isDigit(first) || (first == '\'' && baseEnd(position) > 0)) {
      return number();
    } else if (first == '\\') {
      int start = ++position;
      while (at(position) > ' ') {
        position++;
      }
      return start == position
          ? invalid("a backslash must start a name")
          : new CommonToken(VerilogParser.Identifier, spelling(start));
    } else if (first == '$' && Lexical.isNamePart(at(position + 1))) {
      return upTo(nameEnd(position), VerilogParser.SystemName);
    } else if (first == '"') {
      int end = stringEnd(position);
      boolean closed = end > position + 1 && at(end - 1) == '"';
      CommonToken string = upTo(end, VerilogParser.StringLiteral);
      return closed ? string : invalid("this string is never closed");
    } else if (first == '\'' && "01xXzZ".indexOf(at(position + 1)) >= 0) {
      return upTo(position + 2, VerilogParser.FillNumber);
    }
    return first == '#' && (inTypedef || precedesClassScope())
        ? upTo(position + 1, VerilogParser.Specialization)
        : operator();
  }

  /** Whether the brackets after this {@code #} are followed by {@code ::}. */
  private boolean precedesClassScope() {
    int end = afterBlanks(position + 1);
    if (at(end) != '(') {
      return false;
    }
    for (int depth = 0; end < text.length() && at(end) != ';'; end++) {
      depth += at(end) == '(' ? 1 : at(end) == ')' ? -1 : 0;
      if (depth == 0) {
        return text.startsWith("::", afterBlanks(end + 1));
      }
    }
    return false;
  }

  private String spelling(int start) {
    String found = text.substring(start, position);
    String earlier = spellings.putIfAbsent(found, found);
    return earlier == null ? found : earlier;
  }

  private CommonToken upTo(int end, int type) {
    int start = position;
    position = end;
    return new CommonToken(type, spelling(start));
  }

  private static CommonToken invalid(String complaint) {
    return new CommonToken(VerilogParser.Invalid, complaint);
  }

  private int nameEnd(int start) {
    int end = start;
    while (Lexical.isNamePart(at(end))) {
      end++;
    }
    return end;
  }

  private int stringEnd(int start) {
    int end = start + 1;
    while (end < text.length() && at(end) != '"' && at(end) != '\n') {
      end += at(end) == '\\' ? 2 : 1;
    }
    return Math.min(end + 1, text.length());
  }

  private boolean isSystemVerilog() {
    return forceSystemVerilog || source.settingsAt(position).systemVerilog();
  }

  private CommonToken word() {
    CommonToken token = upTo(nameEnd(position), VerilogParser.Identifier);
    String word = token.getText();
    int keyword = KeywordTable.typeOf(word);
    // Old designs use "config" as a name; as a keyword it can only stand between modules.
    boolean oldName = word.equals("config") && !previousText.matches("|endmodule|endconfig");
    if (keyword != Token.INVALID_TYPE
        && !oldName
        && (KeywordTable.isVerilogKeyword(word) || isSystemVerilog())) {
      token.setType(keyword);
      inTable = word.equals("table");
    }
    return token;
  }

  private CommonToken tableRow() {
    StringBuilder row = new StringBuilder();
    while (position < text.length()
        && at(position) != ';'
        && !text.startsWith("endtable", position)) {
      row.append(at(position++));
      skipSpace();
    }
    if (at(position) != ';') {
      inTable = false;
      return invalid("this row of the table has no ';'");
    }
    position++;
    return new CommonToken(VerilogParser.TableRow, row.toString());
  }

  private int digitsEnd(int start) {
    int end = start;
    while (Lexical.isDigit(at(end)) || at(end) == '_') {
      end++;
    }
    return end;
  }

  /** The end of a base such as {@code 'sh} at this offset, or 0 if there is none. */
  private int baseEnd(int start) {
    int letter = Character.toLowerCase(at(start + 1)) == 's' ? start + 2 : start + 1;
    return at(start) == '\'' && "bodhBODH".indexOf(at(letter)) >= 0 ? letter + 1 : 0;
  }

  private CommonToken number() {
    int end = digitsEnd(position);
    // In "#1 'b0" the first number is a delay, not a size.
    int base = baseEnd(previousText.equals("#") ? end : afterBlanks(end));
    if (base > 0) {
      int digits = afterBlanks(base);
      boolean decimal = Character.toLowerCase(at(base - 1)) == 'd' && at(digits) != '?';
      end = digits;
      while (Lexical.isNamePart(at(end)) || (at(end) == '?' && !decimal)) {
        end++;
      }
      return upTo(end, VerilogParser.Number);
    }
    int whole = end;
    if (at(end) == '.' && Lexical.isDigit(at(end + 1))) {
      end = digitsEnd(end + 1);
    }
    int exponent = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
    if (Character.toLowerCase(at(end)) == 'e' && Lexical.isDigit(at(exponent))) {
      end = digitsEnd(exponent);
    } else if (Lexical.isNameStart(at(end))
        && TIME_UNITS.contains(text.substring(end, nameEnd(end)))) {
      end = nameEnd(end);
    }
    return upTo(end, end == whole ? VerilogParser.Number : VerilogParser.RealNumber);
  }

  private CommonToken operator() {
    int longest = "(),;[]{}".indexOf(at(position)) >= 0 ? 1 : KeywordTable.LONGEST_OPERATOR;
    for (int end = Math.min(position + longest, text.length()); end > position; end--) {
      String spelling = text.substring(position, end);
      int type = KeywordTable.typeOf(spelling);
      if (type != Token.INVALID_TYPE && !isTwoSigns(spelling)) {
        position = end;
        return new CommonToken(type, spelling);
      }
    }
    int character = text.codePointAt(position);
    position += Character.charCount(character);
    return invalid("the character " + Spelling.describe(character) + " cannot stand here");
  }

  /** In Verilog, {@code a--b} subtracts a negated operand. */
  private boolean isTwoSigns(String spelling) {
    return (spelling.equals("--") || spelling.equals("++"))
        && !isSystemVerilog()
        && ");".indexOf(at(afterBlanks(position + 2))) < 0;
  }

  @Override
  public int getLine() {
    return source.locate(position).line();
  }

  @Override
  public int getCharPositionInLine() {
    return source.locate(position).column() - 1;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }

  @Override
  public String getSourceName() {
    return source.locate(0).fileAndLine();
  }

  @Override
  public void setTokenFactory(TokenFactory<?> factory) {
    throw new UnsupportedOperationException("the scanner makes its own tokens");
  }

  @Override
  public TokenFactory<?> getTokenFactory() {
    return CommonTokenFactory.DEFAULT;
  }
}
