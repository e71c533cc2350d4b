package synth.tcl.commands.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.ListSyntax;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** Commands that build lists and take them apart. */
public final class ListCommands {
  private static final int LONGEST_REPETITION = 100_000_000;

  private final Interpreter tcl;

  public ListCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  public void install() {
    tcl.define("list", "?arg ...?", args -> TclValue.list(args.words()));
    tcl.define("concat", "?arg ...?", args -> ListSyntax.concat(args.words()));
    tcl.define("llength", "list", args -> TclValue.of(args.get(0).asList().size()));
    tcl.define("lindex", "list ?index ...?", args -> element(args.get(0), path(args.from(1))));
    tcl.define("lrange", "list first last", ListCommands::range);
    tcl.define("lappend", "varName ?value ...?", this::append);
    tcl.define("linsert", "list index ?element ...?", ListCommands::insert);
    tcl.define("lreplace", "list first last ?element ...?", ListCommands::replace);
    tcl.define("lreverse", "list", ListCommands::reverse);
    tcl.define("lrepeat", "count ?value ...?", ListCommands::repeat);
    tcl.define("lassign", "list ?varName ...?", this::assign);
    tcl.define("lset", "listVar ?index? ?index ...? value", this::set);
    tcl.define(
        "join",
        "list ?joinString?",
        args -> TclValue.of(join(args.get(0).asList(), args.textOr(1, " "))));
    tcl.define(
        "split", "string ?splitChars?", args -> split(args.text(0), args.textOr(1, " \t\n\r")));
  }

  public static String join(List<TclValue> elements, String separator) {
    return elements.stream().map(TclValue::toString).collect(Collectors.joining(separator));
  }

  /** Sets variables to the values from {@code offset} on, or to nothing once those run out. */
  public static void assign(
      Interpreter tcl, List<TclValue> names, List<TclValue> values, int offset) {
    for (int index = 0; index < names.size(); index++) {
      TclValue value =
          offset + index < values.size() ? values.get(offset + index) : TclValue.empty();
      tcl.variables().set(names.get(index).toString(), value);
    }
  }

  /** The element of nested lists at a path of indices, or nothing if there is none. */
  static TclValue element(TclValue nested, List<TclValue> path) {
    TclValue current = nested;
    for (TclValue step : path) {
      List<TclValue> list = current.asList();
      int index = step.asIndex(list.size() - 1);
      current = index >= 0 && index < list.size() ? list.get(index) : TclValue.empty();
    }
    return current;
  }

  static void checkRepetition(int count, int length) {
    if ((long) count * Math.max(1, length) > LONGEST_REPETITION) {
      throw new TclException("the result would be too long");
    }
  }

  private static List<TclValue> path(List<TclValue> indices) {
    return indices.size() == 1 ? indices.get(0).asList() : indices;
  }

  private static int clamp(int index, int low, int high) {
    return Math.max(low, Math.min(high, index));
  }

  private static TclValue range(Arguments args) {
    List<TclValue> list = args.get(0).asList();
    int first = clamp(args.get(1).asIndex(list.size() - 1), 0, list.size());
    int end = clamp(args.get(2).asIndex(list.size() - 1) + 1, first, list.size());
    return TclValue.list(list.subList(first, end));
  }

  private TclValue append(Arguments args) {
    TclValue list = tcl.variables().getOr(args.text(0), TclValue.empty());
    for (TclValue element : args.from(1)) {
      list = list.appended(element);
    }
    return tcl.variables().set(args.text(0), list);
  }

  private static TclValue insert(Arguments args) {
    List<TclValue> list = new ArrayList<>(args.get(0).asList());
    list.addAll(clamp(args.get(1).asIndex(list.size()), 0, list.size()), args.from(2));
    return TclValue.list(list);
  }

  private static TclValue replace(Arguments args) {
    List<TclValue> list = new ArrayList<>(args.get(0).asList());
    int first = clamp(args.get(1).asIndex(list.size() - 1), 0, list.size());
    int end = clamp(args.get(2).asIndex(list.size() - 1) + 1, first, list.size());
    list.subList(first, end).clear();
    list.addAll(first, args.from(3));
    return TclValue.list(list);
  }

  private static TclValue reverse(Arguments args) {
    List<TclValue> list = new ArrayList<>(args.get(0).asList());
    Collections.reverse(list);
    return TclValue.list(list);
  }

  private static TclValue repeat(Arguments args) {
    int count = args.get(0).asInt();
    if (count < 0) {
      throw new TclException("bad count \"" + count + "\": must be integer >= 0");
    }
    checkRepetition(count, args.size());
    return TclValue.list(
        Collections.nCopies(count, args.from(1)).stream().flatMap(List::stream).toList());
  }

  private TclValue assign(Arguments args) {
    List<TclValue> list = args.get(0).asList();
    assign(tcl, args.from(1), list, 0);
    return TclValue.list(list.subList(Math.min(list.size(), args.size() - 1), list.size()));
  }

  private TclValue set(Arguments args) {
    List<TclValue> path = path(args.words().subList(1, args.size() - 1));
    return tcl.variables()
        .set(args.text(0), with(tcl.variables().get(args.text(0)), path, args.last()));
  }

  private static TclValue with(TclValue nested, List<TclValue> path, TclValue value) {
    if (path.isEmpty()) {
      return value;
    }
    List<TclValue> list = new ArrayList<>(nested.asList());
    int index = path.get(0).asIndex(list.size() - 1);
    if (index < 0 || index > list.size()) {
      throw new TclException("list index out of range");
    } else if (index == list.size()) {
      list.add(TclValue.empty());
    }
    list.set(index, with(list.get(index), path.subList(1, path.size()), value));
    return TclValue.list(list);
  }

  private static TclValue split(String text, String separators) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      if (separators.isEmpty() || separators.indexOf(text.charAt(at)) >= 0) {
        parts.add(text.substring(start, separators.isEmpty() ? at + 1 : at));
        start = at + 1;
      }
    }
    if (!separators.isEmpty() && !text.isEmpty()) {
      parts.add(text.substring(start));
    }
    return TclValue.strings(parts);
  }
}
