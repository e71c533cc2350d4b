package synth.sdc.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Spelling;
import synth.ir.Net;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.NamedClock;
import synth.sdc.objects.DesignObject.NamedNet;
import synth.sdc.objects.DesignObjects;
import synth.sdc.objects.NetGraph;
import synth.sdc.objects.ObjectTable;
import synth.sdc.objects.Register;
import synth.tcl.GlobPattern;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.Options;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** Turns the names, patterns and query results that scripts pass around into objects. */
public record ObjectFinder(SdcScope scope) {
  /** Past this many names, looking for a near one takes too long. */
  private static final int MOST_SUGGESTED = 20_000;

  private static final Pattern VERILOG_ESCAPE =
      Pattern.compile("(?<![^\\s{])(?:\\\\(\\w[^\\s}]*) *(?=})|\\\\(\\w))");

  /** The kinds as which a bare name is tried, where a command takes any object. */
  static final List<Kind> ANY_KIND =
      List.of(
          Kind.PORT,
          Kind.CELL,
          Kind.PIN,
          Kind.NET,
          Kind.CLOCK,
          Kind.DESIGN,
          Kind.LIBRARY_CELL,
          Kind.LIBRARY_PIN);

  /** What a name in a query's result remembers. It outlasts changes of the design. */
  private record Handle(Kind kind, Target target) {}

  /** What the objects that an argument means are to constraints. */
  public List<Target> resolve(Call call, TclValue argument, Kind... kinds) {
    Set<Target> targets = new LinkedHashSet<>();
    forEachName(
        argument,
        name -> {
          if (name.referent() instanceof Handle handle
              && Arrays.asList(kinds).contains(handle.target.kind())) {
            targets.add(handle.target);
          } else {
            objectsNamed(call, name, List.of(kinds))
                .forEach(object -> targets.add(object.target()));
          }
        });
    return List.copyOf(targets);
  }

  /** Warns of an empty list, unless the query that gave it has done so. */
  @SuppressWarnings("ReferenceEquality")
  public void warnIfEmpty(Call call, TclValue argument) {
    List<TclValue> names = new ArrayList<>();
    forEachName(argument, names::add);
    if (names.isEmpty() && argument != scope.queries().knownEmpty) {
      scope
          .diagnostics()
          .warning(
              call.location(),
              "no-match",
              "a list of objects is empty, so this command applies to nothing");
    }
  }

  /** The objects that an argument means. A bare pattern is tried as each kind in turn. */
  public List<DesignObject> objects(Call call, TclValue argument, Kind... kinds) {
    Set<DesignObject> objects = new LinkedHashSet<>();
    forEachName(
        argument,
        name ->
            objects.addAll(
                objectsNamed(call, name, kinds.length == 0 ? ANY_KIND : List.of(kinds))));
    return List.copyOf(objects);
  }

  /** The names of the clocks that an argument means. */
  public List<String> clocks(Call call, TclValue argument) {
    return resolve(call, argument, Kind.CLOCK).stream().map(Target::name).toList();
  }

  /** Takes nested lists apart. */
  public static void forEachName(TclValue value, Consumer<TclValue> action) {
    if (value.referent() != null) {
      action.accept(value);
      return;
    }
    List<TclValue> elements = elementsOf(value);
    for (TclValue element : elements) {
      boolean nested =
          element.isPureList()
              || ((elements.size() > 1 || !element.toString().equals(value.toString()))
                  && !element.toString().contains("\\"));
      if (element.referent() == null && nested) {
        forEachName(element, action);
      } else {
        action.accept(element);
      }
    }
  }

  /** A name may be escaped as in Verilog, with a backslash that Tcl would take for its own. */
  static List<TclValue> elementsOf(TclValue list) {
    if (list.isPureList() || list.toString().indexOf('\\') < 0) {
      return list.asList();
    }
    return TclValue.of(VERILOG_ESCAPE.matcher(list.toString()).replaceAll("$1$2")).asList();
  }

  private List<DesignObject> objectsNamed(Call call, TclValue name, List<Kind> kinds) {
    String pattern = name.toString();
    if (name.referent() instanceof Handle handle && kinds.contains(handle.kind)) {
      Optional<DesignObject> same = find(handle.kind, pattern);
      if (same.isPresent()) {
        return List.of(same.get());
      }
    }
    for (Kind kind : kinds) {
      if (kinds.equals(ANY_KIND)
          && !scope.hasDesign()
          && kind != Kind.LIBRARY_CELL
          && kind != Kind.LIBRARY_PIN) {
        continue;
      }
      List<DesignObject> found = matchByLevel(kind, pattern, table(kind));
      if (!found.isEmpty()) {
        return found;
      }
    }
    warnOfNoMatch(call, pattern, kinds);
    return List.of();
  }

