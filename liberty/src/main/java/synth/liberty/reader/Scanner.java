package synth.liberty.reader;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Spelling;

/**
 * Turns Liberty text into groups in one pass over its bytes. Most of a file is power, noise and
 * current data, so the body of any group that synthesis does not need is skipped by counting
 * braces.
 */
final class Scanner {
  private static final int MAX_DEPTH = 32;
  private static final Set<String> NEEDED =
      Set.of(
          ("library cell pin bus bundle type ff latch ff_bank latch_bank statetable timing"
                  + " cell_rise cell_fall rise_transition fall_transition rise_constraint"
                  + " fall_constraint rise_propagation fall_propagation lu_table_template"
                  + " pg_pin wire_load wire_load_selection operating_conditions"
                  + " scaling_factors")
              .split(" ", -1));

  private final LibertySource source;
  private final byte[] bytes;
  private final FloatArrayList numbers = new FloatArrayList();
  private final Map<String, String> variables;
  private int at;

  private Scanner(LibertySource source, Map<String, String> variables) {
    this.variables = variables;
    this.source = source;
    bytes = source.bytes;
    boolean byteOrderMark = bytes.length >= 3 && bytes[0] == (byte) 0xEF;
    at = byteOrderMark ? 3 : 0;
  }

  /** A group whose children are the file's top-level groups. */
  static Group scan(LibertySource source) {
    Group file = new Group("file", List.of(), source, 0);
    new Scanner(source, new HashMap<>()).statementsToEnd(file, 0);
    return file;
  }

  /** Reads a group again, with the body that was skipped. Groups inside it are skipped as ever. */
  static Group reread(LibertySource source, int offset) {
    Scanner scanner = new Scanner(source, new HashMap<>());
    scanner.at = offset;
    String kind = scanner.word();
    scanner.peek();
    Group group = new Group(kind, scanner.arguments(), source, offset);
    if (scanner.peek() == '{') {
      scanner.at++;
      scanner.statementsToBrace(group, 1);
    }
    return group;
  }

  private void statementsToEnd(Group parent, int depth) {
    while (skipSpace()) {
      statement(parent, depth);
    }
  }

  private void statement(Group parent, int depth) {
    if (bytes[at] == ';') {
      at++;
      return;
    }
    int start = at;
    String name = word();
    byte next = peek();
    if (next == ':') {
      at++;
      parent.attributes.put(name, substituted());
    } else if (next == '=') {
      at++;
      variables.put(name, substituted());
    } else if (next != '(') {
      throw error(at, "expected ':' or '(' after '" + name + "'");
    } else if (name.equals("values") || name.startsWith("index_")) {
      parent.numberLists.put(name, numberList());
    } else if (depth > MAX_DEPTH) {
      throw error(start, "groups or included files are nested too deeply");
    } else {
      Group group = new Group(name, arguments(), source, start);
      if (name.equals("include_file")) {
        include(group, parent, depth + 1);
        return;
      }
      parent.children.add(group);
      if (skipSpace() && bytes[at] == '{') {
        at++;
        body(group, depth + 1);
      }
    }
  }

  private void body(Group group, int depth) {
    if (NEEDED.contains(group.kind)) {
      statementsToBrace(group, depth);
    } else {
      skipBody();
    }
  }

  private void statementsToBrace(Group group, int depth) {
    while (peek() != '}') {
      statement(group, depth);
    }
    at++;
  }

  private void include(Group statement, Group parent, int depth) {
    try {
      Path path = source.path.resolveSibling(statement.name());
      LibertySource included = new LibertySource(path, InputFiles.read(path, statement.location()));
      source.included.add(included);
      new Scanner(included, variables).statementsToEnd(parent, depth);
    } catch (InvalidPathException e) {
      throw statement.fault("'" + statement.name() + "' is not a file name");
    }
  }

  private void skipBody() {
    for (int open = 1; open > 0; at++) {
      if (at >= bytes.length) {
        throw truncated();
      }
      byte next = bytes[at];
      if (next == '"') {
        at = closingQuote();
      } else if (next == '{') {
        open++;
      } else if (next == '}') {
        open--;
      } else if (next == '/' && skipComment()) {
        at--;
      }
    }
  }

  private int closingQuote() {
    for (int end = at + 1; end < bytes.length; end++) {
      if (bytes[end] == '"' && bytes[end - 1] != '\\') {
        return end;
      }
    }
    throw truncated();
  }

  /** A value, in which a bare name may be that of a variable set by {@code NAME = VALUE}. */
  private String substituted() {
    boolean bare = peek() != '"';
    String value = value();
    return bare ? variables.getOrDefault(value, value) : value;
  }

