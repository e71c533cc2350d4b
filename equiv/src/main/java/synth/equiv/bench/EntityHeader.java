package synth.equiv.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.ir.annotation.source.VhdlEntity;
import synth.ir.format.EntityText;

/**
 * The parts of a VHDL entity's text that an instance of it needs.
 *
 * @param context its library and use clauses
 * @param generics each declaration, such as {@code width : natural := 8}
 * @param ports likewise, without the mode
 */
record EntityHeader(String context, List<String> generics, List<String> ports) {
  private static final Pattern CLAUSE = Pattern.compile("(?i)\\s*(library|use|context)\\s[^;]*");

  static EntityHeader of(VhdlEntity entity) {
    EntityText text = EntityText.of(entity);
    List<String> tokens =
        text.tokens().stream().map(token -> EntityText.isSpace(token) ? " " : token).toList();
    int start = text.start();
    String context = "";
    String[] statements = String.join("", tokens.subList(0, start)).strip().split(";", 0);
    for (int at = statements.length - 1;
        at >= 0 && CLAUSE.matcher(statements[at]).matches();
        at--) {
      context = statements[at].strip() + ";\n" + context;
    }
    List<String> rest = tokens.subList(start, tokens.size());
    return new EntityHeader(
        context,
        list(rest, "generic"),
        list(rest, "port").stream()
            .map(
                port ->
                    port.replaceFirst("(?i):\\s*(in|out|inout|buffer)\\b", ":")
                        .replaceFirst("(?i)\\bbus\\b", ""))
            .toList());
  }

  /** The declarations between the brackets after a keyword. */
  private static List<String> list(List<String> tokens, String keyword) {
    List<String> declarations = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    int depth = 0;
    for (String token :
        tokens.stream()
            .dropWhile(token -> !token.equalsIgnoreCase(keyword))
            .dropWhile(token -> !token.equals("("))
            .toList()) {
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      if (depth > 1 || (depth == 1 && !token.equals(";"))) {
        current.append(token);
        continue;
      }
      declarations.add(
          current.toString().replaceFirst("(?i)^[(\\s]*((signal|constant)\\s)?", "").strip());
      current.setLength(0);
      if (depth == 0) {
        break;
      }
    }
    return declarations;
  }

  /** The names that some declarations declare. */
  static Stream<String> names(List<String> declarations) {
    return declarations.stream()
        .flatMap(text -> Pattern.compile(",").splitAsStream(text.substring(0, text.indexOf(':'))))
        .map(String::strip);
  }
}
