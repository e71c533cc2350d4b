package synth.sdc.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import synth.ir.Port;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.ObjectTable;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that find objects. Each gives a plain list of names. */
public final class QueryCommands {
  private static final String MATCHING =
      """
        -regexp  The patterns are regular expressions
        -nocase  Letter case does not matter
        -exact  The patterns hold no wildcards
        -filter CONDITION  Only those whose attributes meet it
        -quiet  No warning if nothing matches
      """;
  private static final String HIERARCHICAL =
      """
        -hierarchical|-h  Also match the ends of names further down
        -hsc CHARACTER  What parts the levels in these patterns
      """;
  private static final String DELAYED =
      """
        -clock CLOCKS  Only those with a delay against these clocks
        -edge_triggered  Only those with a delay
        -level_sensitive  None, as every delay counts from an edge
      """;

  private final SdcScope scope;
  private final ObjectFinder finder;
  private final Relations relations;
  private final Properties properties;

  public QueryCommands(SdcScope scope) {
    this.scope = scope;
    finder = new ObjectFinder(scope);
    relations = new Relations(scope);
    properties = new Properties(scope);
  }

  public void install(CommandTable table) {
    installGet(table, Kind.PORT, "The bits of the top's ports that match.", "");
    installGet(table, Kind.CLOCK, "The clocks that match.", "");
    installGet(table, Kind.CELL, "The registers and instances that match.", HIERARCHICAL);
    installGet(
        table,
        Kind.NET,
        "The nets whose names match.",
        HIERARCHICAL + "  -segments|-top_net_of_hierarchical_group  A net is one at all levels\n");
    installGet(
        table,
        Kind.PIN,
        "The pins, named INSTANCE/PIN, that match.",
        HIERARCHICAL + "  -leaf  A net's pins are always those of leaf cells\n");
    installGet(
        table,
        Kind.DESIGN,
        "The top and the modules below it that match.",
        "  -hierarchical  All levels are always searched\n");
    installGet(
        table,
        Kind.LIBRARY_CELL,
        "The library's cells that match, with or without LIBRARY/ in front.",
        "");
    installGet(
        table,
        Kind.LIBRARY_PIN,
        "The pins of the library's cells, named CELL/PIN, that match.",
        "");
    table.query(
        """
        get_libs [PATTERNS...]
        The name of the target library, into which all that were read are merged.
          -of_objects OBJECTS  Any of its cells
          -regexp|-nocase|-quiet  Every pattern gives it
        """,
        call -> TclValue.strings(List.of(scope.library().name())));
    table.query(
        "all_inputs\nThe input and inout ports.\n  -no_clocks|-exclude_clock_ports  Leave out the sources of clocks\n"
            + DELAYED,
        call -> ports(call, Port.Direction.INPUT));
    table.query(
        "all_outputs\nThe output and inout ports.\n" + DELAYED,
        call -> ports(call, Port.Direction.OUTPUT));
    table.query(
        "all_clocks\nThe clocks.\n",
        call -> ObjectFinder.collection(finder.table(Kind.CLOCK).all()));
    table.query(
        "all_designs\nThe top and the modules below it.\n",
        call -> ObjectFinder.collection(scope.objects().all(Kind.DESIGN)));
    new RegisterQuery(scope).install(table);
    new ConeCommands(scope).install(table);
    table.query(
        "current_design [NAME]\nThe current design's name, after making NAME the current one.\n",
        this::currentDesign);
    table.query(
        "current_instance [PATH]\nMakes names relative to an instance, to the one above for .., or else to the top, and gives its path.\n",
        this::currentInstance);
    table.action(
        "set_hierarchy_separator CHARACTER\nSets what parts the levels in patterns, besides a dot or a slash.\n",
        call -> scope.queries().hierarchySeparator = separator(call.operand(0).toString()));
    new CollectionCommands(scope, properties, table).install();
    new AttributeCommands(scope, properties, table).install();
  }

