package synth.sdc;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import synth.ir.Port;
import synth.liberty.Library;
import synth.tcl.ListSyntax;
import synth.tcl.table.Options;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Target;

/**
 * Writes constraints as SDC in the library's units. A command whose objects have all been optimised
 * away is left out, since a reader would take an empty list of objects for every object.
 */
public final class SdcWriter {
  private static final MathContext DIGITS = new MathContext(9);

  private final DesignObjects objects;
  private final Library.Header units;
  private final StringBuilder text = new StringBuilder();
  private boolean lostObjects;

  private SdcWriter(DesignObjects objects, Library library) {
    this.objects = objects;
    units = library.header();
  }

  public static String text(Constraints constraints, DesignObjects objects, Library library) {
    SdcWriter writer = new SdcWriter(objects, library);
    writer.line("current_design " + word(objects.designName()));
    constraints.clocks().forEach(clock -> writer.line(writer.clock(clock)));
    constraints.period().ifPresent(period -> writer.impliedClock(period, constraints));
    constraints.all().forEach(constraint -> writer.line(writer.command(constraint)));
    return writer.text.toString();
  }

  private void line(String command) {
    text.append(lostObjects ? "" : command + "\n");
    lostObjects = false;
  }

  private String clock(Clock clock) {
    return "create_clock -name "
        + word(clock.name())
        + " -period "
        + time(clock.period())
        + (" -waveform {" + time(clock.rise()) + " " + time(clock.fall()) + "}")
        + (clock.sources().isEmpty() ? "" : " -add " + query(clock.sources()));
  }

  /** Spells out the clock that a bare period implies. */
  private void impliedClock(double period, Constraints constraints) {
    List<Target> taken =
        constraints.clocks().stream().flatMap(clock -> clock.sources().stream()).toList();
    List<Target> sources =
        objects.registers().values().stream()
            .map(register -> Target.port(register.clockPort()))
            .distinct()
            .filter(port -> !port.name().isEmpty() && !taken.contains(port))
            .toList();
    line(clock(Clock.of("implied_clock", period, sources)));
    if (taken.isEmpty()) {
      List<Target> inputs = objects.portsExcept(Port.Direction.OUTPUT);
      inputs.removeAll(sources);
      line("set_input_delay 0 -clock implied_clock " + query(inputs));
      line(
          "set_output_delay 0 -clock implied_clock "
              + query(objects.portsExcept(Port.Direction.INPUT)));
    }
  }

  private String command(Constraint constraint) {
    if (constraint instanceof Constraint.Uncertainty margin) {
      String from =
          margin.fromClock().isEmpty() ? " " : " -from " + clocks(margin.fromClock()) + " -to ";
      return "set_clock_uncertainty -setup "
          + time(margin.time())
          + from
          + clocks(margin.toClock());
    } else if (constraint instanceof Constraint.Latency latency) {
      return "set_clock_latency "
          + (latency.source() ? "-source " : "")
          + time(latency.time())
          + " "
          + clocks(latency.clock());
    } else if (constraint instanceof Constraint.ClockTransition slew) {
      return "set_clock_transition "
          + edges(slew.edges())
          + time(slew.time())
          + " "
          + clocks(slew.clock());
    } else if (constraint instanceof Constraint.ClockGroups apart) {
      return "set_clock_groups -asynchronous"
          + apart.groups().stream()
              .map(group -> " -group " + query(group.stream().map(Target::clock).toList()))
              .collect(Collectors.joining());
    } else if (constraint instanceof PathException exception) {
      return exception(exception);
    } else if (constraint instanceof Constraint.WireLoadModel model) {
      return "set_wire_load_model -name " + word(model.name());
    }
    return boundaryCommand(constraint);
  }

