package synth.sdc.writer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.ir.Design;
import synth.ir.Port;
import synth.sdc.AttributeSyntax;
import synth.sdc.Units;
import synth.sdc.objects.ClockTracer;
import synth.sdc.objects.DesignObjects;
import synth.sdc.objects.NetlistNames;
import synth.sdc.objects.Register;
import synth.tcl.table.Options;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Derivation;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/**
 * Writes constraints as SDC, one command for each that was read. A command whose objects have all
 * been optimised away is left out.
 */
public final class SdcWriter {
  private static final String IMPLIED_CLOCK = "implied_clock";

  private final Constraints constraints;
  private final DesignObjects objects;
  private final boolean mapped;
  private final NetlistNames names;
  private final Map<String, String> variables = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private SdcWriter(Constraints constraints, Design design, boolean mapped, DesignObjects objects) {
    this.constraints = constraints;
    this.objects = objects;
    this.mapped = mapped;
    names = new NetlistNames(design, mapped, objects.library(), constraints);
  }

  /** The constraints of a design as it would be written, mapped or not. */
  public static String text(
      Constraints constraints, Design design, boolean mapped, DesignObjects objects) {
    SdcWriter writer = new SdcWriter(constraints, design, mapped, objects);
    writer.add(writer.command("current_design").word(objects.designName()));
    constraints.clocks().forEach(clock -> writer.add(writer.clock(clock)));
    constraints.period().ifPresent(writer::addImpliedClock);
    constraints.all().stream()
        .filter(each -> !each.isDirective())
        .flatMap(writer::withNetlistPins)
        .forEach(constraint -> writer.add(writer.command(constraint)));
    return writer.text.toString();
  }

  /** The arcs of registers are named by the pins of the cells that they have become. */
  private Stream<Constraint> withNetlistPins(Constraint constraint) {
    if (!(constraint instanceof Constraint.DisabledTiming arcs)) {
      return Stream.of(constraint);
    }
    Map<List<String>, List<Target>> byPins = new LinkedHashMap<>();
    for (Target cell : arcs.targets()) {
      for (String from : names.pinNames(cell, arcs.fromPin())) {
        for (String to : names.pinNames(cell, arcs.toPin())) {
          byPins.computeIfAbsent(List.of(from, to), unused -> new ArrayList<>()).add(cell);
        }
      }
    }
    return byPins.entrySet().stream()
        .map(
            each ->
                new Constraint.DisabledTiming(
                    each.getValue(), each.getKey().get(0), each.getKey().get(1)));
  }

  private SdcText command(String name) {
    return new SdcText(name, names, objects.library().header(), variables);
  }

  private void add(SdcText command) {
    text.append(command.line());
  }

  private boolean isPresent(List<Target> targets) {
    return targets.stream().anyMatch(target -> !names.of(target).isEmpty());
  }

