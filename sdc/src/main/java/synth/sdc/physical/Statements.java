package synth.sdc.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.InputException;
import synth.base.SourceFile;

/** The words of a LEF or DEF file, read one by one or up to a semicolon. */
final class Statements {
  private static final Pattern WORD = Pattern.compile("#.*|\"[^\"]*\"|;|[^\\s;]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,12}\\.?\\d*|\\.\\d+)([eE][-+]?\\d)?");

  private final SourceFile file;
  private final Matcher words;
  private String next = "";
  private int nextStart;

  /** Where the word or the statement that was read last begins, and where it ends. */
  private int start;

  private int end;

  Statements(SourceFile file) {
    this.file = file;
    words = WORD.matcher(file.text());
    advance();
  }

  private void advance() {
    do {
      boolean found = words.find();
      next = found ? words.group() : "";
      nextStart = found ? words.start() : file.text().length();
    } while (next.startsWith("#"));
  }

  /** The next word; empty at the end of the file. */
  String peek() {
    return next;
  }

  String word() {
    if (next.isEmpty()) {
      throw fault("the file ends in the middle of a statement or section");
    }
    String word = next;
    start = nextStart;
    end = start + word.length();
    advance();
    return word;
  }

  boolean accept(String keyword) {
    return next.equalsIgnoreCase(keyword) && !word().isEmpty();
  }

  /** The words before the next semicolon, which is read too. */
  List<String> statement() {
    int first = nextStart;
    List<String> all = new ArrayList<>();
    for (String word = word(); !word.equals(";"); word = word()) {
      all.add(word);
    }
    start = first;
    return all;
  }

  /** Reads on past {@code END} and a name. */
  void skipToEnd(String name) {
    boolean ended = false;
    while (!ended) {
      ended = word().equalsIgnoreCase("END") && accept(name);
    }
  }

  /** Where the next word begins. */
  int mark() {
    return nextStart;
  }

  /** The text from a {@link #mark} to the end of what was read last. */
  String textSince(int mark) {
    return file.text().substring(mark, end);
  }

  /** A word of the statement that was read last. */
  String at(List<String> statement, int index) {
    if (index >= statement.size()) {
      throw fault("the statement is incomplete");
    }
    return statement.get(index);
  }

  double number(List<String> statement, int index) {
    if (!NUMBER.matcher(at(statement, index)).matches()) {
      throw fault("expected a number, not '" + statement.get(index) + "'");
    }
    return Double.parseDouble(statement.get(index));
  }

  InputException fault(String text) {
    return fault("syntax", text);
  }

  InputException fault(String name, String text) {
    return new InputException(file.locate(start), name, text);
  }
}
