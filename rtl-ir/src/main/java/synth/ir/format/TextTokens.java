package synth.ir.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import synth.base.InputException;
import synth.base.SourceFile;

/** The words, strings and punctuation of the text form, with a position among them. */
final class TextTokens {
  static final String END = "";

  private static final Pattern TOKEN =
      Pattern.compile("#.*|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|%?[\\w.+-]+|\\S");

  private final SourceFile file;
  private final List<String> tokens = new ArrayList<>();
  private final IntArrayList offsets = new IntArrayList();
  private int position;

  TextTokens(SourceFile file) {
    this.file = file;
    for (Matcher matcher = TOKEN.matcher(file.text()); matcher.find(); ) {
      if (!matcher.group().startsWith("#")) {
        tokens.add(matcher.group());
        offsets.add(matcher.start());
      }
    }
    offsets.add(file.text().length());
  }

  static String quote(String text) {
    boolean isPlain =
        text.chars().allMatch(each -> each >= ' ' && each <= '~' && each != '"' && each != '\\');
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
    return index >= tokens.size() || lineOf(index) > lineOf(index - 1);
  }

  /** Whether no space stands before the token so far ahead. */
  boolean isTouching(int ahead) {
    int index = position + ahead;
    return index < tokens.size()
        && offsets.getInt(index) == offsets.getInt(index - 1) + tokens.get(index - 1).length();
  }

  private int lineOf(int index) {
    return file.locate(offsets.getInt(index)).line();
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
    return next(
        "a string",
        token -> {
          if (token.length() > 1 && token.startsWith("\"")) {
            String inner = token.substring(1, token.length() - 1);
            return inner.indexOf('\\') < 0 ? inner : StringEscapeUtils.unescapeJava(inner);
          } else if (!Character.isLetter(token.charAt(0))) {
            throw new IllegalArgumentException(token);
          }
          return token;
        });
  }

  InputException fault(String wanted) {
    return new InputException(
        file.locate(offsets.getInt(position)),
        "syntax",
        "expected " + wanted + (isAt(END) ? ", but the text ends" : ", not " + peek(0)));
  }
}
