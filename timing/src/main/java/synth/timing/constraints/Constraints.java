package synth.timing.constraints;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.timing.constraints.Constraint.PathException;

/**
 * The timing constraints of a design, in the order given. They name objects by their ids in the
 * source, so they stay valid from the RTL to the netlist.
 *
 * <p>Without any clock, every register and port is timed against one implied clock whose edges all
 * fall at time 0, so that the worst slack is minus the longest path.
 */
public final class Constraints {
  /** Each master comes before the clocks that are generated from it. */
  private final Map<String, Clock> clocks = new LinkedHashMap<>();

  private final List<Constraint> commands = new ArrayList<>();
  private OptionalDouble period = OptionalDouble.empty();
  private int revision;
  private final Function<String, Optional<Netlist>> modules;

  public Constraints() {
    this(name -> Optional.empty());
  }

  /** For a design whose black boxes and kept modules can be looked up by name. */
  public Constraints(Function<String, Optional<Netlist>> modules) {
    this.modules = modules;
  }

  /** The name by which constraints know a bit of a pin of a black box or a kept module. */
  public String bitName(Structure.Instance instance, Structure.Instance.Pin pin, int bit) {
    return instance.bitName(pin, bit, modules.apply(instance.module()));
  }

  /**
   * Defines a clock, in place of any earlier one of its name. What names that one, and the clocks
   * generated from it, then follow the new one.
   */
  public Constraints add(Clock clock) {
    revision++;
    boolean replaces = clocks.remove(clock.name()) != null;
    clocks.put(clock.name(), clock);
    if (replaces) {
      deriveAgain(clock.name(), clock);
    }
    return this;
  }

  /**
   * Defines a clock that takes its sources from earlier clocks. One that is left none is removed.
   */
  public void replaceOnSources(Clock clock) {
    add(clock);
    for (Clock earlier : clocks()) {
      List<Target> rest = new ArrayList<>(earlier.sources());
      if (earlier.name().equals(clock.name()) || !rest.removeAll(clock.sources())) {
        continue;
      }
      clocks.computeIfPresent(earlier.name(), (name, present) -> present.withSources(rest));
      if (rest.isEmpty() && !isGeneratedFrom(clock, earlier.name())) {
        deriveAgain(earlier.name(), clock);
        removeClock(earlier.name());
      }
    }
  }

  /** Whether a clock has the named one as its master, or its master's, and so on. */
  public boolean isGeneratedFrom(Clock clock, String name) {
    Derivation derivation = clock.derivation();
    return derivation != null
        && (derivation.master().equals(name)
            || clock(derivation.master()).filter(next -> isGeneratedFrom(next, name)).isPresent());
  }

  private void deriveAgain(String oldMaster, Clock master) {
    for (Clock each : clocks()) {
      Derivation derivation = each.derivation();
      if (derivation != null && derivation.master().equals(oldMaster)) {
        add(derivation.withMaster(master.name()).apply(master, each.name(), each.sources()));
      }
    }
  }

  public Constraints add(Constraint constraint) {
    revision++;
    commands.add(constraint);
    return this;
  }

  /** Removes a clock, those generated from it, and what the constraints say of them. */
  public void removeClock(String name) {
    for (Clock gone :
        clocks().stream()
            .filter(clock -> clock.name().equals(name) || isGeneratedFrom(clock, name))
            .toList()) {
      clocks.remove(gone.name());
      replaceCommands(commands.stream().flatMap(each -> each.withoutClock(gone.name()).stream()));
    }
  }

  /**
   * Takes the exceptions off some paths, for one analysis or both. An exception must have been
   * given with the same options and the same {@code -through} lists.
   *
   * @return whether there was any
   */
  public boolean resetPaths(Paths paths, MinMax minMax) {
    List<Constraint> before = all();
    replaceCommands(
        before.stream()
            .flatMap(
                each ->
                    each instanceof PathException exception
                        ? reset(exception, paths, minMax)
                        : Stream.of(each)));
    return !before.equals(commands);
  }

  private static Stream<PathException> reset(PathException exception, Paths paths, MinMax minMax) {
    // A multicycle path for both analyses has its cycles for setup alone.
    MinMax own =
        exception.kind() == PathException.Kind.MULTICYCLE && exception.minMax() == MinMax.BOTH
            ? MinMax.MAX
            : exception.minMax();
    Optional<List<Paths>> rest = exception.paths().minus(paths);
    if (rest.isEmpty() || !(own.includes(minMax) || minMax.includes(own))) {
      return Stream.of(exception);
    } else if (minMax.includes(own)) {
      return rest.get().stream().map(each -> exception.with(exception.minMax(), each));
    }
    return Stream.concat(
        Stream.of(exception.with(minMax.opposite(), exception.paths())),
        rest.get().stream().map(each -> exception.with(minMax, each)));
  }

  private void replaceCommands(Stream<? extends Constraint> others) {
    List<? extends Constraint> kept = others.toList();
    revision++;
    commands.clear();
    commands.addAll(kept);
  }