  /** The object of a full name. A mapped register's pins answer to their earlier names too. */
  public Optional<DesignObject> find(Kind kind, String name) {
    if (kind == Kind.CLOCK) {
      return scope.constraints().clock(name).map(clock -> new NamedClock(name));
    }
    Optional<DesignObject> found = table(kind).find(name);
    Register register =
        found.isEmpty() && kind == Kind.PIN ? scope.objects().registerOfPin(name) : null;
    return register == null
        ? found
        : table(kind)
            .find(register.name() + "/" + register.pin(name.substring(name.lastIndexOf('/') + 1)));
  }

  void warnOfNoMatch(Call call, String pattern, List<Kind> kinds) {
    if (call.mayHave("-quiet")) {
      return;
    }
    Set<String> candidates = table(kinds.get(0)).names();
    String wanted =
        kinds.equals(ANY_KIND)
            ? "object"
            : kinds.stream().map(ObjectFinder::spell).collect(Collectors.joining(" or "));
    String advice =
        candidates.size() > MOST_SUGGESTED ? "" : Spelling.suggestion(pattern, candidates);
    scope
        .diagnostics()
        .warning(
            call.location(), "no-match", "no " + wanted + " matches '" + pattern + "'" + advice);
  }

  /** Whether optimisation has left no net for a signal, or for a pin of a flattened module. */
  public boolean isGone(DesignObject object) {
    boolean isSignal =
        object instanceof NamedNet
            || (object instanceof InstancePin pin && pin.owner().isHierarchical());
    return isSignal && scope.objects().connectivity().wireOf(object) == Net.X;
  }

  /** The objects that an argument means, to be followed through the netlist. */
  List<DesignObject> connected(Call call, TclValue argument, Kind... kinds) {
    List<DesignObject> objects = objects(call, argument, kinds);
    warnOfGone(
        call,
        objects.stream().filter(this::isGone).map(DesignObject::name).toList(),
        "nothing is found there; set_dont_touch before compiling keeps a net");
    return objects;
  }

  /** Says once for a command that some signals are gone, and what follows from that. */
  public void warnOfGone(Call call, List<String> names, String consequence) {
    warnOfGone(call, names, "the netlist", consequence);
  }

  /** The same for signals that are gone from only a part of the netlist. */
  public void warnOfGone(Call call, List<String> names, String part, String consequence) {
    if (!names.isEmpty() && !call.mayHave("-quiet")) {
      String others = names.size() == 1 ? " is" : " and " + (names.size() - 1) + " more are";
      scope
          .diagnostics()
          .warning(
              call.location(),
              "net-gone",
              "'" + names.get(0) + "'" + others + " gone from " + part + ", so " + consequence);
    }
  }

  public static String spell(Kind kind) {
    return Options.spell(kind).replaceAll("[-_]", " ");
  }

  public List<DesignObject> all(Kind kind) {
    return table(kind).all();
  }

  public ObjectTable table(Kind kind) {
    return switch (kind) {
      case CLOCK ->
          new ObjectTable(
              scope.constraints().clocks().stream()
                  .map(clock -> new NamedClock(clock.name()))
                  .toList());
      case LIBRARY_CELL, LIBRARY_PIN -> scope.queries().libraryTable(scope.library(), kind);
      default -> scope.objects().table(kind);
    };
  }

  /**
   * The objects that match. Where slashes part the levels, as in SDC, a wildcard stays within one
   * level. Any other pattern is one for the names of the flat netlist.
   */
  List<DesignObject> matchByLevel(Kind kind, String pattern, ObjectTable table) {
    boolean byLevel =
        (kind == Kind.CELL || kind == Kind.PIN || kind == Kind.NET)
            && (pattern.contains("*") || pattern.contains("?"))
            && !dotted(kind, inCurrentInstance(pattern)).equals(inCurrentInstance(pattern));
    return match(
        kind,
        pattern,
        spelling ->
            table.match(spelling).stream()
                .filter(object -> !byLevel || matchesEachLevel(spelling, object.name(), 0))
                .toList());
  }

  /** Whether the part of a matching name from {@code start} on matches level by level. */
  private boolean matchesEachLevel(String pattern, String name, int start) {
    int end = name.indexOf('.', start);
    while (end >= 0 && scope.objects().moduleInstance(name.substring(0, end)).isEmpty()) {
      end = name.indexOf('.', end + 1);
    }
    if (end < 0) {
      return ObjectTable.matches(
          pattern.replaceFirst("\\\\?\\[\\d+:\\d+\\\\?]$", ""), name.substring(start));
    }
    for (int dot = pattern.indexOf('.'); dot >= 0; dot = pattern.indexOf('.', dot + 1)) {
      if (GlobPattern.matchesName(pattern.substring(0, dot), name.substring(start, end))
          && matchesEachLevel(pattern.substring(dot + 1), name, end + 1)) {
        return true;
      }
    }
    return false;
  }

