package synth.tcl.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;

/** The commands {@code regexp} and {@code regsub}. */
final class RegexCommands {
  private final Interpreter tcl;

  RegexCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  void install() {
    tcl.define("regexp", "?-option ...? exp string ?matchVar? ?subMatchVar ...?", this::match);
    tcl.define("regsub", "?-option ...? exp string subSpec ?varName?", this::substitute);
  }

  private static Matcher matcher(Switches switches) {
    String text = switches.rest().text(1);
    int start =
        Math.max(
            0, Math.min(text.length(), switches.valueOr("-start", "0").asIndex(text.length())));
    return Regexes.compile(switches.rest().text(0), switches)
        .matcher(text)
        .region(start, text.length())
        .useAnchoringBounds(false);
  }

  private TclValue match(Arguments all) {
    Switches switches =
        new Switches(
            all, 0, "-all", "-expanded", "-indices", "-inline", "-line", "-nocase", "-start=");
    Matcher matcher = matcher(switches);
    List<TclValue> inline = new ArrayList<>();
    int count = 0;
    while ((count == 0 || switches.has("-all")) && matcher.find()) {
      if (count > 0 && matcher.start() == matcher.regionEnd()) {
        break;
      }
      List<TclValue> groups = groups(matcher, switches.has("-indices"));
      ListCommands.assign(tcl, switches.rest().from(2), groups, 0);
      inline.addAll(groups);
      count++;
    }
    return switches.has("-inline") ? TclValue.list(inline) : TclValue.of(count);
  }

  private static List<TclValue> groups(Matcher matcher, boolean indices) {
    List<TclValue> groups = new ArrayList<>();
    for (int group = 0; group <= matcher.groupCount(); group++) {
      int last = matcher.start(group) < 0 ? -1 : matcher.end(group) - 1;
      groups.add(TclValue.of(indices ? matcher.start(group) + " " + last : text(matcher, group)));
    }
    return groups;
  }

  private static String text(Matcher matcher, int group) {
    return group > matcher.groupCount() || matcher.start(group) < 0 ? "" : matcher.group(group);
  }

  private TclValue substitute(Arguments all) {
    Switches switches = new Switches(all, 0, "-all", "-expanded", "-line", "-nocase", "-start=");
    Arguments args = switches.rest();
    Matcher matcher = matcher(switches);
    String template = args.text(2);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    int count = 0;
    while ((count == 0 || switches.has("-all")) && matcher.find()) {
      result.append(args.text(1), copied, matcher.start());
      expand(template, matcher, result);
      copied = matcher.end();
      count++;
    }
    TclValue changed = TclValue.of(result + args.text(1).substring(copied));
    ListCommands.assign(tcl, args.from(3), List.of(changed), 0);
    return args.has(3) ? TclValue.of(count) : changed;
  }

  private static void expand(String template, Matcher matcher, StringBuilder out) {
    for (int at = 0; at < template.length(); at++) {
      char c = template.charAt(at);
      char next = c == '\\' && at + 1 < template.length() ? template.charAt(at + 1) : 0;
      if (next >= '0' && next <= '9') {
        out.append(text(matcher, template.charAt(++at) - '0'));
      } else if (next == '&' || next == '\\') {
        out.append(template.charAt(++at));
      } else {
        out.append(c == '&' ? matcher.group() : String.valueOf(c));
      }
    }
  }
}