  /**
   * Gives the implied clock a period, in ns. It then times every register that has no other clock.
   */
  public Constraints setPeriod(double time) {
    revision++;
    period = OptionalDouble.of(time);
    return this;
  }

  /** A number that rises with every change, by which to tell whether earlier results still hold. */
  public int revision() {
    return revision;
  }

  public OptionalDouble period() {
    return period;
  }

  public List<Clock> clocks() {
    return List.copyOf(clocks.values());
  }

  public Optional<Clock> clock(String name) {
    return Optional.ofNullable(clocks.get(name));
  }

  public List<Constraint> all() {
    return List.copyOf(commands);
  }

  public <T extends Constraint> List<T> all(Class<T> type) {
    return commands.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** What a micron of wire is like, if wires are to be placed. */
  public Optional<Constraint.WireRc> wireRc() {
    return all(Constraint.WireRc.class).stream().reduce((earlier, later) -> later);
  }

  public Constraint.Layout layout() {
    return all(Constraint.Layout.class).stream().findAny().orElse(Constraint.Layout.DEFAULT);
  }

  public void setLayout(Constraint.Layout layout) {
    if (!layout.equals(layout())) {
      commands.removeIf(Constraint.Layout.class::isInstance);
      add(layout);
    }
  }

  /** The attributes of a kind that hold in an analysis. */
  public List<Constraint.Attribute> attributes(Constraint.Attribute.Kind kind, MinMax minMax) {
    return all(Constraint.Attribute.class).stream()
        .filter(each -> each.kind() == kind && each.minMax().includes(minMax))
        .toList();
  }

  /** The objects that have a mark. */
  public List<Target> marked(Constraint.Mark.Kind kind) {
    return all(Constraint.Mark.class).stream()
        .filter(mark -> mark.kind() == kind)
        .flatMap(mark -> mark.targets().stream())
        .toList();
  }

  /** The ports, cells, pins and nets on which the timing depends. */
  public List<Target> timedObjects() {
    Stream<Target> named =
        all(PathException.class).stream().flatMap(each -> each.targets().stream());
    return inDesign(Stream.concat(objectsOutsideExceptions().stream(), named));
  }

  /** Those of them that clocks and other constraints than exceptions name. */
  public List<Target> objectsOutsideExceptions() {
    List<Target> objects = new ArrayList<>();
    for (Clock clock : clocks.values()) {
      objects.addAll(clock.sources());
      if (clock.derivation() != null) {
        objects.add(clock.derivation().source());
      }
    }
    for (Constraint each : commands) {
      if (!(each instanceof PathException
          || each instanceof Constraint.PathGroup
          || each instanceof Constraint.Unused)) {
        objects.addAll(each.targets());
      }
      if (each instanceof Constraint.PortDelay delay && delay.reference() != null) {
        objects.add(delay.reference());
      }
    }
    return inDesign(objects.stream());
  }

  private static List<Target> inDesign(Stream<Target> objects) {
    Set<Target.Kind> kinds =
        Set.of(Target.Kind.PORT, Target.Kind.CELL, Target.Kind.PIN, Target.Kind.NET);
    return objects.filter(object -> kinds.contains(object.kind())).distinct().toList();
  }

  /**
   * Whether there is no SDC. The library's smallest buffer then drives each input, and each output
   * carries the load of two such buffers.
   */
  public boolean isEmpty() {
    return clocks.isEmpty() && commands.stream().noneMatch(Constraint::bearsOnTiming);
  }

  /** Whether there is a time to meet, and not just a longest path to shorten. */
  public boolean hasRequiredTimes() {
    return !clocks.isEmpty()
        || period.isPresent()
        || all(PathException.class).stream()
            .anyMatch(
                each -> each.kind() == PathException.Kind.DELAY && each.minMax() == MinMax.MAX);
  }

  /**
   * The shortest period of any clock, the implied one included, as a guide for steps that come
   * before timing analysis.
   */
  public OptionalDouble shortestPeriod() {
    return DoubleStream.concat(period.stream(), clocks.values().stream().mapToDouble(Clock::period))
        .min();
  }

  public Constraints copy() {
    Constraints copy = new Constraints(modules);
    copy.setTo(this);
    return copy;
  }

  public void clear() {
    setTo(new Constraints());
  }

  /** Takes a mark off some objects. */
  public void unmark(Constraint.Mark.Kind kind, List<Target> targets) {
    revision++;
    commands.replaceAll(
        each ->
            each instanceof Constraint.Mark mark && mark.kind() == kind
                ? new Constraint.Mark(
                    kind,
                    mark.targets().stream().filter(target -> !targets.contains(target)).toList())
                : each);
  }

  /** Runs a step, and undoes what it did to these constraints if it fails. */
  public void allOrNothing(Runnable step) {
    Constraints before = copy();
    boolean done = false;
    try {
      step.run();
      done = true;
    } finally {
      if (!done) {
        setTo(before);
      }
    }
  }

  private void setTo(Constraints other) {
    clocks.clear();
    clocks.putAll(other.clocks);
    replaceCommands(other.commands.stream());
    period = other.period;
  }
}
