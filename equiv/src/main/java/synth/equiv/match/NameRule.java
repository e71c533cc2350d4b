package synth.equiv.match;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;

/** When two designs mean the same port, pin, module or parameter by two names. */
enum NameRule {
  /** Between Verilog designs names are exact, but for characters that no netlist can hold. */
  VERILOG,
  /** VHDL and EDIF ignore case, and their writers may have to drop punctuation. */
  MIXED;

  private static final Pattern UNWRITABLE = Pattern.compile("[^!-~]|[`\"]|(?<=/)[/*]");

  static NameRule between(Model reference, Model candidate) {
    return reference.subject().isVerilog() && candidate.subject().isVerilog() ? VERILOG : MIXED;
  }

  String key(String name) {
    return this == VERILOG ? UNWRITABLE.matcher(name).replaceAll("_") : NameIndex.key(name);
  }

  boolean matches(String first, String second) {
    return key(first).equals(key(second));
  }

  /**
   * Pairs the names of one scope: the reference's for each of the candidate's that has one. A
   * writer keeps the order of ports, and numbers those whose names come out alike.
   */
  Map<String, String> pair(List<String> reference, List<String> candidate) {
    Map<String, String> pairs = new HashMap<>();
    boolean isRespelt =
        reference.size() == candidate.size()
            && !Set.copyOf(reference).equals(Set.copyOf(candidate))
            && IntStream.range(0, reference.size())
                .allMatch(at -> isRespelling(reference.get(at), candidate.get(at), reference));
    for (int at = 0; at < reference.size() && isRespelt; at++) {
      pairs.put(candidate.get(at), reference.get(at));
    }
    if (!isRespelt) {
      Set<String> rest = new LinkedHashSet<>(reference);
      candidate.stream().filter(rest::remove).forEach(name -> pairs.put(name, name));
      for (String name : rest) {
        List<String> found =
            candidate.stream()
                .filter(other -> !pairs.containsKey(other) && matches(name, other))
                .toList();
        if (found.size() == 1) {
          pairs.put(found.get(0), name);
        }
      }
    }
    return pairs;
  }

  private boolean isRespelling(String name, String written, List<String> scope) {
    String unnumbered = written.replaceFirst("_[0-9]+$", "");
    return matches(name, written)
        // VHDL-87 has no escapes, so a reserved word gets a prefix.
        || (this == MIXED && matches("n_" + name, written))
        || (matches(name, unnumbered)
            && scope.stream().filter(other -> matches(other, unnumbered)).count() > 1);
  }
}
