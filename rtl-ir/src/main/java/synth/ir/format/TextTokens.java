package synth.ir.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.text.StringEscapeUtils;
import synth.base.InputException;
import synth.base.SourceFile;

/** The words, strings and punctuation of the text form, with a position among them. */
final class TextTokens {
  static final String END = "";

  private static final int RECENT_TOKENS = 1 << 12;

  private final SourceFile file;
  private final List<String> tokens = new ArrayList<>();
  private final IntArrayList offsets = new IntArrayList();
  private final BitSet firstInLine = new BitSet();

  /** Tokens by their hash. Most repeat, and a chip's cells are to share the names of their pins. */
  private final String[] recent = new String[RECENT_TOKENS];

  private final Map<String, String> unquoted = new HashMap<>();
  private int position;

  /** The cache reads whole chips back, which a regular expression would scan far more slowly. */
  TextTokens(SourceFile file) {
    this.file = file;
    char[] text = file.text().toCharArray();
    for (int start = 0, end; start < text.length; start = end) {
      char first = text[start];
      end = endOfToken(text, start);
      if (first == '\n') {
        firstInLine.set(tokens.size());
      } else if (first != '#' && !Character.isWhitespace(first)) {
        tokens.add(token(text, start, end));
        offsets.add(start);
      }
    }
    offsets.add(text.length);
  }

  private String token(char[] text, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 31 * hash + text[at];
    }
    int slot = hash & (RECENT_TOKENS - 1);
    String known = recent[slot];
    if (known == null || known.length() != end - start || !file.text().startsWith(known, start)) {
      recent[slot] = file.text().substring(start, end);
    }
    return recent[slot];
  }

  /** The end of a comment, a string, a word or a single character. */
  private static int endOfToken(char[] text, int start) {
    char first = text[start];
    int end = start + 1;
    if (first == '#') {
      while (end < text.length && text[end] != '\n') {
        end++;
      }
    } else if (first == '"') {
      while (end < text.length && text[end] != '"' && text[end] != '\n') {
        end += text[end] == '\\' && end + 1 < text.length && text[end + 1] != '\n' ? 2 : 1;
      }
      return end < text.length && text[end] == '"' ? end + 1 : start + 1;
    } else if (first == '%' || isInWord(first)) {
      while (end < text.length && isInWord(text[end])) {
        end++;
      }
    }
    return end;
  }

  private static boolean isInWord(char each) {
    return (each >= 'a' && each <= 'z')
        || (each >= '0' && each <= '9')
        || (each >= 'A' && each <= 'Z')
        || each == '_'
        || each == '.'
        || each == '+'
        || each == '-';
  }

  static String quote(String text) {
    boolean isPlain = true;
    for (int at = 0; at < text.length(); at++) {
      char each = text.charAt(at);
      isPlain &= each >= ' ' && each <= '~' && each != '"' && each != '\\';
    }
    return '"' + (isPlain ? text : StringEscapeUtils.escapeJava(text)) + '"';
  }

  String peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead) : END;
  }

  boolean isAt(String token) {
    return peek(0).equals(token);
  }

  /** Whether the token so far ahead is the first of its line. */
  boolean startsLine(int ahead) {
    int index = position + ahead;
    return index >= tokens.size() || firstInLine.get(index);
  }

  /** Whether no space stands before the token so far ahead. */
  boolean isTouching(int ahead) {
    int index = position + ahead;
    return index < tokens.size()
        && offsets.getInt(index) == offsets.getInt(index - 1) + tokens.get(index - 1).length();
  }

  boolean accept(String token) {
    boolean found = isAt(token);
    if (found && position < tokens.size()) {
      position++;
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw fault(token.equals(END) ? "the end of the text" : "'" + token + "'");
    }
  }

  /** The next token, converted by a function that refuses with an IllegalArgumentException. */
  <T> T next(String wanted, Function<String, T> convert) {
    if (isAt(END)) {
      throw fault(wanted);
    }
    try {
      T converted = convert.apply(peek(0));
      position++;
      return converted;
    } catch (IllegalArgumentException refused) {
      throw fault(wanted);
    }
  }

  int integer() {
    return next("a number", Integer::parseInt);
  }

  /** A string in quotes, or a bare word. */
  String string() {
    String known = unquoted.get(peek(0));
    if (known != null) {
      position++;
      return known;
    }
    String token = peek(0);
    String text = next("a string", TextTokens::unquote);
    unquoted.put(token, text);
    return text;
  }

  private static String unquote(String token) {
    if (token.length() > 1 && token.startsWith("\"")) {
      String inner = token.substring(1, token.length() - 1);
      return inner.indexOf('\\') < 0 ? inner : StringEscapeUtils.unescapeJava(inner);
    } else if (!Character.isLetter(token.charAt(0))) {
      throw new IllegalArgumentException(token);
    }
    return token;
  }

  InputException fault(String wanted) {
    return new InputException(
        file.locate(offsets.getInt(position)),
        "syntax",
        "expected " + wanted + (isAt(END) ? ", but the text ends" : ", not " + peek(0)));
  }
}
