package synth.sdc;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import synth.ir.Port;
import synth.liberty.LibraryCell;
import synth.tcl.Command;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.Wildcards;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that find objects. Each gives a plain list of names. */
final class QueryCommands {
  private static final String MATCHING =
      """
        -regexp  The patterns are regular expressions
        -nocase  Letter case does not matter
        -filter CONDITION  Only those whose properties meet it
        -quiet  No warning if nothing matches
      """;
  private static final String HIERARCHICAL =
      "  -hierarchical  Also match the ends of names further down\n";

  private final SdcScope scope;
  private final ObjectFinder finder;

  QueryCommands(SdcScope scope) {
    this.scope = scope;
    finder = new ObjectFinder(scope);
  }

  void install(CommandTable table) {
    table.query(
        "get_ports [PATTERNS...]\nThe bits of the top's ports that match.\n" + MATCHING,
        call -> get(call, Kind.PORT),
        "get_port");
    table.query(
        "get_clocks [PATTERNS...]\nThe clocks that match.\n" + MATCHING,
        call -> get(call, Kind.CLOCK),
        "get_clock");
    table.query(
        "get_cells [PATTERNS...]\nThe registers and instances that match.\n"
            + MATCHING
            + HIERARCHICAL,
        call -> get(call, Kind.CELL),
        "get_cell");
    table.query(
        "get_nets [PATTERNS...]\nThe nets whose RTL names match.\n" + MATCHING + HIERARCHICAL,
        call -> get(call, Kind.NET),
        "get_net");
    table.query(
        "get_pins [PATTERNS...]\nThe pins, named INSTANCE/PIN, that match.\n"
            + MATCHING
            + HIERARCHICAL
            + "  -of_objects CELLS  Only the pins of these cells\n",
        this::pins,
        "get_pin");
    table.query(
        "get_lib_cells [PATTERNS...]\nThe library's cells that match, with or without LIBRARY/ in front.\n"
            + MATCHING,
        this::libraryCells,
        "get_lib_cell");
    table.query(
        "get_libs [PATTERNS...]\nThe name of the target library, into which all that were read are merged.\n",
        call -> TclValue.strings(List.of(scope.library().name())));
    table.query(
        "all_inputs\nThe input and inout ports.\n  -no_clocks  Leave out the sources of clocks\n",
        this::inputs);
    table.query(
        "all_outputs\nThe output and inout ports.\n",
        call -> ObjectFinder.result(scope.objects().portsExcept(Port.Direction.INPUT)));
    table.query(
        "all_clocks\nThe clocks.\n",
        call -> ObjectFinder.result(List.copyOf(finder.all(Kind.CLOCK).values())));
    table.query(
        """
        all_registers
        The flip-flops and latches.
          -clock CLOCKS  Only those whose clock comes from these clocks' ports through no logic
          -cells  The cells, which is the default
          -clock_pins  Their clock pins
          -data_pins  Their data pins
          -output_pins  Their output pins
        """,
        this::registers);
    table.query(
        "current_design [NAME]\nThe current design's name, after making NAME the current one.\n",
        this::currentDesign);
    installCollections(table);
  }

  /** Other tools' SDC files use these on their collections, which here are lists. */
  private static void installCollections(CommandTable table) {
    table.query(
        "remove_from_collection OBJECTS REMOVED\nThe objects that are not among the removed.\n",
        call -> {
          Set<String> removed = new HashSet<>(call.operand(1).asStrings());
          return TclValue.list(
              call.operand(0).asList().stream()
                  .filter(each -> !isAmong(each.toString(), removed))
                  .toList());
        });
    table.query(
        "get_object_name OBJECTS\nThe names of objects.\n",
        call -> TclValue.of(String.join(" ", call.names())));
    Interpreter tcl = table.interpreter();
    Map.of(
            "sizeof_collection",
            "llength",
            "add_to_collection",
            "concat",
            "foreach_in_collection",
            "foreach")
        .forEach(
            (alias, name) -> {
              Command command = tcl.find(name);
              if (command != null) {
                tcl.define(alias, command);
              }
            });
  }

  private static boolean isAmong(String name, Set<String> names) {
    return names.contains(name)
        || (name.contains("[") && names.contains(name.substring(0, name.lastIndexOf('['))));
  }

  private static List<String> patterns(Call call) {
    if (call.operands().isEmpty()) {
      return List.of(call.has("-regexp") ? ".*" : "*");
    }
    return call.has("-regexp") ? call.options().operands() : call.names();
  }

