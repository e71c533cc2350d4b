package synth.sdc.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.sdc.objects.DesignObject;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that read and set the attributes of objects. */
record AttributeCommands(SdcScope scope, Properties properties, CommandTable table) {
  private static final String CHOICE =
      """
        -class|-object_type KIND  What bare names are: port, cell, pin, net, clock, design, lib_cell or lib_pin
        -quiet  No error or warning if an object or the attribute is missing
      """;

  /** Setting one of these runs the command of the same name. */
  private static final Set<String> MARKS = Set.of("dont_touch", "dont_use", "size_only");

  /** Design Compiler gives {@code true} and {@code in}, and OpenSTA {@code 1} and {@code input}. */
  private enum Dialect {
    ATTRIBUTE,
    PROPERTY
  }

  void install() {
    table.query(
        "get_attribute OBJECTS NAME\nAn attribute of an object, or a list of them for several.\n"
            + CHOICE,
        call -> get(call, Dialect.ATTRIBUTE));
    table.query(
        "get_property OBJECTS NAME\nThe same, with 1 and 0 for true and false, and directions spelled out.\n"
            + CHOICE,
        call -> get(call, Dialect.PROPERTY));
    table.action(
        "set_attribute OBJECTS NAME VALUE\nSets dont_touch, size_only, dont_use, or an attribute of your own.\n"
            + CHOICE
            + "  -type TYPE  Every value is a text\n",
        this::set,
        "set_user_attribute");
    table.action(
        "remove_attribute OBJECTS NAME\nTakes off an attribute that can be set.\n" + CHOICE,
        this::remove,
        "remove_user_attribute");
    table.action(
        """
        define_user_attribute NAME
        Declares an attribute of your own, which any object can have.
          -type TYPE  Every value is a text
          -classes KINDS  Any kind can have it
        """,
        call ->
            scope
                .queries()
                .userAttributes
                .putIfAbsent(call.operand(0).toString(), new HashMap<>()));
  }

  private List<DesignObject> objects(Call call) {
    List<String> classes = ObjectFinder.ANY_KIND.stream().map(Properties::className).toList();
    Kind[] kinds =
        call.options().text("-class").stream()
            .map(
                name ->
                    name.replace("instance", "cell")
                        .replace("liberty_cell", "lib_cell")
                        .replace("liberty_port", "lib_pin"))
            .map(
                name ->
                    ObjectFinder.ANY_KIND.get(
                        classes.indexOf(Options.oneOf("-class", name, classes))))
            .toArray(Kind[]::new);
    return new ObjectFinder(scope).objects(call, call.operand(0), kinds);
  }

  private TclValue get(Call call, Dialect dialect) {
    String name = call.operand(1).toString();
    List<TclValue> values = new ArrayList<>();
    ObjectFinder.forEachName(
        call.operand(0),
        each -> {
          if (each.referent() instanceof AnalysisResult result) {
            values.add(result.get(name, call.has("-quiet")));
          }
        });
    if (values.isEmpty()) {
      values.addAll(ofObjects(call, name, dialect));
    }
    return values.size() == 1 ? values.get(0) : TclValue.list(values);
  }

  private List<TclValue> ofObjects(Call call, String name, Dialect dialect) {
    List<DesignObject> objects = objects(call);
    if (!call.has("-quiet")) {
      properties.require(
          objects.stream().map(DesignObject::kind).collect(Collectors.toSet()), name);
    }
    return objects.stream().map(object -> show(properties.valueOf(object, name), dialect)).toList();
  }

  private static TclValue show(@Nullable Object value, Dialect dialect) {
    if (value instanceof List<?> list) {
      return TclValue.list(list.stream().map(each -> show(each, dialect)).toList());
    } else if (value instanceof DesignObject object) {
      return ObjectFinder.handle(object);
    } else if (value instanceof Double number) {
      return AnalysisResult.number(number);
    } else if (value instanceof TclValue own) {
      return own;
    }
    List<String> spellings = Filter.spellings(value);
    return spellings.isEmpty()
        ? TclValue.empty()
        : TclValue.of(
            spellings.get(
                dialect == Dialect.PROPERTY && !(value instanceof String)
                    ? spellings.size() - 1
                    : 0));
  }

  private void set(Call call) {
    String name = call.operand(1).toString();
    if (MARKS.contains(name)) {
      mark(call, name, call.operand(2));
      return;
    }
    List<DesignObject> objects = settable(call, name);
    if (!scope.queries().userAttributes.containsKey(name) && !call.has("-quiet")) {
      scope
          .diagnostics()
          .warning(
              call.location(),
              CommandTable.NO_EFFECT,
              "attribute '"
                  + name
                  + "' has no effect on synthesis; define_user_attribute declares one of your own");
    }
    Map<Target, TclValue> values =
        scope.queries().userAttributes.computeIfAbsent(name, unused -> new HashMap<>());
    objects.forEach(
        object -> values.put(new Target(object.kind(), object.name()), call.operand(2)));
  }

  private void remove(Call call) {
    String name = call.operand(1).toString();
    if (MARKS.contains(name)) {
      mark(call, name, TclValue.of("false"));
      return;
    }
    Map<Target, TclValue> values =
        scope.queries().userAttributes.getOrDefault(name, new HashMap<>());
    settable(call, name).forEach(object -> values.remove(new Target(object.kind(), object.name())));
  }

  private List<DesignObject> settable(Call call, String name) {
    List<DesignObject> objects = objects(call);
    if (objects.stream().anyMatch(object -> properties.isBuiltIn(object.kind(), name))) {
      throw new ArgumentException("attribute '" + name + "' can only be read");
    }
    return objects;
  }

  private void mark(Call call, String name, TclValue value) {
    String flag =
        Options.oneOf(name, value.toString(), List.of("true", "false", "1", "0")).matches("true|1")
            ? "true"
            : "false";
    Objects.requireNonNull(table.interpreter().find("set_" + name))
        .call("set_" + name, List.of(ObjectFinder.collection(objects(call)), TclValue.of(flag)));
  }
}
