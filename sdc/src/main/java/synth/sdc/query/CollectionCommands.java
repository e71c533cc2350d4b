package synth.sdc.query;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.sdc.objects.DesignObject;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Target.Kind;

/** What other tools' scripts do with their collections, which here are lists. */
record CollectionCommands(SdcScope scope, Properties properties, CommandTable table) {
  private static final String UNIQUE = "  -unique  Each name only once\n";

  void install() {
    table.query(
        """
        filter_collection OBJECTS CONDITION
        The objects whose attributes meet a condition.
          -regexp  =~ and !~ take regular expressions
          -nocase  Letter case does not matter
        """,
        call -> {
          List<DesignObject> objects = objects(call);
          return ObjectFinder.collection(
              objects.stream()
                  .filter(
                      Filter.parse(call, call.operand(1).toString(), properties, kinds(objects)))
                  .toList());
        });
    table.query(
        "sort_collection OBJECTS ATTRIBUTES\nThe objects by rising attributes.\n  -descending  By falling ones\n",
        this::sort);
    table.query(
        "remove_from_collection OBJECTS REMOVED\nThe objects that are not among the removed.\n  -intersect  Those that are\n",
        call -> {
          Set<String> removed = new HashSet<>(call.operand(1).asStrings());
          return TclValue.list(
              call.operand(0).asList().stream()
                  .filter(each -> isAmong(each.toString(), removed) == call.has("-intersect"))
                  .toList());
        });
    table.query(
        "add_to_collection OBJECTS [MORE...]\nThe objects of several collections.\n" + UNIQUE,
        call -> join(call, call.operands()));
    table.query(
        "append_to_collection VARIABLE MORE...\nAdds objects to the collection in a variable.\n"
            + UNIQUE,
        this::append);
    table.query(
        "get_object_name OBJECTS\nThe names of objects.\n",
        call -> TclValue.of(String.join(" ", call.names())),
        "get_full_name",
        "query_objects");
    Interpreter tcl = table.interpreter();
    Map.of(
            "sizeof_collection",
            "llength",
            "index_collection",
            "lindex",
            "copy_collection",
            "concat",
            "foreach_in_collection",
            "foreach")
        .forEach((alias, name) -> tcl.define(alias, Objects.requireNonNull(tcl.find(name))));
  }

  private List<DesignObject> objects(Call call) {
    return new ObjectFinder(scope).objects(call, call.operand(0));
  }

  private static Set<Kind> kinds(List<DesignObject> objects) {
    return objects.stream().map(DesignObject::kind).collect(Collectors.toSet());
  }

  private static boolean isAmong(String name, Set<String> names) {
    return names.contains(name)
        || (name.contains("[") && names.contains(name.substring(0, name.lastIndexOf('['))));
  }

  private TclValue sort(Call call) {
    List<DesignObject> objects = objects(call);
    Comparator<DesignObject> order = Comparator.comparing(DesignObject::kind);
    for (String name : call.operand(1).asStrings()) {
      properties.require(kinds(objects), name);
      Map<DesignObject, @Nullable Object> values = new HashMap<>();
      objects.forEach(object -> values.put(object, properties.valueOf(object, name)));
      order =
          order
              .thenComparingDouble(
                  object ->
                      values.get(object) instanceof Number number
                          ? number.doubleValue()
                          : Double.NaN)
              .thenComparing(object -> String.valueOf(values.get(object)));
    }
    return ObjectFinder.collection(
        objects.stream().sorted(call.has("-descending") ? order.reversed() : order).toList());
  }

  private static TclValue join(Call call, List<TclValue> collections) {
    Set<String> seen = new HashSet<>();
    return TclValue.list(
        collections.stream()
            .flatMap(CollectionCommands::elements)
            .filter(each -> !call.has("-unique") || seen.add(each.toString()))
            .toList());
  }

  /** One object stands for a collection of itself, and must not lose what it remembers. */
  private static Stream<TclValue> elements(TclValue collection) {
    return collection.referent() != null ? Stream.of(collection) : collection.asList().stream();
  }

  private TclValue append(Call call) {
    String variable = call.operand(0).toString();
    Variables variables = table.interpreter().variables();
    TclValue joined = variables.exists(variable) ? variables.get(variable) : TclValue.empty();
    List<TclValue> more = call.operands().subList(1, call.operands().size());
    if (call.has("-unique") || joined.referent() != null) {
      joined = join(call, Stream.concat(Stream.of(joined), more.stream()).toList());
    } else {
      for (TclValue each : join(call, more).asList()) {
        joined = joined.appended(each);
      }
    }
    variables.set(variable, joined);
    return joined;
  }
}