  private TclValue get(Call call, Kind kind) {
    Map<String, Target> found = new LinkedHashMap<>();
    boolean below = kind != Kind.PORT && kind != Kind.CLOCK && call.has("-hierarchical");
    for (String pattern : patterns(call)) {
      Map<String, Target> matches = new LinkedHashMap<>();
      if (call.has("-regexp") || call.has("-nocase")) {
        matches.putAll(finder.filter(kind, test(call, pattern)));
      } else {
        matches.putAll(finder.match(kind, pattern));
        matches.putAll(below ? finder.match(kind, "*." + pattern) : Map.of());
      }
      if (matches.isEmpty() && !call.has("-quiet")) {
        finder.warnOfNoMatch(call, pattern, kind);
      }
      found.putAll(matches);
    }
    found.keySet().retainAll(filtered(call, found.keySet(), Properties.of(kind, scope)));
    return TclValue.list(
        found.entrySet().stream()
            .map(each -> TclValue.naming(each.getKey(), each.getValue()))
            .toList());
  }

  /** The names that pass the call's filter, if it has one. */
  private Set<String> filtered(Call call, Set<String> names, Properties properties) {
    String condition = call.options().text("-filter").orElse(null);
    if (condition == null) {
      return names;
    }
    Set<String> passed = new LinkedHashSet<>(names);
    passed.removeIf(Filter.parse(condition, properties).negate());
    if (passed.isEmpty() && !names.isEmpty() && !call.has("-quiet")) {
      scope
          .diagnostics()
          .warning(call.location(), "no-match", "nothing meets the filter '" + condition + "'");
    }
    return passed;
  }

  private static Predicate<String> test(Call call, String pattern) {
    if (!call.has("-regexp")) {
      return call.has("-nocase")
          ? name ->
              Wildcards.matchesName(pattern.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
          : name -> Wildcards.matchesName(pattern, name);
    }
    try {
      return Pattern.compile(pattern, call.has("-nocase") ? Pattern.CASE_INSENSITIVE : 0)
          .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      throw new ArgumentException(
          "'" + pattern + "' is no regular expression: " + e.getDescription());
    }
  }

  private TclValue pins(Call call) {
    TclValue pins = get(call, Kind.PIN);
    if (!call.has("-of_objects")) {
      return pins;
    }
    Set<Target> cells = Set.copyOf(finder.resolve(call, call.required("-of_objects"), Kind.CELL));
    return TclValue.list(
        pins.asList().stream()
            .filter(
                pin ->
                    cells.contains(
                        Target.cell(pin.toString().substring(0, pin.toString().lastIndexOf('/')))))
            .toList());
  }

  private TclValue libraryCells(Call call) {
    Set<String> found = new LinkedHashSet<>();
    for (String pattern : patterns(call)) {
      Predicate<String> test = test(call, pattern.substring(pattern.indexOf('/') + 1));
      List<String> matches =
          scope.library().cells().stream().map(LibraryCell::name).filter(test).toList();
      if (matches.isEmpty() && !call.has("-quiet")) {
        scope
            .diagnostics()
            .warning(call.location(), "no-match", "no library cell matches '" + pattern + "'");
      }
      found.addAll(matches);
    }
    return TclValue.strings(List.copyOf(filtered(call, found, Properties.ofLibraryCells(scope))));
  }

  private TclValue inputs(Call call) {
    List<Target> inputs = scope.objects().portsExcept(Port.Direction.OUTPUT);
    if (call.has("-no_clocks")) {
      scope.constraints().clocks().forEach(clock -> inputs.removeAll(clock.sources()));
    }
    return ObjectFinder.result(inputs);
  }

  private TclValue registers(Call call) {
    Set<Target> sources = new HashSet<>();
    for (String name : finder.clocks(call, TclValue.list(call.values("-clock")))) {
      scope.constraints().clock(name).map(Clock::sources).ifPresent(sources::addAll);
    }
    List<Target> found = new ArrayList<>();
    for (Register register : scope.objects().registers().values()) {
      if (!call.has("-clock") || sources.contains(Target.port(register.clockPort()))) {
        List<String> pins = new ArrayList<>();
        pins.addAll(call.has("-clock_pins") ? List.of(register.clockPin()) : List.of());
        pins.addAll(call.has("-data_pins") ? List.of(register.dataPin()) : List.of());
        pins.addAll(call.has("-output_pins") ? List.of(register.outputPin()) : List.of());
        found.addAll(
            pins.isEmpty() || call.has("-cells")
                ? List.of(Target.cell(register.name()))
                : List.of());
        pins.forEach(pin -> found.add(Target.pin(register.name() + "/" + pin)));
      }
    }
    return ObjectFinder.result(found);
  }

  private TclValue currentDesign(Call call) {
    call.options().operands().forEach(scope::select);
    return TclValue.naming(scope.objects().designName(), Target.DESIGN);
  }
}
