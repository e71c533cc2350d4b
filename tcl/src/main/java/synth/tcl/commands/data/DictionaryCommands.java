package synth.tcl.commands.data;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.Variables;

/** The {@code dict} command. */
public final class DictionaryCommands {
  private final Interpreter tcl;

  public DictionaryCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  public void install() {
    Ensemble.define(tcl, "dict", this::define);
  }

  private void define(Ensemble dict) {
    dict.add("create", "?key value ...?", args -> replace(TclValue.empty(), args, 0));
    dict.add("replace", "dictionary ?key value ...?", args -> replace(args.get(0), args, 1));
    dict.add("merge", "?dictionary ...?", args -> merge(args.words()));
    dict.add("remove", "dictionary ?key ...?", args -> without(args.get(0), args.from(1)));
    dict.add("get", "dictionary ?key ...?", args -> get(args.get(0), args.from(1)));
    dict.add("exists", "dictionary key ?key ...?", DictionaryCommands::exists);
    dict.add("size", "dictionary", args -> TclValue.of(args.get(0).asDictionary().size()));
    dict.add(
        "keys",
        "dictionary ?pattern?",
        args -> TclValue.strings(matching(args.get(0), true, args.textOr(1, "*")).keySet()));
    dict.add(
        "values",
        "dictionary ?pattern?",
        args -> TclValue.list(matching(args.get(0), false, args.textOr(1, "*")).values()));
    dict.add("filter", "dictionary filterType ?arg ...?", this::filter);
    dict.add("for", "keyAndValueVarNames dictionary script", this::forEach);
    dict.add("map", "keyAndValueVarNames dictionary script", this::map);
    dict.add("with", "dictVarName script", this::with);
    dict.add("update", "dictVarName key varName ?key varName ...? script", this::updateVariables);
    defineUpdates(dict);
  }

  private void defineUpdates(Ensemble dict) {
    dict.add(
        "set",
        "dictVarName key ?key ...? value",
        args -> update(args, args.size() - 1, old -> args.last()));
    dict.add(
        "unset",
        "dictVarName key ?key ...?",
        args -> update(args, args.size() - 1, old -> without(old, List.of(args.last()))));
    dict.add(
        "append",
        "dictVarName key ?value ...?",
        args -> update(args, 2, old -> TclValue.of(old + ListCommands.join(args.from(2), ""))));
    dict.add(
        "lappend",
        "dictVarName key ?value ...?",
        args -> update(args, 2, old -> args.from(2).stream().reduce(old, TclValue::appended)));
    dict.add(
        "incr",
        "dictVarName key ?increment?",
        args -> {
          BigInteger step = args.has(2) ? args.get(2).asInteger() : BigInteger.ONE;
          return update(
              args,
              2,
              old ->
                  TclValue.ofNumber(old.toString().isEmpty() ? step : old.asInteger().add(step)));
        });
  }

  /** Changes the entry of a variable that the arguments from 1 up to {@code pathEnd} lead to. */
  private TclValue update(Arguments args, int pathEnd, UnaryOperator<TclValue> change) {
    TclValue old = tcl.variables().getOr(args.text(0), TclValue.empty());
    return tcl.variables()
        .set(args.text(0), changed(old, args.words().subList(1, pathEnd), change));
  }

  private static TclValue changed(
      TclValue nested, List<TclValue> path, UnaryOperator<TclValue> change) {
    if (path.isEmpty()) {
      return change.apply(nested);
    }
    String key = path.get(0).toString();
    TclValue inner = nested.asDictionary().getOrDefault(key, TclValue.empty());
    return nested.with(key, changed(inner, path.subList(1, path.size()), change));
  }

  private static TclValue replace(TclValue base, Arguments args, int firstKey) {
    if (args.from(firstKey).size() % 2 != 0) {
      throw args.misuse();
    }
    return merge(List.of(base, TclValue.list(args.from(firstKey))));
  }

  private static TclValue merge(List<TclValue> dictionaries) {
    Map<String, TclValue> entries = new LinkedHashMap<>();
    dictionaries.forEach(dictionary -> entries.putAll(dictionary.asDictionary()));
    return TclValue.dictionary(entries);
  }