  private void installGet(CommandTable table, Kind kind, String summary, String options) {
    String singular = "get_" + Properties.className(kind);
    List<String> owners =
        Arrays.stream(Relations.owners(kind))
            .filter(owner -> owner != kind)
            .map(owner -> ObjectFinder.spell(owner) + "s")
            .toList();
    table.query(
        singular
            + "s [PATTERNS...]\n"
            + summary
            + "\n"
            + MATCHING
            + options
            + "  -of_objects OBJECTS  Only those of these "
            + String.join(", ", owners)
            + "\n",
        call -> get(call, kind),
        singular);
  }

  private static char separator(String text) {
    return Options.oneOf("the separator", text, List.of("/", "@", "^", "#", ".", "|")).charAt(0);
  }

  private TclValue get(Call call, Kind kind) {
    ObjectTable table =
        call.has("-of_objects")
            ? new ObjectTable(
                finder
                    .connected(
                        call, TclValue.list(call.values("-of_objects")), Relations.owners(kind))
                    .stream()
                    .flatMap(owner -> relations.of(owner, kind))
                    .toList())
            : finder.table(kind);
    Set<DesignObject> found = new LinkedHashSet<>();
    if (call.operands().isEmpty() && call.has("-of_objects")) {
      found.addAll(table.all());
    }
    List<String> patterns = patterns(call);
    boolean hasSaidWhy =
        !patterns.isEmpty()
            || call.has("-quiet")
            || call.values("-of_objects").contains(scope.queries().knownEmpty);
    for (String pattern : patterns) {
      List<DesignObject> matches = match(call, kind, table, pattern);
      if (matches.isEmpty()) {
        finder.warnOfNoMatch(call, pattern, List.of(kind));
      }
      found.addAll(matches);
    }
    for (String condition : call.options().all("-filter")) {
      if (found.removeIf(Filter.parse(call, condition, properties, Set.of(kind)).negate())
          && found.isEmpty()
          && !call.has("-quiet")) {
        scope
            .diagnostics()
            .warning(call.location(), "no-match", "nothing meets the filter '" + condition + "'");
        hasSaidWhy = true;
      }
    }
    return found.isEmpty() && hasSaidWhy
        ? scope.queries().knownEmpty
        : ObjectFinder.collection(found);
  }

  private static List<String> patterns(Call call) {
    if (call.operands().isEmpty()) {
      return call.has("-of_objects") ? List.of() : List.of(call.has("-regexp") ? ".*" : "*");
    }
    return call.has("-regexp")
        ? call.options().operands()
        : call.operands().stream()
            .flatMap(list -> ObjectFinder.elementsOf(list).stream())
            .map(TclValue::toString)
            .toList();
  }

  private List<DesignObject> match(Call call, Kind kind, ObjectTable table, String written) {
    String pattern =
        call.mayHave("-hsc")
            ? written.replace(separator(call.required("-hsc").toString()), '/')
            : written;
    boolean below = call.mayHave("-hierarchical") && kind != Kind.DESIGN;
    if (call.has("-regexp")) {
      return matchRegularExpression(call, kind, table, pattern);
    } else if (call.has("-exact")) {
      return finder.match(kind, pattern, name -> table.find(name).stream().toList());
    } else if (call.has("-nocase")) {
      return finder.match(
          kind,
          pattern,
          spelling -> {
            String lower = spelling.toLowerCase(Locale.ROOT);
            return select(
                table,
                name ->
                    ObjectTable.matches(lower, name.toLowerCase(Locale.ROOT))
                        || (below
                            && ObjectTable.matches("*." + lower, name.toLowerCase(Locale.ROOT))));
          });
    }
    List<DesignObject> found =
        new ArrayList<>(
            below
                ? finder.match(kind, pattern, table::match)
                : finder.matchByLevel(kind, pattern, table));
    if (below) {
      String here = finder.currentInstance();
      finder
          .match(kind, pattern, spelling -> table.matchBelow(spelling.substring(here.length())))
          .stream()
          .filter(object -> object.name().startsWith(here))
          .forEach(found::add);
    }
    return found;
  }

