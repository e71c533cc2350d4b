package synth.sdc;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import synth.ir.Design;
import synth.sdc.objects.DesignObjects;
import synth.sdc.query.ObjectFinder;
import synth.sdc.query.SdcScope;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** What the constraint commands share: reading their objects, numbers and common options. */
record ConstraintReader(SdcScope scope, Units units, ObjectFinder finder) {
  static final String EDGES =
      """
        -rise  For rising signals only
        -fall  For falling signals only
      """;

  static final String CORNERS =
      """
        -max  For the longest paths only
        -min  For the shortest paths only
      """;

  static final String CHECKS =
      """
        -setup  For setup checks only
        -hold  For hold checks only
      """;

  static Edges edges(Call call) {
    return Edges.of(call.has("-rise"), call.has("-fall"));
  }

  /** The edge of an option such as {@code -rise_from}. */
  static Edges edges(Options.Given option) {
    return Edges.of(option.name().startsWith("-rise"), option.name().startsWith("-fall"));
  }

  static MinMax corners(Call call) {
    return MinMax.of(call.has("-min"), call.has("-max"));
  }

  static MinMax checks(Call call) {
    return MinMax.of(call.has("-hold"), call.has("-setup"));
  }

  static MinMax earlyLate(Call call) {
    return MinMax.of(call.has("-early"), call.has("-late"));
  }

  /** The constants whose names the call has as options. */
  static <E extends Enum<E>> Set<E> flags(Call call, Class<E> type) {
    Set<E> given = EnumSet.allOf(type);
    given.removeIf(flag -> !has(call, "-" + Options.spell(flag)));
    return given;
  }

  private static boolean has(Call call, String option) {
    return call.options().given().stream().anyMatch(given -> given.name().equals(option));
  }

  /** Refuses those of some options that a call has, since timing would be wrong without them. */
  static void refuse(Call call, String... options) {
    for (String option : options) {
      if (call.has(option)) {
        throw new ArgumentException(option + " is not supported");
      }
    }
  }

  List<Target> objects(Call call, int operand, Kind... kinds) {
    return objects(call, call.operand(operand), kinds);
  }

  List<Target> objects(Call call, TclValue argument, Kind... kinds) {
    List<Target> targets = resolve(call, argument, kinds);
    warnOfLost(call, targets);
    return targets;
  }

  private List<Target> resolve(Call call, TclValue argument, Kind... kinds) {
    finder.warnIfEmpty(call, argument);
    return finder.resolve(call, argument, kinds);
  }

  /** Queries still find the source's nets and module pins when the gates have none for them. */
  void warnOfLost(Call call, List<Target> targets) {
    Design mapped = scope.hasDesign() ? scope.mapped().orElse(null) : null;
    if (mapped == null) {
      return;
    }
    DesignObjects objects = scope.objects();
    targets.stream()
        .filter(target -> target.kind() == Kind.NET || objects.isModulePin(target))
        .filter(target -> objects.namesIn(mapped, scope.constraints()).onPath(target).isEmpty())
        .findFirst()
        .ifPresent(
            lost ->
                warn(
                    call,
                    "constraint-lost",
                    "the netlist no longer has the "
                        + Options.spell(lost.kind())
                        + " '"
                        + lost.name()
                        + "'; this holds there only after the next do_optimize"));
  }

  /** The objects of an operand that may be left out to mean the whole design. */
  List<Target> objectsOrDesign(Call call, int operand, Kind... kinds) {
    return call.operands().size() > operand
        ? objects(call, operand, kinds)
        : List.of(Target.DESIGN);
  }

  /** The clocks of {@code -clock}, or else the empty name. */
  List<String> clocksOrAny(Call call) {
    return call.has("-clock") ? finder.clocks(call, call.required("-clock")) : List.of("");
  }

  /**
   * The lists of the options {@code -ROLE}, {@code -rise_ROLE} and {@code -fall_ROLE}, in order.
   */
  List<Points> points(Call call, String role, Kind... kinds) {
    return call.options().given().stream()
        .filter(given -> given.name().endsWith(role))
        .map(given -> new Points(resolve(call, call.value(given), kinds), edges(given)))
        .toList();
  }

  /** The one such list, if there is any. */
  Optional<Points> end(Call call, String role, Kind... kinds) {
    List<Points> all = points(call, role, kinds);
    if (all.size() > 1) {
      throw new ArgumentException("the start and the end may each be given once");
    }
    return all.stream().findFirst();
  }

  Points requiredEnd(Call call, String role, Kind... kinds) {
    return end(call, role, kinds)
        .orElseThrow(() -> new ArgumentException("option -" + role + " is missing"));
  }

  void add(Constraint constraint) {
    scope.constraints().add(constraint);
  }

  /** Adds a constraint for each clock among some objects, and one for all the others. */
  void add(List<Target> targets, Function<List<Target>, Constraint> constraint) {
    List<Target> others = new ArrayList<>();
    for (Target target : targets) {
      if (target.kind() == Kind.CLOCK) {
        add(constraint.apply(List.of(target)));
      } else {
        others.add(target);
      }
    }
    if (!others.isEmpty()) {
      add(constraint.apply(List.copyOf(others)));
    }
  }

  /** Adds the attribute whose value is a call's first operand. */
  void addAttribute(Call call, Attribute.Kind kind, List<Target> targets) {
    Edges edges =
        Edges.of(has(call, "-rise") || has(call, "-high"), has(call, "-fall") || has(call, "-low"));
    MinMax minMax =
        MinMax.of(
            has(call, "-min") || has(call, "-hold"), has(call, "-max") || has(call, "-setup"));
    double value = units.read(AttributeSyntax.of(kind).quantity(), call.number(0));
    add(targets, some -> new Attribute(kind, some, edges, minMax, value));
  }

  /** Defines a command that gives its second operand's objects the value of its first. */
  void defineAttribute(CommandTable table, String help, Attribute.Kind kind, Kind... kinds) {
    table.action(help, call -> addAttribute(call, kind, objectsOrDesign(call, 1, kinds)));
  }

  void addMark(Mark.Kind kind, List<Target> targets) {
    add(targets, some -> new Mark(kind, some));
  }

  void warn(Call call, String name, String text) {
    scope.diagnostics().warning(call.location(), name, text);
  }
}