  /** A clock that has lost its sources stays as a virtual one, since other commands name it. */
  private SdcText clock(Clock clock) {
    Derivation given = clock.derivation();
    if (given == null || !isPresent(clock.sources()) || !isPresent(List.of(given.source()))) {
      SdcText plain =
          command("create_clock")
              .option("-name", clock.name())
              .raw("-period")
              .time(clock.period())
              .raw("-waveform")
              .times(clock.waveform());
      return isPresent(clock.sources()) ? plain.raw("-add").drivers(clock.sources()) : plain;
    }
    SdcText derived =
        command("create_generated_clock")
            .option("-name", clock.name())
            .raw("-source")
            .drivers(List.of(given.source()))
            .clock("-master_clock", given.master());
    if (given.edges().isEmpty()) {
      derived.raw(
          given.ratio() > 0 ? "-divide_by " + given.ratio() : "-multiply_by " + -given.ratio());
    } else {
      derived.raw(
          given.edges().stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" ", "-edges {", "}")));
    }
    return (given.shifts().isEmpty() ? derived : derived.raw("-edge_shift").times(given.shifts()))
        .flag("-duty_cycle " + Units.format(given.dutyCycle()), given.dutyCycle() > 0)
        .flag("-invert", given.inverted())
        .flag("-combinational", given.combinational())
        .raw("-add")
        .drivers(clock.sources());
  }

  /** Spells out the clock that a bare period implies, on all that has no other. */
  private void addImpliedClock(double period) {
    ClockTracer tracer = objects.clockTracer(constraints);
    Set<Target> sources = new LinkedHashSet<>();
    for (Register register : objects.registers().values()) {
      Target pin = Target.pin(register.name() + "/" + register.clockPin());
      if (tracer.clocksAt(register).isEmpty()) {
        sources.add(register.clockPort().isEmpty() ? pin : Target.port(register.clockPort()));
      }
    }
    add(clock(Clock.of(IMPLIED_CLOCK, period, List.copyOf(sources))));
    constraints.clocks().forEach(clock -> sources.addAll(clock.sources()));
    for (boolean input : new boolean[] {true, false}) {
      Set<Target> ports =
          new LinkedHashSet<>(
              objects.portsExcept(input ? Port.Direction.OUTPUT : Port.Direction.INPUT));
      ports.removeAll(input ? sources : Set.of());
      constraints.all(PortDelay.class).stream()
          .filter(delay -> delay.input() == input)
          .forEach(delay -> delay.targets().forEach(ports::remove));
      add(
          command(delayCommand(input))
              .raw("0 -clock " + IMPLIED_CLOCK)
              .objects(List.copyOf(ports)));
    }
  }

  private static String delayCommand(boolean input) {
    return input ? "set_input_delay" : "set_output_delay";
  }

  private SdcText command(Constraint constraint) {
    if (constraint instanceof Attribute attribute) {
      return attribute(attribute);
    } else if (constraint instanceof Mark mark) {
      return mark(mark);
    } else if (constraint instanceof PathException exception) {
      return exception(exception);
    } else if (constraint instanceof Constraint.PathGroup group) {
      SdcText named =
          command("group_path")
              .option("-name", group.name())
              .flag("-default", group.name().isEmpty());
      group.options().forEach(named::raw);
      return named.paths(shortened(group.paths()));
    } else if (constraint instanceof Constraint.DataCheck check) {
      return command("set_data_check")
          .checks(check.minMax())
          .clock("-clock", check.clock())
          .points("from", check.from())
          .points("to", check.to())
          .time(check.margin());
    } else if (constraint instanceof Constraint.Unused unused) {
      SdcText words = command(unused.words().get(0));
      unused.words().stream().skip(1).forEach(words::word);
      return unused.targets().isEmpty() ? words : words.objects(unused.targets());
    }
    return clockCommand(constraint)
        .or(() -> boundaryCommand(constraint))
        .orElseGet(() -> delayCommand(constraint));
  }

  private SdcText attribute(Attribute given) {
    AttributeSyntax syntax = AttributeSyntax.of(given.kind());
    SdcText start = command(syntax.command());
    return switch (given.kind()) {
      case CLOCK_UNCERTAINTY ->
          start.checks(given.minMax()).time(given.value()).objects(given.targets());
      case GATING_MARGIN ->
          start
              .edges(given.edges())
              .checks(given.minMax())
              .time(given.value())
              .objectsUnlessDesign(given.targets());
      case MIN_PULSE_WIDTH ->
          start
              .flag(given.edges() == Edges.RISE ? "-high" : "-low", given.edges() != Edges.BOTH)
              .time(given.value())
              .objectsUnlessDesign(given.targets());
      default ->
          start
              .edges(given.edges())
              .corners(given.minMax())
              .value(syntax.quantity(), given.value())
              .objects(given.targets());
    };
  }

  private SdcText mark(Mark mark) {
    List<Target> targets = mark.targets();
    return switch (mark.kind()) {
      case PROPAGATED_CLOCK -> command("set_propagated_clock").objects(targets);
      case IDEAL_NETWORK -> command("set_ideal_network").pathPoints(targets);
      case IDEAL_NET -> command("set_ideal_network -no_propagate").pathPoints(targets);
      case NO_GATING_CHECK -> command("set_disable_clock_gating_check").objects(targets);
      case GATES_HIGH -> command("set_clock_gating_check -high").objects(targets);
      case GATES_LOW -> command("set_clock_gating_check -low").objects(targets);
      case DONT_TOUCH, DONT_TOUCH_NETWORK, FIX_HOLD, EXCEPTED_OUTSIDE ->
          throw new IllegalArgumentException(mark + " is no SDC");
    };
  }

  private SdcText exception(PathException given) {
    SdcText name = command(given.command());
    SdcText start =
        switch (given.kind()) {
          case FALSE_PATH -> name.checks(given.minMax());
          case DELAY -> name.time(given.value());
          case MULTICYCLE -> name.raw(Units.format(given.value())).checks(given.minMax());
        };
    return start.flags(given.flags()).paths(shortened(given.paths()));
  }

  private Paths shortened(Paths paths) {
    return mapped ? paths : new WholeModules(objects).in(paths);
  }

  private Optional<SdcText> clockCommand(Constraint constraint) {
    if (constraint instanceof Constraint.Uncertainty margin) {
      return Optional.of(
          command("set_clock_uncertainty")
              .checks(margin.minMax())
              .points("from", new Points(List.of(Target.clock(margin.clock())), margin.fromEdges()))
              .points("to", new Points(margin.targets(), margin.toEdges()))
              .time(margin.time()));
    } else if (constraint instanceof Constraint.Latency latency) {
      return Optional.of(
          command("set_clock_latency")
              .flag("-source", latency.source())
              .edges(latency.edges())
              .corners(latency.minMax())
              .choice(latency.earlyLate(), "-early", "-late")
              .clock("-clock", latency.clock())
              .time(latency.time())
              .objects(latency.targets()));
    } else if (constraint instanceof Constraint.ClockSense sense) {
      return Optional.of(
          command("set_sense -type clock")
              .flags(List.of(sense.kind()))
              .clock("-clocks", sense.clock())
              .objects(sense.targets()));
    } else if (constraint instanceof Constraint.ClockGroups apart) {
      SdcText groups =
          command("set_clock_groups")
              .option("-name", apart.name())
              .flags(List.of(apart.relation()))
              .flag("-allow_paths", apart.allowPaths());
      // One group that is left of several would be apart from all clocks.
      List<List<Target>> left = apart.groups().stream().filter(group -> !group.isEmpty()).toList();
      (left.size() < 2 ? apart.groups() : left)
          .forEach(group -> groups.raw("-group").objects(group));
      return Optional.of(groups);
    }
    return Optional.empty();
  }

  private Optional<SdcText> boundaryCommand(Constraint constraint) {
    if (constraint instanceof PortDelay delay) {
      boolean implied =
          delay.clock().isEmpty() && delay.reference() == null && constraints.period().isPresent();
      SdcText start =
          command(delayCommand(delay.input()))
              .clock("-clock", implied ? IMPLIED_CLOCK : delay.clock());
      return Optional.of(
          (delay.reference() == null
                  ? start
                  : start.raw("-reference_pin").objects(List.of(delay.reference())))
              .flags(delay.flags())
              .edges(delay.edges())
              .corners(delay.minMax())
              .time(delay.time())
              .objects(delay.targets()));
    } else if (constraint instanceof Constraint.DrivingCell driver) {
      return Optional.of(
          command("set_driving_cell")
              .option("-lib_cell", driver.cell())
              .option("-from_pin", driver.fromPin())
              .option("-pin", driver.pin())
              .edges(driver.edges())
              .corners(driver.minMax())
              .raw("-input_transition_rise")
              .time(driver.riseTransition())
              .raw("-input_transition_fall")
              .time(driver.fallTransition())
              .flag("-multiply_by " + Units.format(driver.factor()), driver.factor() != 1)
              .flag("-no_design_rule", !driver.designRules())
              .objects(driver.targets()));
    } else if (constraint instanceof Constraint.Limit limit) {
      return Optional.of(
          command("set_max_" + Options.spell(limit.kind()))
              .flags(limit.flags())
              .value(AttributeSyntax.quantityOf(limit.kind()), limit.value())
              .objects(limit.targets()));
    }
    return Optional.empty();
  }

  private SdcText delayCommand(Constraint constraint) {
    if (constraint instanceof Constraint.CaseAnalysis held) {
      return command(
              switch (held.value()) {
                case ZERO -> "set_case_analysis 0";
                case ONE -> "set_case_analysis 1";
                case RISING, FALLING -> "set_case_analysis " + Options.spell(held.value());
                case LOGIC_ZERO, LOGIC_ONE, LOGIC_DC -> "set_" + Options.spell(held.value());
              })
          .drivers(held.targets());
    } else if (constraint instanceof Constraint.DisabledTiming arcs) {
      return command("set_disable_timing")
          .option("-from", arcs.fromPin())
          .option("-to", arcs.toPin())
          .pathPoints(arcs.targets());
    } else if (constraint instanceof Constraint.Derate derate) {
      return command("set_timing_derate")
          .choice(derate.earlyLate(), "-early", "-late")
          .flags(derate.scope())
          .edges(derate.edges())
          .raw(Units.format(derate.factor()))
          .objectsUnlessDesign(derate.targets());
    } else if (constraint instanceof Constraint.WireLoadModel model) {
      return command("set_wire_load_model")
          .option("-name", model.name())
          .corners(model.minMax())
          .objectsUnlessDesign(model.targets());
    }
    Constraint.OperatingConditions conditions = (Constraint.OperatingConditions) constraint;
    SdcText start =
        command("set_operating_conditions").option("-analysis_type", conditions.analysisType());
    conditions.otherWords().forEach(start::word);
    return start;
  }
}
