package synth.ir.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import synth.ir.Port;
import synth.ir.annotation.source.VhdlEntity;

/** The declaration of a {@link VhdlEntity}, as tokens that together are its text. */
public record EntityText(VhdlEntity entity, List<String> tokens) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "--[^\\n]*+|/\\*(?s:.*?)\\*/|\"[^\"]*+\"|\\\\[^\\\\]*+\\\\|'.'(?!')|\\w++|\\s++|.");

  public static EntityText of(VhdlEntity entity) {
    return new EntityText(
        entity, TOKEN.matcher(entity.declaration()).results().map(MatchResult::group).toList());
  }

  /** Whether a token is a comment or white space. */
  public static boolean isSpace(String token) {
    return token.startsWith("--") || token.startsWith("/*") || token.isBlank();
  }

  /** The place of the keyword that begins the entity, after any packages and its context clause. */
  public int start() {
    int start = 0;
    String previous = ";";
    for (int at = 0; at < tokens.size(); at++) {
      start = tokens.get(at).equalsIgnoreCase("entity") && previous.equals(";") ? at : start;
      previous = isSpace(tokens.get(at)) ? previous : tokens.get(at);
    }
    return start;
  }

  /**
   * The entity with more ports of one bit after those that it has. An input has a default, so that
   * the entity's instances need no change.
   *
   * @param defaults the digit for an input, by its name
   * @param spelling how VHDL spells a name
   */
  public VhdlEntity withPorts(
      List<Port> added, UnaryOperator<String> defaults, UnaryOperator<String> spelling) {
    List<String> names = new ArrayList<>(entity.names());
    Map<String, List<VhdlEntity.Scalar>> ports = new LinkedHashMap<>(entity.ports());
    StringBuilder declarations = new StringBuilder();
    for (Port port : added) {
      String name = spelling.apply(port.name());
      names.add(name);
      ports.put(
          port.name(),
          List.of(
              new VhdlEntity.Scalar(
                  name,
                  VhdlEntity.Kind.LOGIC,
                  /* width= */ 1,
                  "ieee.std_logic_1164.std_logic",
                  /* low= */ 0,
                  /* high= */ 1,
                  List.of())));
      declarations.append(";\n    ").append(name);
      declarations.append(
          port.direction() == Port.Direction.INPUT
              ? " : in std_logic := '" + defaults.apply(port.name()) + "'"
              : " : out std_logic");
    }
    List<String> text = new ArrayList<>(tokens);
    text.add(endOfPorts(), declarations.toString());
    text.add(start(), "library ieee;\nuse ieee.std_logic_1164.all;\n\n");
    return new VhdlEntity(
        entity.name(), entity.architecture(), String.join("", text), names, ports);
  }

  /** The place after the last token within the port clause. */
  private int endOfPorts() {
    int at = start();
    while (!tokens.get(at).equalsIgnoreCase("port")) {
      at++;
    }
    int end = at;
    for (int depth = 0; depth != 1 || !tokens.get(at).equals(")"); at++) {
      String token = tokens.get(at);
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      end = isSpace(token) ? end : at + 1;
    }
    return end;
  }
}
