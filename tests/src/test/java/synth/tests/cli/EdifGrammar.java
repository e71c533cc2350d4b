package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks text against the netlist part of EDIF 2 0 0's grammar, sharing no code with our reader:
 * the parts of each list, the form of each token, and that a name is defined once in its scope.
 */
final class EdifGrammar {
  private static final String NAME = "(id |rename )";
  private static final String LIBRARY = NAME + "edifLevel technology (cell )*";
  private static final Map<String, String> RULES =
      Map.ofEntries(
          Map.entry("edif", NAME + "edifVersion edifLevel keywordMap (external |library )*design "),
          Map.entry("edifVersion", "int int int "),
          Map.entry("edifLevel", "int "),
          Map.entry("keywordMap", "keywordLevel "),
          Map.entry("keywordLevel", "int "),
          Map.entry("external", LIBRARY),
          Map.entry("library", LIBRARY),
          Map.entry("technology", "numberDefinition "),
          Map.entry("numberDefinition", ""),
          Map.entry("cell", NAME + "cellType (view |property )*"),
          Map.entry("cellType", "id "),
          Map.entry("view", NAME + "viewType interface (contents )?"),
          Map.entry("viewType", "id "),
          Map.entry("interface", "(port )*"),
          Map.entry("port", "(id |rename |array )direction (property )*"),
          Map.entry("array", NAME + "int "),
          Map.entry("direction", "id "),
          Map.entry("contents", "(instance )*+(net )*+"),
          Map.entry("instance", NAME + "viewRef "),
          Map.entry("viewRef", "id cellRef "),
          Map.entry("cellRef", "id libraryRef "),
          Map.entry("libraryRef", "id "),
          Map.entry("net", NAME + "joined (property )*"),
          Map.entry("joined", "(portRef )*+"),
          Map.entry("portRef", "(id |member )(instanceRef )?"),
          Map.entry("member", "id int "),
          Map.entry("instanceRef", "id "),
          Map.entry("property", NAME + "integer "),
          Map.entry("integer", "int "),
          Map.entry("rename", "id string "),
          Map.entry("design", NAME + "cellRef "));
  private static final Set<String> DEFINITIONS =
      Set.of("external", "library", "cell", "port", "instance", "net");
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G\\s*(?:\\((\\w+)|(\\))|([a-zA-Z&]\\w{0,254})\\b|(\\d+)|(\"(?:[ !#$&-~]|%\\d+%)*\"))");

  private record Open(String keyword, StringBuilder parts, Set<String> defined) {}

  private EdifGrammar() {}

  static void check(String text) {
    Deque<Open> open = new ArrayDeque<>();
    open.push(new Open("", new StringBuilder(), new HashSet<>()));
    Matcher token = TOKEN.matcher(text);
    Open scope = null;
    String kind = "";
    int end = 0;
    for (; token.find(); end = token.end()) {
      if (token.group(1) != null) {
        if (DEFINITIONS.contains(token.group(1))) {
          scope = open.getFirst();
          kind = token.group(1);
        }
        open.getFirst().parts.append(token.group(1)).append(' ');
        open.push(new Open(token.group(1), new StringBuilder(), new HashSet<>()));
      } else if (token.group(2) != null) {
        Open list = open.pop();
        assertTrue(list.parts.toString().matches(RULES.get(list.keyword)), list.toString());
      } else {
        open.getFirst()
            .parts
            .append(token.group(3) != null ? "id " : token.group(4) != null ? "int " : "string ");
        assertTrue(
            scope == null
                || scope.defined.add(kind + " " + token.group(3).toLowerCase(Locale.ROOT)),
            "defined twice: " + token.group());
        scope = null;
      }
    }
    assertEquals("", text.substring(end).strip());
    assertEquals("edif ", open.getFirst().parts.toString());
  }
}