  /** What a search finds for the first spelling of a pattern for which it finds anything. */
  List<DesignObject> match(Kind kind, String pattern, Function<String, List<DesignObject>> search) {
    for (String spelling : spellings(kind, pattern)) {
      List<DesignObject> found = search.apply(spelling);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return kind == Kind.PIN
        ? registerPins(respell(kind, inCurrentInstance(pattern)), search)
        : List.of();
  }

  /** The pins of mapped registers that a pattern calls by their names before mapping. */
  private List<DesignObject> registerPins(
      String pattern, Function<String, List<DesignObject>> search) {
    Target wanted = Target.pin(pattern);
    DesignObjects objects = scope.objects();
    return RegisterPin.named(wanted.pinName()).stream()
        .flatMap(
            job ->
                search.apply(wanted.owner() + "/*").stream()
                    .filter(
                        found ->
                            found instanceof InstancePin pin
                                && objects.registerOfPin(pin.name()) != null
                                && objects.libraryCellOf(pin.owner()).stream()
                                    .flatMap(cell -> job.on(cell).stream().limit(1))
                                    .anyMatch(own -> own.name().equals(pin.pin()))))
        .toList();
  }

  private List<String> spellings(Kind kind, String pattern) {
    return switch (kind) {
      case PORT, CLOCK, DESIGN -> List.of(pattern);
      case LIBRARY_CELL -> List.of(pattern.substring(pattern.indexOf('/') + 1));
      case LIBRARY_PIN ->
          List.of(pattern.substring(pattern.lastIndexOf('/', pattern.lastIndexOf('/') - 1) + 1));
      case CELL, PIN, NET -> {
        String full = inCurrentInstance(pattern);
        yield Stream.of(full, dotted(kind, full), respell(kind, full), dotted(Kind.NET, full))
            .distinct()
            .toList();
      }
    };
  }

  /** The path to which names are relative, with a closing dot; or nothing. */
  String currentInstance() {
    return scope.queries().currentInstances.getOrDefault(scope.objects().designName(), "");
  }

  private String inCurrentInstance(String pattern) {
    char separator = scope.queries().hierarchySeparator;
    String slashed = pattern.replace(separator, '/');
    return currentInstance() + slashed;
  }

  /** Our levels are joined by dots. */
  private static String dotted(Kind kind, String pattern) {
    int pinStart = kind == Kind.PIN ? Math.max(0, pattern.lastIndexOf('/')) : pattern.length();
    return pattern.substring(0, pinStart).replace('/', '.') + pattern.substring(pinStart);
  }

  /** Before mapping, every register's control pins have the same names. */
  private static String respell(Kind kind, String pattern) {
    return kind != Kind.PIN
        ? dotted(kind, pattern)
        : dotted(kind, pattern)
            .replaceFirst("/(C|CK|CP|CKN|CLK_N|G|GN|GATE|GATE_N)$", "/" + RegisterPin.CLK)
            .replaceFirst("/(R|RN|CD|CDN|RESET_B|RESETN)$", "/" + RegisterPin.CLR)
            .replaceFirst("/(S|SN|SD|SDN|SET_B|SETN)$", "/" + RegisterPin.PRE);
  }

  /** The objects with each instance of a module replaced by the cells inside it. */
  public List<Target> leaves(List<Target> targets) {
    List<Target> leaves = new ArrayList<>();
    for (Target target : targets) {
      boolean composite =
          target.kind() == Kind.CELL && scope.objects().moduleInstance(target.name()).isPresent();
      List<DesignObject> inside =
          composite ? table(Kind.CELL).match(target.name() + ".*") : List.of();
      leaves.addAll(
          inside.isEmpty()
              ? List.of(target)
              : inside.stream()
                  .filter(cell -> !((Instance) cell).isHierarchical())
                  .map(DesignObject::target)
                  .toList());
    }
    return leaves;
  }

  /** The objects with each instance of a module replaced by its output pins. */
  public List<Target> outputsOfModules(List<Target> targets) {
    List<Target> points = new ArrayList<>();
    for (Target target : targets) {
      Optional<Instance> module =
          target.kind() == Kind.CELL
              ? scope.objects().moduleInstance(target.name())
              : Optional.empty();
      points.addAll(
          module
              .map(
                  cell ->
                      scope.objects().pinsOf(cell).stream()
                          .filter(NetGraph::drives)
                          .map(DesignObject::target)
                          .toList())
              .orElse(List.of(target)));
    }
    return points;
  }

  /** The objects that a value remembers, if it is the result of a query. */
  public static List<Target> remembered(TclValue value) {
    List<Target> targets = new ArrayList<>();
    forEachName(
        value,
        name -> {
          if (name.referent() instanceof Handle handle) {
            targets.add(handle.target);
          }
        });
    return targets;
  }

  /** A query's result: a plain list of names, each of which remembers its object. */
  public static TclValue collection(Collection<? extends DesignObject> objects) {
    return TclValue.list(objects.stream().map(ObjectFinder::handle).toList());
  }

  static TclValue handle(DesignObject object) {
    return TclValue.naming(object.name(), new Handle(object.kind(), object.target()));
  }

  /** The same for objects that constraints name. */
  public static TclValue result(List<Target> targets) {
    return TclValue.list(
        targets.stream()
            .map(target -> TclValue.naming(target.name(), new Handle(target.kind(), target)))
            .toList());
  }
}