  private String boundaryCommand(Constraint constraint) {
    if (constraint instanceof Constraint.PortDelay delay) {
      return (delay.input() ? "set_input_delay " : "set_output_delay ")
          + (delay.clock().isEmpty() ? "" : "-clock " + clocks(delay.clock()) + " ")
          + (delay.clockFall() ? "-clock_fall " : "")
          + (delay.add() ? "-add_delay " : "")
          + (edges(delay.edges()) + time(delay.time()) + " " + query(delay.ports()));
    } else if (constraint instanceof Constraint.DrivingCell driver) {
      String slew = time(driver.inputTransition());
      return ("set_driving_cell -lib_cell " + word(driver.cell()))
          + (driver.pin().isEmpty() ? "" : " -pin " + word(driver.pin()))
          + (" -input_transition_rise " + slew + " -input_transition_fall " + slew + " ")
          + query(driver.ports());
    } else if (constraint instanceof Constraint.InputTransition slew) {
      return "set_input_transition "
          + edges(slew.edges())
          + time(slew.time())
          + " "
          + query(slew.ports());
    } else if (constraint instanceof Constraint.Load load) {
      return "set_load "
          + number(load.capacitance() / units.capacitanceUnit())
          + " "
          + query(load.targets());
    } else if (constraint instanceof Constraint.CaseAnalysis held) {
      return "set_case_analysis " + (held.value() ? "1 " : "0 ") + query(held.targets());
    }
    Constraint.Limit limit = (Constraint.Limit) constraint;
    double unit =
        switch (limit.kind()) {
          case FANOUT -> 1;
          case TRANSITION -> units.timeUnit();
          case CAPACITANCE -> units.capacitanceUnit();
        };
    return "set_max_"
        + Options.spell(limit.kind())
        + " "
        + number(limit.value() / unit)
        + " "
        + query(limit.targets());
  }

  private String exception(PathException exception) {
    StringBuilder command =
        new StringBuilder(
            switch (exception.kind()) {
              case FALSE_PATH -> "set_false_path";
              case MAX_DELAY -> "set_max_delay " + time(exception.value());
              case MULTICYCLE -> "set_multicycle_path -setup -end " + number(exception.value());
              case MULTICYCLE_START ->
                  "set_multicycle_path -setup -start " + number(exception.value());
            });
    command.append(exception.from() == null ? "" : points("from", exception.from()));
    exception.through().forEach(points -> command.append(points("through", points)));
    return command.append(exception.to() == null ? "" : points("to", exception.to())).toString();
  }

  private String points(String role, PathException.Points points) {
    String edge = points.edges() == Edges.BOTH ? "" : Options.spell(points.edges()) + "_";
    return " -" + edge + role + " " + query(points.targets());
  }

  private static String edges(Edges edges) {
    return edges == Edges.BOTH ? "" : "-" + Options.spell(edges) + " ";
  }

  private String clocks(String name) {
    return name.isEmpty() ? "[all_clocks]" : query(List.of(Target.clock(name)));
  }

  private String query(List<Target> targets) {
    List<String> queries = new ArrayList<>();
    for (Target.Kind kind : Target.Kind.values()) {
      List<String> names =
          targets.stream()
              .filter(target -> target.kind() == kind)
              .map(this::presentName)
              .filter(
                  name -> kind == Target.Kind.CLOCK || objects.table(kind).find(name).isPresent())
              .toList();
      if (!names.isEmpty()) {
        queries.add(
            kind == Target.Kind.DESIGN
                ? "[current_design]"
                : "[get_" + Options.spell(kind) + "s " + patterns(names) + "]");
      }
    }
    lostObjects |= queries.isEmpty();
    return queries.size() == 1 ? queries.get(0) : "[concat " + String.join(" ", queries) + "]";
  }

  private String presentName(Target target) {
    Register register =
        target.kind() == Target.Kind.PIN ? objects.registerOfPin(target.name()) : null;
    if (register != null) {
      return register.name()
          + "/"
          + register.pin(target.name().substring(register.name().length() + 1));
    }
    return target.kind() == Target.Kind.DESIGN ? objects.designName() : target.name();
  }

  /** Ordinary names are written bare inside braces, which is the form that every reader knows. */
  private static String patterns(List<String> names) {
    return names.stream().allMatch(name -> name.matches("[\\w.$/\\[\\]]+"))
        ? "{" + String.join(" ", names) + "}"
        : word(ListSyntax.format(names));
  }

  private static String word(String name) {
    return ListSyntax.format(List.of(name));
  }

  private String time(double nanoseconds) {
    return number(nanoseconds / units.timeUnit());
  }

  private static String number(double value) {
    return new BigDecimal(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }
}