  /** A simple attribute's value, which ends at a semicolon or, where that is missing, its line. */
  private String value() {
    if (peek() == '"') {
      return quoted();
    }
    refusePasted();
    int start = at;
    while (at < bytes.length && bytes[at] != ';' && bytes[at] != '}' && !startsComment()) {
      if (bytes[at] == '\\') {
        skipSpace();
      } else if (bytes[at] == '\n') {
        break;
      } else {
        at++;
      }
    }
    return text(start, at).strip();
  }

  private List<String> arguments() {
    List<String> arguments = new ArrayList<>(2);
    at++;
    for (byte next = peek(); next != ')'; next = peek()) {
      if (next == ',') {
        at++;
      } else {
        arguments.add(next == '"' ? quoted() : argumentWord());
      }
    }
    at++;
    return arguments;
  }

  /** A bare argument, which may be a range of bus bits such as {@code D[3:0]}. */
  private String argumentWord() {
    StringBuilder argument = new StringBuilder(word());
    while (at < bytes.length && bytes[at] == ':') {
      at++;
      argument.append(':').append(word());
    }
    return argument.toString();
  }

  /** All numbers up to the closing bracket. Anything that is no number becomes NaN. */
  private float[] numberList() {
    numbers.clear();
    at++;
    for (byte next = peek(); next != ')'; next = peek()) {
      if (next == ',' || next == '"') {
        at++;
      } else {
        numbers.add(number());
      }
    }
    at++;
    return numbers.toFloatArray();
  }

  private float number() {
    int start = at;
    double digits = 0;
    double scale = bytes[at] == '-' ? -1 : 1;
    at += bytes[at] == '-' || bytes[at] == '+' ? 1 : 0;
    for (boolean fraction = false; at < bytes.length; at++) {
      byte next = bytes[at];
      if (next >= '0' && next <= '9') {
        digits = digits * 10 + (next - '0');
        scale = fraction ? scale * 10 : scale;
      } else if (next == '.' && !fraction) {
        fraction = true;
      } else if (at > start && endsWord(next)) {
        return (float) (digits / scale);
      } else {
        break;
      }
    }
    at = start;
    try {
      return Float.parseFloat(word());
    } catch (NumberFormatException e) {
      return Float.NaN;
    }
  }

  private String word() {
    int start = at;
    while (at < bytes.length && !endsWord(bytes[at]) && !startsComment()) {
      refusePasted();
      at++;
    }
    if (at == bytes.length) {
      throw truncated();
    }
    if (at == start) {
      throw error(at, "unexpected " + Spelling.describe(bytes[at] & 0xFF));
    }
    return new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
  }

  /** A curly quote or a no-break space would silently become part of a name. */
  private void refusePasted() {
    if (bytes[at] < 0 && (at == 0 || bytes[at - 1] >= 0)) {
      int end = at;
      while (end < bytes.length && bytes[end] < 0) {
        end++;
      }
      String found = InputFiles.decode(Arrays.copyOfRange(bytes, at, end));
      if (!found.isEmpty() && Spelling.isLookAlike(found.charAt(0))) {
        throw error(at, "unexpected " + Spelling.describe(found.charAt(0)));
      }
    }
  }

  private static boolean endsWord(byte next) {
    return switch (next) {
      case '(', ')', '{', '}', ':', ';', ',', '"', '\\' -> true;
      default -> next >= 0 && next <= ' ';
    };
  }

  private String quoted() {
    int start = at + 1;
    at = closingQuote() + 1;
    return text(start, at - 1);
  }

  /** Some bytes as text, with line continuations removed. */
  private String text(int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    return text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\[ \t\r]*\n|\\\\\"", "");
  }

  /** The next byte that matters, in a place where the file must go on. */
  private byte peek() {
    if (!skipSpace()) {
      throw truncated();
    }
    return bytes[at];
  }

  /** Skips blanks, comments and line continuations, and tells whether anything follows. */
  private boolean skipSpace() {
    while (at < bytes.length) {
      byte next = bytes[at];
      if ((next >= 0 && next <= ' ') || next == '\\') {
        at++;
      } else if (next != '/' || !skipComment()) {
        return true;
      }
    }
    return false;
  }

  private boolean startsComment() {
    return bytes[at] == '/'
        && at + 1 < bytes.length
        && (bytes[at + 1] == '*' || bytes[at + 1] == '/');
  }

  private boolean skipComment() {
    if (!startsComment()) {
      return false;
    }
    if (bytes[at + 1] == '/') {
      while (at < bytes.length && bytes[at] != '\n') {
        at++;
      }
      return true;
    }
    for (at += 3; at < bytes.length; at++) {
      if (bytes[at] == '/' && bytes[at - 1] == '*') {
        at++;
        return true;
      }
    }
    throw truncated();
  }

  private InputException truncated() {
    int last = bytes.length - 1;
    while (last > 0 && bytes[last] <= ' ') {
      last--;
    }
    return error(last, "the Liberty file ends in the middle of a definition; is it truncated?");
  }

  private InputException error(int offset, String text) {
    return new InputException(source.locate(offset), "liberty-syntax", text);
  }
}
