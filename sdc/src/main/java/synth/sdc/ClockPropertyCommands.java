package synth.sdc;

import java.util.List;
import java.util.Optional;
import java.util.Set;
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

/** The commands that describe the clocks' networks, and the checks on them. */
record ClockPropertyCommands(ConstraintReader reader) {
  private static final Kind[] CLOCKS_OR_PINS = {Kind.CLOCK, Kind.PORT, Kind.PIN};

  void install(CommandTable table) {
    table.action(
        """
        set_clock_uncertainty TIME [OBJECTS]
        Takes a margin off the paths that clocks capture, or the clocks behind ports or pins.
          -from CLOCKS  The launching clocks
          -to CLOCKS  The capturing clocks
          -rise_from CLOCKS  Like -from, for their rising edges
          -fall_from CLOCKS  The same, falling
          -rise_to CLOCKS  Like -to, for their rising edges
          -fall_to CLOCKS  The same, falling
          -rise  With -to, the same as -rise_to
          -fall  With -to, the same as -fall_to
        """
            + ConstraintReader.CHECKS,
        this::setUncertainty);
    table.action(
        """
        set_clock_latency TIME OBJECTS
        Sets the delay from a clock's source to its registers, or to those behind ports or pins.
          -source  The delay from its origin to its source instead
          -late  For the later side of a check only
          -early  For the earlier side only
          -clock CLOCKS  On ports and pins, only for these clocks
          -dynamic JITTER  The part of the time that is jitter; no check gets it back
        """
            + ConstraintReader.EDGES
            + ConstraintReader.CORNERS,
        this::setLatency);
    reader.defineAttribute(
        table,
        "set_clock_transition TIME CLOCKS\nSets the slew of ideal clocks at their registers.\n"
            + ConstraintReader.EDGES
            + ConstraintReader.CORNERS,
        Attribute.Kind.CLOCK_TRANSITION,
        Kind.CLOCK);
    table.action(
        "set_propagated_clock OBJECTS\nTimes clocks through the gates of their networks, in place of their latency and slew.\n",
        call ->
            reader.addMark(Mark.Kind.PROPAGATED_CLOCK, reader.objects(call, 0, CLOCKS_OR_PINS)));
    table.action(
        "unset_propagated_clock OBJECTS\nMakes clocks ideal again.\n",
        call ->
            reader
                .scope()
                .constraints()
                .unmark(Mark.Kind.PROPAGATED_CLOCK, reader.objects(call, 0, CLOCKS_OR_PINS)),
        "remove_propagated_clock");
    table.action(
        """
        set_clock_groups
        Leaves the paths between groups of clocks untimed.
          -group CLOCKS  One group; alone, it is apart from all other clocks
          -asynchronous  The groups have no fixed phase, which is the default
          -logically_exclusive  They are never selected together
          -physically_exclusive  They are never present together
          -allow_paths  Time the paths after all
          -name NAME  A name for later tools
          -comment TEXT  Not used
        """,
        this::setGroups);
    table.action(
        """
        set_sense PINS
        Stops clocks at pins, or lets them go on in one sense only.
          -positive  Only as they are at their source
          -negative  Only inverted
          -stop_propagation  Not as clocks
          -logical_stop_propagation  Not as data either
          -clocks|-clock CLOCKS  Only these clocks
          -type clock  The type data is refused
          -pulse SHAPE  Refused
          -clock_leaf  Refused
          -non_unate  Refused
        """,
        this::setSense,
        "set_clock_sense");
    installChecks(table);
  }

  private void installChecks(CommandTable table) {
    table.action(
        """
        set_clock_gating_check [OBJECTS]
        Sets the margins of the enables of plain gates in clock paths.
          -setup TIME  Before the clock's pulse
          -hold TIME  After it
          -high  These gates pass the clock while it is high
          -low  These gates pass it while it is low
        """
            + ConstraintReader.EDGES,
        this::setGatingCheck);
    table.action(
        "set_disable_clock_gating_check OBJECTS\nLeaves the enables of some gates in clock paths unchecked.\n",
        call ->
            reader.addMark(Mark.Kind.NO_GATING_CHECK, reader.objects(call, 0, Kind.CELL, Kind.PIN)),
        "set_disable_inferred_clock_gating");
    reader.defineAttribute(
        table,
        "set_max_time_borrow TIME OBJECTS\nLimits the time that latches lend.\n",
        Attribute.Kind.MAX_TIME_BORROW,
        Kind.CLOCK,
        Kind.CELL,
        Kind.PIN);
    reader.defineAttribute(
        table,
        """
        set_min_pulse_width TIME [OBJECTS]
        Sets the shortest pulse that clock pins may get.
          -high  For high pulses only
          -low  For low pulses only
        """,
        Attribute.Kind.MIN_PULSE_WIDTH,
        Kind.CLOCK,
        Kind.CELL,
        Kind.PIN,
        Kind.DESIGN);
  }