  private static TclValue without(TclValue dictionary, List<TclValue> keys) {
    Map<String, TclValue> entries = new LinkedHashMap<>(dictionary.asDictionary());
    keys.forEach(key -> entries.remove(key.toString()));
    return TclValue.dictionary(entries);
  }

  private static TclValue get(TclValue nested, List<TclValue> path) {
    TclValue current = path.isEmpty() ? merge(List.of(nested)) : nested;
    for (TclValue key : path) {
      current = current.asDictionary().get(key.toString());
      if (current == null) {
        throw new TclException("key \"" + key + "\" not known in dictionary");
      }
    }
    return current;
  }

  private static TclValue exists(Arguments args) {
    try {
      get(args.get(0), args.from(1));
      return TclValue.of(true);
    } catch (TclException absent) {
      return TclValue.of(false);
    }
  }

  private static Map<String, TclValue> matching(
      TclValue dictionary, boolean byKey, String pattern) {
    Map<String, TclValue> entries = new LinkedHashMap<>(dictionary.asDictionary());
    entries
        .entrySet()
        .removeIf(
            entry ->
                !GlobPattern.matches(
                    pattern, byKey ? entry.getKey() : entry.getValue().toString()));
    return entries;
  }

  private TclValue filter(Arguments args) {
    String kind =
        Arguments.choose(args.text(1), List.of("key", "script", "value"), "bad filterType");
    if (!kind.equals("script")) {
      return TclValue.dictionary(matching(args.get(0), kind.equals("key"), args.text(2)));
    }
    Map<String, TclValue> kept = new LinkedHashMap<>();
    walk(
        args.get(2),
        args.get(0),
        args.get(3),
        (key, verdict) -> {
          if (verdict.asBoolean()) {
            kept.put(key, get(args.get(0), List.of(TclValue.of(key))));
          }
        });
    return TclValue.dictionary(kept);
  }

  private TclValue forEach(Arguments args) {
    walk(args.get(0), args.get(1), args.get(2), (key, result) -> {});
    return TclValue.empty();
  }

  private TclValue map(Arguments args) {
    Map<String, TclValue> results = new LinkedHashMap<>();
    walk(
        args.get(0),
        args.get(1),
        args.get(2),
        (key, result) ->
            results.put(tcl.variables().get(args.get(0).asStrings().get(0)).toString(), result));
    return TclValue.dictionary(results);
  }

  private void walk(
      TclValue names, TclValue dictionary, TclValue body, BiConsumer<String, TclValue> results) {
    if (names.asList().size() != 2) {
      throw new TclException("must have exactly two variable names");
    }
    for (Map.Entry<String, TclValue> entry :
        new LinkedHashMap<>(dictionary.asDictionary()).entrySet()) {
      ListCommands.assign(
          tcl, names.asList(), List.of(TclValue.of(entry.getKey()), entry.getValue()), 0);
      if (!tcl.iterate(body, result -> results.accept(entry.getKey(), result))) {
        return;
      }
    }
  }

  private TclValue updateVariables(Arguments args) {
    Variables variables = tcl.variables();
    Map<String, TclValue> names =
        TclValue.list(args.words().subList(1, args.size() - 1)).asDictionary();
    names.forEach(
        (key, name) -> {
          TclValue value = variables.get(args.text(0)).asDictionary().get(key);
          if (value != null) {
            variables.set(name.toString(), value);
          } else if (variables.exists(name.toString())) {
            variables.unset(name.toString());
          }
        });
    try {
      return tcl.evaluate(args.last());
    } finally {
      names.forEach(
          (key, name) -> {
            TclValue old = variables.get(args.text(0));
            variables.set(
                args.text(0),
                variables.exists(name.toString())
                    ? old.with(key, variables.get(name.toString()))
                    : without(old, List.of(TclValue.of(key))));
          });
    }
  }

  private TclValue with(Arguments args) {
    Map<String, TclValue> entries =
        new LinkedHashMap<>(tcl.variables().get(args.text(0)).asDictionary());
    entries.forEach(tcl.variables()::set);
    try {
      return tcl.evaluate(args.get(1));
    } finally {
      entries.keySet().removeIf(key -> !tcl.variables().exists(key));
      entries.replaceAll((key, old) -> tcl.variables().get(key));
      tcl.variables().set(args.text(0), TclValue.dictionary(entries));
    }
  }
}
