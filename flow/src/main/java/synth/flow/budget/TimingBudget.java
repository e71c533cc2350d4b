package synth.flow.budget;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Netlist;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.CaseAnalysis;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/**
 * All that one part of a design is optimised for, in the part's own names. It is plain data, so
 * equal budgets give equal results.
 *
 * @param period that of the implied clock, if it has one
 * @param commands the design's constraints as far as they reach into the part
 */
public record TimingBudget(
    List<Clock> clocks, @Nullable Double period, List<Constraint> commands, List<PinBudget> pins) {
  /** What the delays of paths without a clock count from, in ns. Any time would do. */
  private static final double UNCLOCKED_WINDOW = 1;

  /** The budget of a whole design. */
  public static TimingBudget of(Constraints constraints) {
    return new TimingBudget(
        constraints.clocks(),
        constraints.period().isPresent() ? constraints.period().getAsDouble() : null,
        constraints.all(),
        List.of());
  }

  public TimingBudget withPeriod(double time) {
    return new TimingBudget(clocks, time, commands, pins);
  }

  /** Adds marks at its pins. Which of them are ideal it knows already, if it describes them. */
  public TimingBudget withMarks(Stream<Constraint.Mark> marks) {
    Stream<Constraint.Mark> news =
        marks.filter(mark -> pins.isEmpty() || mark.kind().isDirective());
    return new TimingBudget(clocks, period, Stream.concat(commands.stream(), news).toList(), pins);
  }

  TimingBudget withPins(List<PinBudget> others) {
    return new TimingBudget(clocks, period, commands, others);
  }

  /** A budget for two instances of a module, if they have the same clocks and exceptions. */
  Optional<TimingBudget> tightest(TimingBudget other) {
    return withPins(other.pins).equals(other)
        ? Optional.of(
            withPins(
                IntStream.range(0, pins.size())
                    .mapToObj(index -> pins.get(index).tightest(other.pins.get(index)))
                    .toList()))
        : Optional.empty();
  }

  /** The budget as the timer reads it. {@code modules} finds the modules that the part holds. */
  public Constraints toConstraints(Function<String, Optional<Netlist>> modules) {
    Constraints constraints = new Constraints(modules);
    clocks.forEach(constraints::add);
    if (period != null) {
      constraints.setPeriod(period);
      // The implied clock would time every pin.
      exceptPins(constraints, pin -> pin.delays().isEmpty(), PathException.Kind.FALSE_PATH);
    } else if (!clocks.isEmpty()) {
      // An input with no delay would be timed from 0.
      exceptPins(constraints, this::isUntimedInput, PathException.Kind.FALSE_PATH);
    }
    commands.forEach(constraints::add);
    Set<Edge> captured = new TreeSet<>();
    pins.stream()
        .filter(pin -> !pin.isInput())
        .forEach(pin -> captured.addAll(pin.delays().keySet()));
    captured.remove(Edge.NONE);
    captured.forEach(launch -> addCapturingClock(constraints, launch, captured.size() > 1));
    exceptPins(constraints, pin -> pin.delays().containsKey(Edge.NONE), PathException.Kind.DELAY);
    pins.forEach(pin -> describe(constraints, pin));
    return constraints;
  }

  private boolean isUntimedInput(PinBudget pin) {
    return pin.isInput()
        && pin.pin().kind() == Target.Kind.PORT
        && pin.delays().isEmpty()
        && clocks.stream().noneMatch(clock -> clock.sources().contains(pin.pin()));
  }

  /**
   * The edge against which the paths from another leave the part. It is of a virtual clock of its
   * own, so that what the design says of clocks, which is in the delays already, does not apply.
   */
  static Edge capturing(Edge launch) {
    return launch.equals(Edge.NONE)
        ? launch
        : new Edge(launch.clock() + (launch.rising() ? " rise" : " fall"), launch.rising());
  }

  private void addCapturingClock(Constraints constraints, Edge launch, boolean isOneOfMany) {
    String name = capturing(launch).clock();
    Clock like =
        constraints
            .clock(launch.clock())
            .orElseGet(() -> Clock.of("", constraints.period().orElseThrow(), List.of()));
    constraints.add(new Clock(name, like.period(), like.waveform(), List.of(), null));
    List<String> launching = new ArrayList<>(clocks.stream().map(Clock::name).toList());
    if (period != null) {
      launching.add("");
    }
    if (!isOneOfMany && launching.size() == 1) {
      return;
    }
    Points to = Points.of(List.of(Target.clock(name)));
    for (Edges edges : List.of(Edges.RISE, Edges.FALL)) {
      String same =
          launch.rising() == (edges == Edges.RISE)
              ? launch.clock()
              : InnerConstraints.inverted(launch.clock());
      List<Target> others =
          launching.stream().filter(clock -> !clock.equals(same)).map(Target::clock).toList();
      except(constraints, PathException.Kind.FALSE_PATH, new Points(others, edges), to);
    }
  }

  private void exceptPins(
      Constraints constraints, Predicate<PinBudget> wanted, PathException.Kind kind) {
    Function<Boolean, Points> side =
        isInput ->
            Points.of(
                pins.stream()
                    .filter(pin -> pin.isInput() == isInput && wanted.test(pin))
                    .map(PinBudget::pin)
                    .toList());
    except(constraints, kind, side.apply(true), null);
    except(constraints, kind, null, side.apply(false));
  }

  private static void except(
      Constraints constraints,
      PathException.Kind kind,
      @Nullable Points from,
      @Nullable Points to) {
    Paths paths = new Paths(from, List.of(), to, Edges.BOTH);
    if (paths.exist()) {
      constraints.add(new PathException(kind, MinMax.MAX, paths, UNCLOCKED_WINDOW));
    }
  }

  private static void describe(Constraints constraints, PinBudget pin) {
    List<Target> at = List.of(pin.pin());
    constraints.add(new Attribute(Attribute.Kind.PIN_LOAD, at, pin.load()));
    if (pin.fanout() != null) {
      constraints.add(new Attribute(Attribute.Kind.FANOUT_LOAD, at, pin.fanout()));
    }
    if (pin.constant() != null) {
      constraints.add(
          new CaseAnalysis(at, pin.constant() ? CaseAnalysis.Value.ONE : CaseAnalysis.Value.ZERO));
    }
    if (pin.isExcepted()) {
      constraints.add(new Constraint.Mark(Constraint.Mark.Kind.EXCEPTED_OUTSIDE, at));
    }
    PinBudget.Drive drive = pin.drive();
    if (drive != null && drive.cell().isEmpty()) {
      constraints.add(new Attribute(Attribute.Kind.DRIVE, at, drive.resistance()));
      constraints.add(new Attribute(Attribute.Kind.INPUT_TRANSITION, at, drive.slew()));
    } else if (drive != null) {
      constraints.add(
          new Constraint.DrivingCell(
              at,
              drive.cell(),
              /* fromPin= */ "",
              drive.output(),
              drive.slew(),
              drive.slew(),
              /* factor= */ 1,
              /* designRules= */ false,
              Edges.BOTH,
              MinMax.BOTH));
    }
    pin.delays().forEach((launch, time) -> constraints.add(portDelay(pin, launch, time)));
  }

  private static PortDelay portDelay(PinBudget pin, Edge launch, double time) {
    Edge edge = pin.isInput() ? launch : capturing(launch);
    Set<PortDelay.Flag> flags = EnumSet.allOf(PortDelay.Flag.class);
    if (edge.rising()) {
      flags.remove(PortDelay.Flag.CLOCK_FALL);
    }
    return new PortDelay(
        pin.isInput(),
        List.of(pin.pin()),
        edge.clock(),
        /* reference= */ null,
        flags,
        Edges.BOTH,
        MinMax.MAX,
        time);
  }
}
