package synth.tcl.commands.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclValue;

/** The commands {@code regexp} and {@code regsub}. */
public final class RegexCommands {
  private final Interpreter tcl;

  public RegexCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  public void install() {
    tcl.define("regexp", "?-option ...? exp string ?matchVar? ?subMatchVar ...?", this::match);
    tcl.define("regsub", "?-option ...? exp string subSpec ?varName?", this::substitute);
  }

  /** The first match, or all with -all. */
  private static List<MatchResult> matches(Switches switches) {
    String text = switches.rest().text(1);
    int from =
        Math.max(
            0, Math.min(text.length(), switches.valueOr("-start", "0").asIndex(text.length())));
    Pattern pattern = Regexes.compile(switches.rest().text(0), switches);
    boolean shortest =
        switches.rest().text(0).contains("?") && Regexes.prefersShortest(switches.rest().text(0));
    Matcher matcher = pattern.matcher(text).region(from, text.length()).useAnchoringBounds(false);
    List<MatchResult> found = new ArrayList<>();
    while ((found.isEmpty() || switches.has("-all")) && matcher.find()) {
      MatchResult match = shortest ? shorten(matcher, text) : matcher.toMatchResult();
      found.add(match);
      if (match.end() < matcher.end()) {
        matcher.region(Math.max(match.end(), match.start() + 1), text.length());
      }
    }
    return found;
  }

  private static MatchResult shorten(Matcher found, String text) {
    Matcher trial =
        found.pattern().matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
    for (int end = found.start(); end < found.end(); end++) {
      if (trial.region(found.start(), end).matches()) {
        return trial.toMatchResult();
      }
    }
    return found.toMatchResult();
  }

  private TclValue match(Arguments all) {
    Switches switches =
        new Switches(
            all, 0, "-all", "-expanded", "-indices", "-inline", "-line", "-nocase", "-start=");
    List<TclValue> inline = new ArrayList<>();
    int count = 0;
    for (MatchResult match : matches(switches)) {
      if (count > 0 && match.start() == switches.rest().text(1).length()) {
        break;
      }
      List<TclValue> groups = groups(match, switches.has("-indices"));
      ListCommands.assign(tcl, switches.rest().from(2), groups, 0);
      inline.addAll(groups);
      count++;
    }
    return switches.has("-inline") ? TclValue.list(inline) : TclValue.of(count);
  }

  private static List<TclValue> groups(MatchResult match, boolean indices) {
    List<TclValue> groups = new ArrayList<>();
    for (int group = 0; group <= match.groupCount(); group++) {
      int last = match.start(group) < 0 ? -1 : match.end(group) - 1;
      groups.add(TclValue.of(indices ? match.start(group) + " " + last : text(match, group)));
    }
    return groups;
  }

  private static String text(MatchResult match, int group) {
    return group > match.groupCount() || match.start(group) < 0 ? "" : match.group(group);
  }

  private TclValue substitute(Arguments all) {
    Switches switches = new Switches(all, 0, "-all", "-expanded", "-line", "-nocase", "-start=");
    Arguments args = switches.rest();
    String template = args.text(2);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    int count = 0;
    for (MatchResult match : matches(switches)) {
      result.append(args.text(1), copied, match.start());
      expand(template, match, result);
      copied = match.end();
      count++;
    }
    TclValue changed = TclValue.of(result + args.text(1).substring(copied));
    ListCommands.assign(tcl, args.from(3), List.of(changed), 0);
    return args.has(3) ? TclValue.of(count) : changed;
  }

  private static void expand(String template, MatchResult match, StringBuilder out) {
    for (int at = 0; at < template.length(); at++) {
      char c = template.charAt(at);
      char next = c == '\\' && at + 1 < template.length() ? template.charAt(at + 1) : 0;
      if (next >= '0' && next <= '9') {
        out.append(text(match, template.charAt(++at) - '0'));
      } else if (next == '&' || next == '\\') {
        out.append(template.charAt(++at));
      } else {
        out.append(c == '&' ? match.group() : String.valueOf(c));
      }
    }
  }
}
