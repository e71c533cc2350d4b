package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.verilog.preprocess.Lexical;
import synth.frontend.verilog.syntax.Directive;

/**
 * The directives that no construct has claimed yet. Each is anchored to a token: a comment to the
 * token before it on its line if there is one, and everything else to the token that follows.
 */
final class Directives {
  static final int NEXT_TOKEN = -1;

  /** Directives that take no name, so that another can follow them in one comment. */
  private static final Set<String> SWITCHES =
      Set.of(
          "full_case",
          "parallel_case",
          "keep",
          "dont_touch",
          "keep_hierarchy",
          "black_box",
          "template");

  private static final Set<String> WITH_ONE_ARGUMENT =
      Set.of("enum", "architecture", "map_to_module", "return_port_name");

  private static final Set<String> WITH_A_LIST =
      Set.of(
          "case",
          "state_vector",
          "set_reset",
          "sync_set_reset",
          "sync_set_reset_local",
          "sync_set_reset_local_all",
          "async_set_reset",
          "async_set_reset_local",
          "async_set_reset_local_all");

  private static final Map<String, String> SYNONYMS =
      Map.of("blackbox", "black_box", "syn_black_box", "black_box", "syn_keep", "keep");

  private final Diagnostics diagnostics;
  private final NavigableMap<Integer, List<Directive>> anchored = new TreeMap<>();
  private final List<Directive> waiting = new ArrayList<>();

  Directives(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  private static boolean isKnown(String name) {
    return SWITCHES.contains(name)
        || WITH_ONE_ARGUMENT.contains(name)
        || WITH_A_LIST.contains(name);
  }

  private static String canonical(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return SYNONYMS.getOrDefault(name, name);
  }

  private static List<String> words(String text) {
    return Arrays.stream(text.split("[\\s,;=\"`]+")).filter(word -> !word.isEmpty()).toList();
  }

  void addComment(String text, Location location, int anchor) {
    List<String> words = words(text.split("//", 2)[0]);
    for (int start = 0, end; start < words.size(); start = end) {
      String name = canonical(words.get(start));
      if (!isKnown(name)) {
        if (!Lexical.REGION_STARTS.contains(name)) {
          List<String> known =
              Stream.of(SWITCHES, WITH_ONE_ARGUMENT, WITH_A_LIST).flatMap(Set::stream).toList();
          diagnostics.warning(
              location,
              "unknown-directive",
              "the directive '"
                  + name
                  + "' is unknown and has no effect"
                  + Spelling.suggestion(name, known));
        }
        return;
      }
      end = WITH_A_LIST.contains(name) ? words.size() : start + (SWITCHES.contains(name) ? 1 : 2);
      while (end < words.size() && !isKnown(canonical(words.get(end)))) {
        end++;
      }
      end = Math.min(end, words.size());
      add(new Directive(location, name, words.subList(start + 1, end)), anchor);
    }
  }

  /** Attributes are open to every tool, so unknown ones draw no warning. */
  void addAttributes(String text, Location location) {
    boolean quoted = false;
    for (int start = 0, end = 0; end <= text.length(); end++) {
      if (end == text.length() || (text.charAt(end) == ',' && !quoted)) {
        List<String> words = words(text.substring(start, end));
        if (!words.isEmpty() && isKnown(canonical(words.get(0)))) {
          add(
              new Directive(location, canonical(words.get(0)), words.subList(1, words.size())),
              NEXT_TOKEN);
        }
        start = end + 1;
      } else if (text.charAt(end) == '"') {
        quoted = !quoted;
      }
    }
  }

  private void add(Directive directive, int anchor) {
    (anchor == NEXT_TOKEN ? waiting : anchored.computeIfAbsent(anchor, key -> new ArrayList<>()))
        .add(directive);
  }

  void anchorWaiting(int tokenStart) {
    if (!waiting.isEmpty()) {
      waiting.forEach(directive -> add(directive, tokenStart));
      waiting.clear();
    }
  }

  /** Takes the directives of these names that are anchored from one token to another. */
  List<Directive> claim(Token first, Token last, String... names) {
    return anchored.isEmpty()
        ? List.of()
        : claim(first, last, directive -> Arrays.asList(names).contains(directive.name()));
  }

  List<Directive> claim(Token first, Token last, Predicate<Directive> wanted) {
    if (anchored.isEmpty()) {
      return List.of();
    }
    List<Directive> claimed = new ArrayList<>();
    Collection<List<Directive>> inRange =
        anchored.subMap(first.getStartIndex(), true, last.getStartIndex(), true).values();
    for (List<Directive> directives : inRange) {
      directives.stream().filter(wanted).forEach(claimed::add);
      directives.removeIf(wanted);
    }
    inRange.removeIf(List::isEmpty);
    return List.copyOf(claimed);
  }

  /** Warns of the directives up to a token that stood where they mean nothing. */
  void reportUnclaimed(Token last) {
    Map<Integer, List<Directive>> left = anchored.headMap(last.getStartIndex(), true);
    for (List<Directive> directives : left.values()) {
      for (Directive directive : directives) {
        diagnostics.warning(
            directive.location(),
            "misplaced-directive",
            "the directive '" + directive.name() + "' has no effect here");
      }
    }
    left.clear();
  }
}
