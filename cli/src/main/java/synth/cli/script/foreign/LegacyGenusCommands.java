package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import synth.cli.flow.ConstraintScope;
import synth.cli.syntax.UsageException;
import synth.ir.Port;
import synth.sdc.Units;
import synth.sdc.objects.DesignObjects;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.timing.constraints.Target;

/**
 * The commands of Genus's legacy interface, which are those of RTL Compiler. Its times are in ps.
 */
final class LegacyGenusCommands {
  private static final double PICOSECONDS_PER_NS = 1000;
  private static final Set<String> OBJECT_ATTRIBUTES =
      Set.of("avoid", "preserve", "ungroup_ok", "dont_touch", "dont_use");

  private final ForeignShell shell;
  private final GenusAttributes attributes;

  LegacyGenusCommands(ForeignShell shell, GenusAttributes attributes) {
    this.shell = shell;
    this.attributes = attributes;
  }

  void install() {
    shell.define(
        "set_time_unit\nRuns set_units.\n  -picoseconds  Times are in ps\n  -nanoseconds  Times are in ns\n",
        call -> shell.call("set_units", "-time", call.has("-picoseconds") ? "ps" : "ns"));
    shell.define(
        "set_load_unit\nRuns set_units.\n  -femtofarads  Loads are in fF\n  -picofarads  Loads are in pF\n",
        call -> shell.call("set_units", "-capacitance", call.has("-femtofarads") ? "fF" : "pF"));
    shell
        .table()
        .query(
            "define_clock [PORTS...]\nRuns create_clock, and gives its name.\n  -name NAME  Its name\n  -period PS  Its period, in ps\n",
            this::defineClock);
    shell.define(
        """
        external_delay PORTS...
        Runs set_input_delay or set_output_delay.
          -input PS  When inputs arrive, in ps
          -output PS  The time that outputs need outside
          -clock CLOCK  The clock that the time counts from
          -name NAME  A delay needs none
        """,
        this::externalDelay);
    shell
        .table()
        .query("clock_ports\nThe input ports that clock registers.\n", call -> clockPorts());
    shell.tcl().define("find", "?arg ...? kind pattern", this::find);
    shell.tcl().define("vfind", "?arg ...? kind pattern", this::find);
    shell.tcl().define("report", "subject ?arg ...?", this::report);
    // Design Compiler has commands of the same names, which take the objects first.
    share(
        "set_attribute",
        args -> args.size() == 2 || (args.size() == 3 && isForGenus(args.get(0), args.get(2))),
        args ->
            shell.call("set_db", args.has(2) ? args.get(2) : "/", "." + args.get(0), args.get(1)));
    share(
        "get_attribute",
        args -> args.size() == 1 || (args.size() == 2 && GenusAttributes.isRoot(args.get(1))),
        args -> attributes.ofRoot(args.text(0)));
  }

  private boolean isForGenus(TclValue first, TclValue last) {
    return last.toString().startsWith("/")
        || OBJECT_ATTRIBUTES.contains(first.toString())
        || shell.isCurrentDesign(last.toString());
  }

  private void share(
      String name, Predicate<Arguments> isLegacy, Function<Arguments, TclValue> legacy) {
    Command other = shell.tcl().find(name);
    shell
        .tcl()
        .define(
            name,
            "?arg ...?",
            given -> {
              Arguments args =
                  new Arguments(name, "", given.from(given.textOr(0, "").equals("-quiet") ? 1 : 0));
              if (!args.textOr(0, "").equals("-help") && isLegacy.test(args)) {
                return legacy.apply(args);
              } else if (other == null) {
                return shell.call("unknown", name);
              }
              return other.call(name, given.words());
            });
  }

  private TclValue report(Arguments args) {
    shell.markInUse();
    List<Object> words = new ArrayList<>(args.words());
    words.set(0, "report_" + args.text(0));
    return shell.call(words);
  }

  /** Takes both {@code find / -port clk} and Design Compiler's {@code find port clk}. */
  private TclValue find(Arguments args) {
    shell.markInUse();
    List<String> words =
        args.words().stream()
            .map(TclValue::toString)
            .filter(word -> !word.startsWith("-hier"))
            .toList();
    String kind = words.size() < 2 ? "" : words.get(words.size() - 2).replaceFirst("^-", "");
    String pattern = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (pattern.matches(".*ports_(in|out)/\\*")) {
      return GenusAttributes.plainNames(shell, TclValue.of(pattern));
    }
    Optional<String> query = GenusAttributes.queryOf(kind);
    if (query.isEmpty()) {
      shell.warnOfNoEffect(args.command() + " " + kind, "objects of that kind are not listed");
      return TclValue.empty();
    }
    return words.size() < args.size()
        ? shell.call(query.get(), "-hierarchical", pattern)
        : shell.call(query.get(), pattern);
  }

  private TclValue clockPorts() {
    DesignObjects objects = new ConstraintScope(shell.session()).objects();
    Set<String> clocks = new HashSet<>();
    objects.registers().values().forEach(register -> clocks.add(register.clockPort()));
    return TclValue.strings(
        objects.portsExcept(Port.Direction.OUTPUT).stream()
            .map(Target::name)
            .filter(clocks::contains)
            .toList());
  }

  private TclValue defineClock(Call call) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "create_clock", "-name", call.required("-name"), "-period", time(call, "-period")));
    if (!call.operands().isEmpty()) {
      words.add(ports(call));
    }
    shell.call(words);
    return call.required("-name");
  }

  private void externalDelay(Call call) {
    if (call.has("-input") == call.has("-output")) {
      throw new UsageException("give either -input or -output");
    }
    String direction = call.has("-input") ? "input" : "output";
    shell.call(
        "set_" + direction + "_delay",
        time(call, "-" + direction),
        "-clock",
        GenusAttributes.plainNames(shell, call.required("-clock")),
        ports(call));
  }

  private TclValue ports(Call call) {
    return GenusAttributes.plainNames(shell, TclValue.strings(call.names()));
  }

  /** A time in the unit in which constraints are given. */
  private TclValue time(Call call, String option) {
    return TclValue.ofNumber(
        call.required(option).asDouble()
            / PICOSECONDS_PER_NS
            / new Units(new ConstraintScope(shell.session())).time(1));
  }
}
