package synth.frontend.edif;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.base.Spelling;

/** Reads the nested lists of an EDIF file. */
final class FormParser {
  private static final int DEEPEST = 200;

  private final SourceFile file;
  private final String text;
  private final Map<String, String> words = new HashMap<>();
  private int at;

  private FormParser(SourceFile file) {
    this.file = file;
    text = file.text();
  }

  /** The file's one {@code edif} list. */
  static Form parse(SourceFile file) {
    FormParser parser = new FormParser(file);
    parser.skipSpace();
    if (!parser.text.startsWith("(", parser.at)) {
      throw parser.fault(parser.at, "an EDIF file starts with '(edif'");
    }
    Form root = parser.list();
    parser.skipSpace();
    if (!root.is("edif")) {
      throw root.fault("an EDIF file starts with '(edif'");
    } else if (parser.at < parser.text.length()) {
      throw parser.fault(
          parser.at, "text follows the end of the 'edif' list; is there a ')' too many above?");
    }
    return root;
  }

  private Form list() {
    Deque<Form> open = new ArrayDeque<>(List.of(openList()));
    while (true) {
      skipSpace();
      if (at >= text.length()) {
        throw open.getFirst().fault("the file ends before this list does");
      } else if (open.size() > DEEPEST) {
        throw fault(at, "lists are nested more than " + DEEPEST + " deep");
      } else if (text.charAt(at) == '(') {
        open.push(openList());
      } else if (text.charAt(at) == ')') {
        at++;
        Form closed = open.pop();
        Form compact =
            new Form(true, closed.text(), List.copyOf(closed.parts()), file, closed.offset());
        if (open.isEmpty()) {
          return compact;
        }
        open.getFirst().parts().add(compact);
      } else {
        int start = at;
        String atom = text.charAt(at) == '"' ? string() : word();
        open.getFirst().parts().add(new Form(false, atom, List.of(), file, start));
      }
    }
  }

  private Form openList() {
    int start = at++;
    skipSpace();
    return new Form(true, shared(word().toLowerCase(Locale.ROOT)), new ArrayList<>(), file, start);
  }

  private String word() {
    int start = at;
    while (at < text.length() && isWordCharacter(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw fault(
          at,
          at < text.length()
              ? "unexpected " + Spelling.describe(text.codePointAt(at))
              : "the file ends inside a list");
    }
    return shared(text.substring(start, at));
  }

  private static boolean isWordCharacter(char c) {
    return c > ' ' && c <= '~' && c != '(' && c != ')' && c != '"';
  }

  /** A netlist repeats each of its words many times. */
  private String shared(String word) {
    return words.computeIfAbsent(word, first -> first);
  }

  /** Between two percent signs stand the codes of characters. */
  private String string() {
    int end = text.indexOf('"', at + 1);
    if (end < 0) {
      throw fault(at, "this string never ends");
    }
    String[] pieces = text.substring(at + 1, end).split("%", -1);
    at = end + 1;
    StringBuilder value = new StringBuilder(pieces[0]);
    for (int piece = 1; piece < pieces.length; piece++) {
      if (piece + 1 < pieces.length && pieces[piece].matches(" *+(?:[0-9]{1,5}+ *+)++")) {
        for (String code : pieces[piece].strip().split(" +")) {
          value.append((char) Integer.parseInt(code));
        }
        value.append(pieces[++piece]);
      } else {
        value.append('%').append(pieces[piece]);
      }
    }
    return value.toString();
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private InputException fault(int offset, String message) {
    return new InputException(file.locate(offset), "syntax", message);
  }
}
