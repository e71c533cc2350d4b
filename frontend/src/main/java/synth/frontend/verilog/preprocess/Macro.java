package synth.frontend.verilog.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;

/** A text macro. One without parentheses has null parameters. */
record Macro(@Nullable List<Parameter> parameters, String body) {
  /** A formal argument. */
  record Parameter(String name, @Nullable String fallback) {}

  static Macro of(String body) {
    return new Macro(null, body);
  }

  /** Reads what follows the name in a definition. */
  static Macro read(TextCursor cursor) {
    List<Parameter> parameters = null;
    if (cursor.accept("(")) {
      parameters = new ArrayList<>();
      for (String entry : cursor.list(',', ')')) {
        String[] sides = entry.replace("\\\n", " ").split("=", 2);
        if (!sides[0].isBlank()) {
          parameters.add(
              new Parameter(sides[0].strip(), sides.length > 1 ? sides[1].strip() : null));
        }
      }
    }
    return new Macro(parameters, readBody(cursor));
  }

  /** Reads to the end of a definition, which may be continued over lines. */
  static String readBody(TextCursor cursor) {
    StringBuilder body = new StringBuilder();
    boolean quoted = false;
    cursor.skipBlanks();
    while (!cursor.atEnd() && cursor.peek() != '\n') {
      int start = cursor.position();
      if (cursor.accept("`\"")) {
        quoted = !quoted;
        body.append(cursor.since(start));
      } else if (cursor.accept("`\\`\"") || cursor.accept("``") || (quoted && cursor.accept("/"))) {
        body.append(cursor.since(start));
      } else if (cursor.accept("\\")) {
        cursor.skipBlanks();
        body.append(cursor.accept("\n") ? "\n" : cursor.since(start));
      } else if (cursor.at("//")) {
        cursor.skipLine();
        String comment = cursor.since(start).stripTrailing();
        if (comment.endsWith("\\") && cursor.accept("\n")) {
          body.append('\n');
        }
      } else {
        cursor.step();
        body.append(cursor.since(start));
      }
    }
    return body.indexOf("\\") >= 0 ? body + " " : body.toString().stripTrailing();
  }

  /** The body with the actual arguments in place. */
  String expand(String name, List<String> actuals, TextCursor use, int offset) {
    if (parameters == null && body.indexOf('`') < 0) {
      return body;
    }
    Map<String, String> bound = bind(name, actuals, use.locate(offset));
    StringBuilder result = new StringBuilder();
    TextCursor cursor = use.replacement(body, offset);
    boolean quoted = false;
    while (!cursor.atEnd()) {
      int start = cursor.position();
      if (cursor.accept("`\\`\"")) {
        result.append("\\\"");
      } else if (cursor.accept("`\"")) {
        // Left for the preprocessor, which expands the macros inside such a string.
        result.append("`\"");
        quoted = !quoted;
      } else if (Lexical.isNamePart(cursor.peek())) {
        String word = cursor.word();
        result.append(bound.getOrDefault(word, word));
      } else if (cursor.accept("\\") || (quoted && cursor.accept("/"))) {
        result.append(cursor.since(start));
      } else if (cursor.accept("``")) {
        // The preprocessor decides whether this ends a macro's name or extends it.
        result.append(endsInMacroName(result) ? "``" : "");
      } else {
        cursor.step();
        result.append(cursor.since(start));
      }
    }
    return result.toString();
  }

  private static boolean endsInMacroName(StringBuilder text) {
    int start = text.length();
    while (start > 0 && Lexical.isNamePart(text.charAt(start - 1))) {
      start--;
    }
    return start > 0 && start < text.length() && text.charAt(start - 1) == '`';
  }

  private Map<String, String> bind(String name, List<String> actuals, Location location) {
    List<Parameter> formals = parameters == null ? List.of() : parameters;
    Map<String, String> bound = new HashMap<>();
    boolean fits = actuals.size() <= formals.size() || actuals.equals(List.of(""));
    for (int index = 0; index < formals.size(); index++) {
      String fallback = formals.get(index).fallback();
      String actual = index < actuals.size() ? actuals.get(index) : "";
      fits &= index < actuals.size() || fallback != null;
      bound.put(
          formals.get(index).name(), actual.isEmpty() && fallback != null ? fallback : actual);
    }
    if (!fits) {
      throw new InputException(
          location,
          "macro-arguments",
          "macro '" + name + "' takes " + formals.size() + " arguments, not " + actuals.size());
    }
    return bound;
  }
}