  /** A name matches with dots or with slashes between its levels. */
  private List<DesignObject> matchRegularExpression(
      Call call, Kind kind, ObjectTable table, String pattern) {
    boolean inLibrary = kind == Kind.LIBRARY_CELL || kind == Kind.LIBRARY_PIN;
    String here =
        kind == Kind.CELL || kind == Kind.PIN || kind == Kind.NET ? finder.currentInstance() : "";
    Predicate<String> test =
        Filter.regularExpression(
            call, call.mayHave("-hierarchical") ? "(?:.*[./])?(?:" + pattern + ")" : pattern);
    Predicate<String> inFull =
        inLibrary
            ? name -> test.test(scope.library().name() + "/" + name)
            : name -> test.test(name.replace('.', '/'));
    return select(
        table,
        name -> name.startsWith(here) && test.or(inFull).test(name.substring(here.length())));
  }

  private static List<DesignObject> select(ObjectTable table, Predicate<String> names) {
    return table.all().stream().filter(object -> names.test(object.name())).toList();
  }

  private TclValue ports(Call call, Port.Direction direction) {
    boolean inputs = direction == Port.Direction.INPUT;
    Set<Target> ports =
        new LinkedHashSet<>(
            scope.objects().portsExcept(inputs ? Port.Direction.OUTPUT : Port.Direction.INPUT));
    if (call.mayHave("-no_clocks")) {
      scope.constraints().clocks().forEach(clock -> clock.sources().forEach(ports::remove));
    }
    if (call.has("-clock") || call.has("-edge_triggered") || call.has("-level_sensitive")) {
      List<String> clocks = finder.clocks(call, TclValue.list(call.values("-clock")));
      Set<Target> delayed = new HashSet<>();
      for (Constraint.PortDelay delay : scope.constraints().all(Constraint.PortDelay.class)) {
        if (delay.input() == inputs
            && !call.has("-level_sensitive")
            && (!call.has("-clock") || clocks.contains(delay.clock()))) {
          delayed.addAll(delay.targets());
        }
      }
      ports.retainAll(delayed);
    }
    return ObjectFinder.result(List.copyOf(ports));
  }

  private TclValue currentDesign(Call call) {
    call.options().operands().forEach(scope::select);
    if (!call.operands().isEmpty()) {
      scope.queries().currentInstances.clear();
    }
    return ObjectFinder.handle(scope.objects().all(Kind.DESIGN).get(0));
  }

  private TclValue currentInstance(Call call) {
    String here = call.operands().isEmpty() ? "" : finder.currentInstance();
    for (String step :
        call.names().isEmpty() ? new String[0] : call.names().get(0).split("/", -1)) {
      if (step.equals("..")) {
        do {
          here = here.substring(0, here.lastIndexOf('.', here.length() - 2) + 1);
        } while (!here.isEmpty() && !isModuleInstance(here));
      } else if (step.isEmpty()) {
        here = "";
      } else if (!step.equals(".")) {
        here = call.operand(0).asList().get(0).referent() != null ? step + "." : here + step + ".";
      }
    }
    if (!here.isEmpty() && !isModuleInstance(here)) {
      throw new ArgumentException("'" + call.operand(0) + "' is no instance of a module");
    }
    scope.queries().currentInstances.put(scope.objects().designName(), here);
    return TclValue.of(here.replaceFirst("\\.$", ""));
  }

  private boolean isModuleInstance(String pathAndDot) {
    return finder
        .find(Kind.CELL, pathAndDot.substring(0, pathAndDot.length() - 1))
        .filter(cell -> ((Instance) cell).isHierarchical())
        .isPresent();
  }
}