  private void setUncertainty(Call call) {
    Optional<Points> from = reader.end(call, "from", Kind.CLOCK);
    if (from.isEmpty()) {
      List<Target> targets =
          call.operands().size() > 1
              ? reader.objects(call, 1, CLOCKS_OR_PINS)
              : reader.requiredEnd(call, "to", Kind.CLOCK).targets();
      if (call.options().given().stream()
          .anyMatch(given -> ConstraintReader.edges(given) != Edges.BOTH)) {
        throw new ArgumentException("an uncertainty for one edge needs -from and -to");
      }
      reader.addAttribute(call, Attribute.Kind.CLOCK_UNCERTAINTY, targets);
      return;
    }
    Points to =
        call.operands().size() > 1
            ? Points.of(reader.objects(call, 1, Kind.CLOCK))
            : reader.requiredEnd(call, "to", Kind.CLOCK);
    Edges toEdges = to.edges() == Edges.BOTH ? ConstraintReader.edges(call) : to.edges();
    double time = reader.units().time(call.number(0));
    for (Target launching : from.get().targets()) {
      reader.add(
          to.targets(),
          clock ->
              new Constraint.Uncertainty(
                  launching.name(),
                  from.get().edges(),
                  clock,
                  toEdges,
                  ConstraintReader.checks(call),
                  time));
    }
  }

  private void setLatency(Call call) {
    double time = reader.units().time(call.number(0));
    List<Target> targets = reader.objects(call, 1, CLOCKS_OR_PINS);
    for (String clock : reader.clocksOrAny(call)) {
      reader.add(
          targets,
          some ->
              new Constraint.Latency(
                  some,
                  some.get(0).kind() == Kind.CLOCK ? "" : clock,
                  call.has("-source"),
                  ConstraintReader.edges(call),
                  ConstraintReader.corners(call),
                  ConstraintReader.earlyLate(call),
                  time));
    }
  }

  private void setGroups(Call call) {
    call.required("-group");
    reader.add(
        new Constraint.ClockGroups(
            call.options().text("-name").orElse(""),
            ConstraintReader.flags(call, Constraint.ClockGroups.Relation.class).stream()
                .findFirst()
                .orElse(Constraint.ClockGroups.Relation.ASYNCHRONOUS),
            call.has("-allow_paths"),
            call.values("-group").stream()
                .map(group -> reader.finder().resolve(call, group, Kind.CLOCK))
                .toList()));
  }

  private void setSense(Call call) {
    ConstraintReader.refuse(call, "-pulse", "-clock_leaf", "-non_unate");
    Options.oneOf("-type", call.options().text("-type").orElse("clock"), List.of("clock"));
    Set<Constraint.ClockSense.Kind> senses =
        ConstraintReader.flags(call, Constraint.ClockSense.Kind.class);
    if (senses.size() != 1) {
      throw new ArgumentException("give one of -positive, -negative and -stop_propagation");
    }
    List<Target> pins = reader.objects(call, 0, Kind.PIN, Kind.PORT);
    for (String clock :
        call.has("-clocks")
            ? reader.finder().clocks(call, call.required("-clocks"))
            : List.of("")) {
      reader.add(pins, some -> new Constraint.ClockSense(senses.iterator().next(), some, clock));
    }
  }

  private void setGatingCheck(Call call) {
    List<Target> targets =
        reader.objectsOrDesign(call, 0, Kind.CLOCK, Kind.CELL, Kind.PIN, Kind.DESIGN);
    if (call.has("-high") || call.has("-low")) {
      if (targets.stream()
          .anyMatch(target -> target.kind() != Kind.CELL && target.kind() != Kind.PIN)) {
        throw new ArgumentException("-high and -low are for cells and pins");
      }
      reader.addMark(call.has("-high") ? Mark.Kind.GATES_HIGH : Mark.Kind.GATES_LOW, targets);
    }
    for (MinMax check : List.of(MinMax.MAX, MinMax.MIN)) {
      call.options()
          .number(check == MinMax.MAX ? "-setup" : "-hold")
          .map(reader.units()::time)
          .ifPresent(
              time ->
                  reader.add(
                      targets,
                      some ->
                          new Attribute(
                              Attribute.Kind.GATING_MARGIN,
                              some,
                              ConstraintReader.edges(call),
                              check,
                              time)));
    }
  }
}
