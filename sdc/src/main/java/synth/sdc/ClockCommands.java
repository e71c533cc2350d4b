package synth.sdc;

import java.util.List;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that define clocks and their properties. */
final class ClockCommands {
  private static final String NAMING =
      """
        -name NAME  Its name, if not its first source's
        -add  Keep the sources' earlier clocks
        -comment TEXT  Not used
      """;

  private final SdcScope scope;
  private final Units units;
  private final ObjectFinder finder;

  ClockCommands(SdcScope scope, Units units) {
    this.scope = scope;
    this.units = units;
    finder = new ObjectFinder(scope);
  }

  void install(CommandTable table) {
    table.query(
        """
        create_clock [SOURCES]
        Defines a clock on ports or pins, or a virtual one.
          -period TIME  Its period
          -waveform TIMES  When it rises and when it falls
        """
            + NAMING,
        this::create);
    table.query(
        """
        create_generated_clock SOURCES
        Defines a clock that is derived from another.
          -source OBJECT  Where the master clock is
          -master_clock CLOCK  The master, if that leaves a doubt
          -divide_by N  Divides the frequency
          -multiply_by N  Multiplies the frequency
          -edges NUMBERS  The master's edges at which it rises, falls and rises again
          -duty_cycle PERCENT  How long it is high
          -invert  Inverts the result
          -combinational  The master's own waveform
        """
            + NAMING,
        this::derive);
    table.action(
        """
        set_clock_uncertainty TIME [CLOCKS]
        Takes a margin off the paths that clocks capture.
          -from CLOCKS  The launching clocks
          -to CLOCKS  The capturing clocks
          -setup  For the longest path, which is the default
          -hold  For the shortest path, which synthesis does not analyse
        """,
        this::setUncertainty);
    table.action(
        """
        set_clock_latency TIME CLOCKS
        Sets the delay from a clock's source to its registers.
          -source  The delay from its origin to its source instead
          -late  The default
          -early  Not analysed
        """
            + SdcCommands.QUALIFIERS,
        this::setLatency);
    table.action(
        "set_clock_transition TIME CLOCKS\nSets the slew of clocks at their registers.\n"
            + SdcCommands.QUALIFIERS,
        this::setTransition);
    table.action(
        """
        set_clock_groups
        Leaves the paths between groups of clocks untimed.
          -group CLOCKS  One group; alone, it is apart from all other clocks
          -asynchronous|-logically_exclusive|-physically_exclusive  All mean the same here
          -allow_paths  Time the paths after all
          -name NAME  Not used
          -comment TEXT  Not used
        """,
        this::setGroups);
  }

  private TclValue create(Call call) {
    double period = units.time(Options.number("-period", call.required("-period").toString()));
    if (period <= 0) {
      throw new ArgumentException("the period must be above 0");
    }
    List<Target> sources = sources(call);
    Clock clock = Clock.of(name(call, sources), period, sources);
    if (call.has("-waveform")) {
      List<Double> edges =
          call.required("-waveform").asStrings().stream()
              .map(edge -> units.time(Options.number("-waveform", edge)))
              .toList();
      if (edges.size() != 2
          || edges.get(0) >= edges.get(1)
          || edges.get(1) - edges.get(0) >= period) {
        throw new ArgumentException(
            "-waveform takes a rising and then a falling time within one period");
      }
      clock = new Clock(clock.name(), period, edges.get(0), edges.get(1), sources);
    }
    return define(call, clock);
  }

  private TclValue derive(Call call) {
    List<Target> sources = sources(call);
    String name = name(call, sources);
    Clock master = master(call);
    Options options = call.options();
    Clock clock;
    if (call.has("-edges")) {
      List<Integer> edges =
          call.required("-edges").asStrings().stream()
              .map(edge -> Options.count("-edges", edge))
              .toList();
      if (edges.size() != 3 || edges.get(0) >= edges.get(1) || edges.get(1) >= edges.get(2)) {
        throw new ArgumentException("-edges takes three rising numbers");
      }
      clock = master.atEdges(name, sources, edges.get(0), edges.get(1), edges.get(2));
    } else if (call.has("-multiply_by")) {
      clock = master.multiplied(name, sources, options.count("-multiply_by").orElseThrow());
    } else {
      clock = master.divided(name, sources, options.count("-divide_by").orElse(1));
    }
    if (call.has("-duty_cycle")) {
      clock = clock.withDutyCycle(options.number("-duty_cycle").orElseThrow() / 100);
    }
    return define(call, call.has("-invert") ? clock.inverted() : clock);
  }

