package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.frontend.directive.DirectiveComment;
import synth.frontend.directive.DirectiveKind;
import synth.frontend.verilog.grammar.VerilogParser.GateInstantiationContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateBlockContext;
import synth.frontend.verilog.grammar.VerilogParser.InstantiationContext;
import synth.frontend.verilog.grammar.VerilogParser.ProcessContext;
import synth.frontend.verilog.grammar.VerilogParser.SubroutineContext;
import synth.frontend.verilog.syntax.Directive;

/**
 * The directives that no construct has claimed yet. Each is anchored to a token: a comment to the
 * token before it on its line if there is one, and everything else to the token that follows.
 */
final class Directives {
  static final int NEXT_TOKEN = -1;

  private static final String SWITCH_VALUE = "(?i)|true|false|yes|no|on|off|(\\d*'[bdh])?\\d+";

  private final Diagnostics diagnostics;
  private final NavigableMap<Integer, List<Directive>> anchored = new TreeMap<>();
  private final List<Directive> waiting = new ArrayList<>();
  private final Set<Location> attributes = new HashSet<>();

  /** The warnings given so far, since a file tends to repeat a directive. */
  private final Set<String> unknown = new HashSet<>();

  private boolean sawBlackBox;

  Directives(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void addComment(DirectiveComment comment, Location location, int anchor) {
    comment.forEach(
        (kind, arguments) -> add(kind, arguments, location, anchor),
        warning -> {
          if (unknown.add(warning)) {
            diagnostics.warning(location, "unknown-directive", warning);
          }
        });
  }

  /** Attributes are open to every tool, so unknown ones draw no warning. */
  void addAttributes(String text, Location location) {
    attributes.add(location);
    boolean quoted = false;
    for (int start = 0, end = 0; end <= text.length(); end++) {
      if (end == text.length() || (text.charAt(end) == ',' && !quoted)) {
        String attribute = text.substring(start, end);
        List<String> words = DirectiveComment.split(attribute);
        boolean isText = attribute.contains("\"");
        words.stream()
            .findFirst()
            .flatMap(DirectiveKind::find)
            .ifPresent(
                kind -> addAttribute(kind, words.subList(1, words.size()), isText, location));
        start = end + 1;
      } else if (text.charAt(end) == '"') {
        quoted = !quoted;
      }
    }
  }

  /** A value such as a parameter is not known yet, so the choice that cannot do harm is made. */
  private void addAttribute(
      DirectiveKind kind, List<String> arguments, boolean isText, Location location) {
    if (isText || !kind.isSwitch() || String.join(" ", arguments).matches(SWITCH_VALUE)) {
      add(kind, arguments, location, NEXT_TOKEN);
      return;
    }
    diagnostics.warning(
        location,
        "unknown-directive",
        "the value of '"
            + kind.keyword()
            + "' is not a literal, so it is taken as "
            + (kind.mayProtect() ? "true" : "false"));
    if (kind.mayProtect()) {
      add(kind, List.of(), location, NEXT_TOKEN);
    }
  }

  private void add(DirectiveKind kind, List<String> arguments, Location location, int anchor) {
    sawBlackBox |= kind == DirectiveKind.BLACK_BOX;
    kind.refusal(arguments)
        .ifPresentOrElse(
            warning -> diagnostics.warning(location, "unknown-directive", warning),
            () -> add(new Directive(location, kind.keyword(), arguments), anchor));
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

  /** Leaves claimed directives to whatever encloses a token. */
  void giveBack(List<Directive> claimed, Token token) {
    claimed.forEach(directive -> add(directive, token.getStartIndex()));
  }

  /**
   * Takes away {@code black_box} where it stands with an instance or inside another part of a
   * module, since the module would claim it and lose its whole body. A comment on a line of its own
   * before such a part is the module's.
   */
  void rejectInnerBlackBoxes(ParserRuleContext rule) {
    if (!sawBlackBox) {
      return;
    } else if (rule instanceof InstantiationContext
        || rule instanceof GateInstantiationContext
        || rule instanceof ProcessContext
        || rule instanceof SubroutineContext
        || rule instanceof GenerateBlockContext) {
      List<Directive> before =
          anchored.getOrDefault(rule.getStart().getStartIndex(), List.of()).stream()
              .filter(directive -> !attributes.contains(directive.location()))
              .toList();
      claim(
              rule.getStart(),
              rule.getStop(),
              directive ->
                  directive.kind() == DirectiveKind.BLACK_BOX && !before.contains(directive))
          .forEach(this::reportMisplaced);
    } else {
      rule.getRuleContexts(ParserRuleContext.class).forEach(this::rejectInnerBlackBoxes);
    }
  }

  /** Warns of the directives up to a token that stood where they mean nothing. */
  void reportUnclaimed(Token last) {
    Map<Integer, List<Directive>> left = anchored.headMap(last.getStartIndex(), true);
    left.values().forEach(directives -> directives.forEach(this::reportMisplaced));
    left.clear();
  }

  private void reportMisplaced(Directive directive) {
    diagnostics.warning(
        directive.location(),
        "misplaced-directive",
        "the directive '" + directive.name() + "' has no effect here");
  }
}
