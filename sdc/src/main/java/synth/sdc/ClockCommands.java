package synth.sdc;

import java.util.List;
import java.util.stream.Stream;
import synth.sdc.query.ObjectFinder;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Derivation;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that define and remove clocks. */
record ClockCommands(ConstraintReader reader) {
  private static final String NAMING =
      """
        -name NAME  Its name, if not its first source's
        -add  Keep the sources' earlier clocks
        -comment TEXT  Not used
      """;

  void install(CommandTable table) {
    table.query(
        """
        create_clock [SOURCES]
        Defines a clock on ports, pins or nets, or a virtual one.
          -period TIME  Its period
          -waveform TIMES  When it rises and when it falls, once or several times in a period
        """
            + NAMING,
        this::create);
    table.query(
        """
        create_generated_clock SOURCES
        Defines a clock that is derived from another.
          -source OBJECT  Where the master clock is
          -master_clock CLOCK  The master, if several clocks are there
          -divide_by N  Divides the frequency
          -multiply_by N  Multiplies the frequency
          -edges NUMBERS  The master's edges at which it rises, falls and rises again
          -edge_shift TIMES  What is added to each of those edges
          -duty_cycle PERCENT  How long it is high
          -invert  Inverts the result
          -combinational  The master's own waveform, through no register
        """
            + NAMING,
        this::derive);
    table.action(
        """
        remove_clock [CLOCKS]
        Removes clocks, those generated from them, and the constraints that name them.
          -all  Every clock
        """,
        this::remove,
        "remove_generated_clock",
        "delete_clock");
  }

  private Constraints constraints() {
    return reader.scope().constraints();
  }

  private TclValue create(Call call) {
    double period =
        reader.units().time(Options.number("-period", call.required("-period").toString()));
    if (period <= 0) {
      throw new ArgumentException("the period must be above 0");
    }
    List<Target> sources = sources(call);
    Clock clock = Clock.of(name(call, sources), period, sources);
    if (call.has("-waveform")) {
      clock = new Clock(clock.name(), period, times(call, "-waveform"), sources, null);
      requireWaveform(clock, "-waveform takes rising and falling times in turn, within one period");
    }
    return define(call, clock);
  }

  private List<Double> times(Call call, String option) {
    return call.value(option).map(TclValue::asStrings).orElse(List.of()).stream()
        .map(time -> reader.units().time(Options.number(option, time)))
        .toList();
  }

  private static void requireWaveform(Clock clock, String message) {
    int edges = clock.waveform().size();
    if (edges == 0
        || edges % 2 != 0
        || clock.pulseWidth(true) <= 0
        || clock.pulseWidth(false) <= 0) {
      throw new ArgumentException(message);
    }
  }

  private TclValue derive(Call call) {
    List<Target> sources = sources(call);
    List<Target> places =
        reader.objects(call, call.required("-source"), Kind.PORT, Kind.PIN, Kind.NET);
    if (sources.isEmpty() || places.isEmpty()) {
      reader.warn(call, "no-match", "the clock is not defined, since it has no source");
      return TclValue.empty();
    }
    Options options = call.options();
    List<Integer> edges =
        call.value("-edges").map(TclValue::asStrings).orElse(List.of()).stream()
            .map(edge -> Options.count("-edges", edge))
            .toList();
    List<Double> shifts = times(call, "-edge_shift");
    if (Stream.of("-edges", "-divide_by", "-multiply_by").filter(call::has).count() > 1) {
      throw new ArgumentException("only one of -edges, -divide_by and -multiply_by may be given");
    } else if (call.has("-edges") && (edges.size() < 3 || edges.size() % 2 == 0)) {
      throw new ArgumentException("-edges takes three rising numbers, or five, and so on");
    } else if (!shifts.isEmpty() && shifts.size() != edges.size()) {
      throw new ArgumentException("-edge_shift takes a time for each of the -edges");
    }
    String name = name(call, sources);
    Clock master = master(call, places.get(0), name);
    Derivation derivation =
        new Derivation(
            master.name(),
            places.get(0),
            options
                .count("-multiply_by")
                .map(factor -> -factor)
                .orElse(options.count("-divide_by").orElse(1)),
            edges,
            shifts,
            options
                .text("-duty_cycle")
                .map(text -> Options.positiveNumber("-duty_cycle", text))
                .orElse(0.0),
            call.has("-invert"),
            call.has("-combinational"));
    Clock clock = derivation.apply(master, name, sources);
    requireWaveform(clock, "the clock's edges do not follow each other within one period");
    return define(call, clock);
  }

  private Clock master(Call call, Target source, String name) {
    List<Clock> candidates =
        call.has("-master_clock")
            ? reader.finder().clocks(call, call.required("-master_clock")).stream()
                .flatMap(master -> constraints().clock(master).stream())
                .toList()
            : reader.scope().objects().clockTracer(constraints()).clocksAt(source);
    if (candidates.isEmpty() && !call.has("-master_clock")) {
      candidates = constraints().clocks();
    }
    candidates =
        candidates.stream()
            .filter(
                clock -> !clock.name().equals(name) && !constraints().isGeneratedFrom(clock, name))
            .toList();
    if (candidates.size() != 1) {
      throw new ArgumentException(
          "cannot tell the master clock; create it first, and name it with -master_clock");
    }
    return candidates.get(0);
  }

  private List<Target> sources(Call call) {
    return call.operands().stream()
        .flatMap(list -> reader.objects(call, list, Kind.PORT, Kind.PIN, Kind.NET).stream())
        .distinct()
        .toList();
  }

  private static String name(Call call, List<Target> sources) {
    return call.options()
        .text("-name")
        .or(() -> sources.stream().findFirst().map(Target::name))
        .orElseThrow(() -> new ArgumentException("a clock without a source needs -name"));
  }

  private TclValue define(Call call, Clock clock) {
    if (call.has("-add")) {
      constraints().add(clock);
    } else {
      constraints().replaceOnSources(clock);
    }
    return ObjectFinder.result(List.of(Target.clock(clock.name())));
  }

  private void remove(Call call) {
    if (call.has("-all") != call.operands().isEmpty()) {
      throw new ArgumentException("give either clocks or -all");
    }
    List<String> names =
        call.has("-all")
            ? constraints().clocks().stream().map(Clock::name).toList()
            : reader.finder().clocks(call, call.operand(0));
    names.forEach(constraints()::removeClock);
  }
}