  private Clock master(Call call) {
    List<Clock> clocks = scope.constraints().clocks();
    List<Clock> candidates;
    if (call.has("-master_clock")) {
      List<String> names = finder.clocks(call, call.required("-master_clock"));
      candidates = clocks.stream().filter(clock -> names.contains(clock.name())).toList();
    } else {
      List<Target> places =
          finder.resolve(call, call.required("-source"), Kind.PORT, Kind.PIN, Kind.NET).stream()
              .map(this::clockSource)
              .toList();
      candidates =
          clocks.stream()
              .filter(clock -> clock.sources().stream().anyMatch(places::contains))
              .toList();
      candidates = candidates.isEmpty() ? clocks : candidates;
    }
    if (candidates.size() != 1) {
      throw new ArgumentException(
          "cannot tell the master clock; create it first, and name it with -master_clock");
    }
    return candidates.get(0);
  }

  /** The port behind a register's clock pin, or else the object itself. */
  private Target clockSource(Target target) {
    Register register =
        target.kind() == Kind.PIN ? scope.objects().registerOfPin(target.name()) : null;
    return register != null && target.name().endsWith("/" + register.clockPin())
        ? Target.port(register.clockPort())
        : target;
  }

  private List<Target> sources(Call call) {
    return finder.resolve(call, TclValue.list(call.operands()), Kind.PORT, Kind.PIN, Kind.NET);
  }

  private static String name(Call call, List<Target> sources) {
    return call.options()
        .text("-name")
        .or(() -> sources.stream().findFirst().map(Target::name))
        .orElseThrow(() -> new ArgumentException("a clock without a source needs -name"));
  }

  private TclValue define(Call call, Clock clock) {
    for (Clock earlier : scope.constraints().clocks()) {
      if (!call.has("-add") && earlier.sources().stream().anyMatch(clock.sources()::contains)) {
        List<Target> rest =
            earlier.sources().stream().filter(source -> !clock.sources().contains(source)).toList();
        scope.constraints().removeClock(earlier.name());
        if (!rest.isEmpty()) {
          scope
              .constraints()
              .add(
                  new Clock(
                      earlier.name(), earlier.period(), earlier.rise(), earlier.fall(), rest));
        }
      }
    }
    scope.constraints().add(clock);
    return ObjectFinder.result(List.of(Target.clock(clock.name())));
  }

  private void setUncertainty(Call call) {
    double time = units.time(call.number(0));
    List<String> launching =
        call.has("-from") ? finder.clocks(call, call.required("-from")) : List.of("");
    List<String> capturing =
        finder.clocks(call, call.operands().size() > 1 ? call.operand(1) : call.required("-to"));
    if (call.has("-setup") || !call.has("-hold")) {
      launching.forEach(
          from ->
              capturing.forEach(
                  to -> scope.constraints().add(new Constraint.Uncertainty(from, to, time))));
    }
  }

  private void setLatency(Call call) {
    double time = units.time(call.number(0));
    for (String clock : finder.clocks(call, call.operand(1))) {
      if (SdcCommands.isForSetup(call) && (call.has("-late") || !call.has("-early"))) {
        scope.constraints().add(new Constraint.Latency(clock, call.has("-source"), time));
      }
    }
  }

  private void setTransition(Call call) {
    double time = units.time(call.number(0));
    for (String clock : finder.clocks(call, call.operand(1))) {
      if (SdcCommands.isForSetup(call)) {
        scope
            .constraints()
            .add(new Constraint.ClockTransition(clock, SdcCommands.edges(call), time));
      }
    }
  }

  private void setGroups(Call call) {
    call.required("-group");
    List<List<String>> groups =
        call.values("-group").stream().map(group -> finder.clocks(call, group)).toList();
    if (!call.has("-allow_paths")) {
      scope.constraints().add(new Constraint.ClockGroups(groups));
    }
  }
}
