package synth.tcl.commands.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** Searching and sorting lists. */
public final class SearchCommands {
  private final Interpreter tcl;

  public SearchCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  public void install() {
    tcl.define("lsearch", "?-option value ...? list pattern", SearchCommands::search);
    tcl.define("lsort", "?-option value ...? list", this::sort);
  }

  /** The test that -exact, -glob or -regexp asks for, heeding -nocase. */
  public static Predicate<String> matcher(Switches switches, String usualMode, String pattern) {
    if (switches.has("-regexp")) {
      return Regexes.compile(pattern, switches).asPredicate();
    }
    UnaryOperator<String> fold = text -> StringCommands.fold(text, switches);
    return switches.has("-glob") || (usualMode.equals("-glob") && !switches.has("-exact"))
        ? text -> GlobPattern.matches(fold.apply(pattern), fold.apply(text))
        : text -> fold.apply(pattern).equals(fold.apply(text));
  }

  private static TclValue search(Arguments all) {
    Switches switches =
        new Switches(
            all,
            2,
            "-all",
            "-ascii",
            "-decreasing",
            "-dictionary",
            "-exact",
            "-glob",
            "-increasing",
            "-index=",
            "-inline",
            "-integer",
            "-nocase",
            "-not",
            "-real",
            "-regexp",
            "-sorted",
            "-start=");
    List<TclValue> list = switches.rest().get(0).asList();
    Predicate<String> matches = searchTest(switches, switches.rest().get(1));
    List<TclValue> path = switches.valueOr("-index", "").asList();
    List<TclValue> found = new ArrayList<>();
    int start = Math.max(0, switches.valueOr("-start", "0").asIndex(list.size() - 1));
    for (int index = start; index < list.size(); index++) {
      if (matches.test(ListCommands.element(list.get(index), path).toString())
          != switches.has("-not")) {
        found.add(switches.has("-inline") ? list.get(index) : TclValue.of(index));
        if (!switches.has("-all")) {
          return found.get(0);
        }
      }
    }
    return switches.has("-all") || switches.has("-inline") ? TclValue.list(found) : TclValue.of(-1);
  }

  private static Predicate<String> searchTest(Switches switches, TclValue pattern) {
    boolean exact = switches.has("-exact") || switches.has("-sorted");
    if (exact && switches.has("-integer")) {
      return text -> TclValue.of(text).asInteger().equals(pattern.asInteger());
    } else if (exact && switches.has("-real")) {
      return text -> TclValue.of(text).asDouble() == pattern.asDouble();
    }
    return matcher(switches, exact ? "-exact" : "-glob", pattern.toString());
  }

  private TclValue sort(Arguments all) {
    Switches switches =
        new Switches(
            all,
            1,
            "-ascii",
            "-command=",
            "-decreasing",
            "-dictionary",
            "-increasing",
            "-index=",
            "-indices",
            "-integer",
            "-nocase",
            "-real",
            "-stride=",
            "-unique");
    List<TclValue> list = all.last().asList();
    int stride = switches.valueOr("-stride", "1").asInt();
    if (stride < 1 || list.size() % stride != 0) {
      throw new TclException("list size must be a multiple of the stride length");
    }
    List<Integer> groups = new ArrayList<>();
    for (int start = 0; start < list.size(); start += stride) {
      groups.add(start);
    }
    List<TclValue> path = new ArrayList<>(switches.valueOr("-index", "").asList());
    if (stride == 1 || path.isEmpty()) {
      path.add(0, TclValue.of(0));
    }
    Comparator<Integer> order =
        Comparator.comparing(
            start -> ListCommands.element(TclValue.list(list.subList(start, start + stride)), path),
            order(switches));
    try {
      groups.sort(switches.has("-decreasing") ? order.reversed() : order);
    } catch (IllegalArgumentException inconsistent) {
      throw new TclException("the comparison command contradicts itself");
    }
    List<TclValue> sorted = new ArrayList<>();
    for (int at = 0; at < groups.size(); at++) {
      if (!switches.has("-unique")
          || at + 1 == groups.size()
          || order.compare(groups.get(at), groups.get(at + 1)) != 0) {
        for (int index = groups.get(at); index < groups.get(at) + stride; index++) {
          sorted.add(switches.has("-indices") ? TclValue.of(index) : list.get(index));
        }
      }
    }
    return TclValue.list(sorted);
  }

  private Comparator<TclValue> order(Switches switches) {
    TclValue command = switches.value("-command");
    if (command != null) {
      return (a, b) -> tcl.invoke(command.appended(a).appended(b).asList()).asInt();
    } else if (switches.has("-integer")) {
      return Comparator.comparing(TclValue::asInteger);
    } else if (switches.has("-real")) {
      return Comparator.comparingDouble(TclValue::asDouble);
    } else if (switches.has("-dictionary")) {
      Pattern number = Pattern.compile("0*([0-9]+)");
      return Comparator.comparing(
              (TclValue value) -> dictionaryKey(number.matcher(value.toString())))
          .thenComparing(TclValue::toString);
    }
    return Comparator.comparing(value -> StringCommands.fold(value.toString(), switches));
  }

  /** Puts its length before each number, so that numbers sort by value, and drops case. */
  private static String dictionaryKey(Matcher numbers) {
    return numbers
        .replaceAll(match -> String.format(Locale.ROOT, "%04d$1", match.group(1).length()))
        .toLowerCase(Locale.ROOT);
  }
}
