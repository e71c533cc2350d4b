package synth.sdc;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import synth.base.Spelling;
import synth.ir.Port;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.sdc.objects.DesignObject;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that describe the world around the design, and its design rules. */
record BoundaryCommands(ConstraintReader reader) {
  private static final String QUALIFIERS = ConstraintReader.EDGES + ConstraintReader.CORNERS;

  private static final String DELAY_OPTIONS =
      """
        -clock CLOCK  The clock that the time counts from
        -clock_fall  Count from its falling edge
        -reference_pin PIN  Count from the clock's arrival at this pin or port
        -source_latency_included  The time has the clock's source latency in it
        -network_latency_included  The time has its network latency in it
        -add_delay  Keep the earlier delays
        -level_sensitive  Refused
      """
          + QUALIFIERS;

  private static final String LIMIT_OPTIONS =
      """
        -data_path  On a clock, for the nets of its paths
        -clock_path  On a clock, for its network, which later tools build
        -rise  Taken for both edges
        -fall  Taken for both edges
      """;

  void install(CommandTable table) {
    table.action(
        "set_input_delay TIME OBJECTS\nSets when inputs arrive, at ports or pins.\n"
            + DELAY_OPTIONS,
        call -> setDelay(call, /* input= */ true));
    table.action(
        "set_output_delay TIME OBJECTS\nSets the time that outputs need beyond ports or pins.\n"
            + DELAY_OPTIONS,
        call -> setDelay(call, /* input= */ false));
    table.action(
        """
        set_driving_cell PORTS
        Sets the cell that drives inputs.
          -lib_cell|-cell CELL  The library's cell
          -pin PIN  Its output, if not the first
          -from_pin PIN  Its input, if not the first
          -input_transition_rise TIME  The slew of a rising input
          -input_transition_fall TIME  The slew of a falling input
          -multiply_by FACTOR  Multiplies its delay and slew
          -no_design_rule  The limits of its output do not hold for the ports
          -library NAME  The cell is looked for in every library
          -dont_scale  No corner scales it anyway
          -clock CLOCK  Refused
          -clock_fall  Refused
        """
            + QUALIFIERS,
        this::setDriver);
    table.action(
        """
        set_input_transition TIME PORTS
        Sets the slew at inputs that no cell drives.
          -clock CLOCK  Refused
          -clock_fall  Refused
        """
            + QUALIFIERS,
        call -> {
          ConstraintReader.refuse(call, "-clock", "-clock_fall");
          reader.addAttribute(
              call, Attribute.Kind.INPUT_TRANSITION, reader.objects(call, 1, Kind.PORT));
        });
    reader.defineAttribute(
        table,
        "set_drive RESISTANCE PORTS\nSets the resistance behind inputs that no cell drives.\n"
            + QUALIFIERS,
        Attribute.Kind.DRIVE,
        Kind.PORT);
    table.action(
        """
        set_load CAPACITANCE OBJECTS
        Sets the load outside ports, or of the wires of nets.
          -pin_load  That of the pins outside a port, which is the default
          -wire_load  That of the wire outside, which is added to it
          -subtract_pin_load  On a net, the load includes its pins
        """
            + QUALIFIERS,
        this::setLoad);
    reader.defineAttribute(
        table,
        "set_port_fanout_number PINS PORTS\nSets how many pins the wire outside ports has, for the wire-load model.\n"
            + ConstraintReader.CORNERS,
        Attribute.Kind.PORT_FANOUT_NUMBER,
        Kind.PORT);
    reader.defineAttribute(
        table,
        "set_fanout_load LOADS PORTS\nSets what outputs count as against a limit on fanout.\n",
        Attribute.Kind.FANOUT_LOAD,
        Kind.PORT);
    installLimits(table);
  }

  private void installLimits(CommandTable table) {
    table.action(
        "set_max_fanout LOADS [OBJECTS]\nLimits the fanout of nets, at ports or in the design.\n",
        call -> setLimit(call, Constraint.Limit.Kind.FANOUT));
    table.action(
        "set_max_transition TIME [OBJECTS]\nLimits the slew, at ports or in the design.\n"
            + LIMIT_OPTIONS,
        call -> setLimit(call, Constraint.Limit.Kind.TRANSITION));
    table.action(
        "set_max_capacitance CAPACITANCE [OBJECTS]\nLimits the load, at ports or in the design.\n"
            + LIMIT_OPTIONS,
        call -> setLimit(call, Constraint.Limit.Kind.CAPACITANCE));
    table.action(
        "set_min_capacitance CAPACITANCE [OBJECTS]\nSets the least load at ports or in the design, for later tools.\n",
        call -> {
          reader.warn(
              call, SdcCommands.NO_EFFECT, "set_min_capacitance has no effect on synthesis");
          reader.addAttribute(
              call,
              Attribute.Kind.MIN_CAPACITANCE,
              reader.objectsOrDesign(call, 1, Kind.PORT, Kind.DESIGN));
        });
  }

  private void setDelay(Call call, boolean input) {
    ConstraintReader.refuse(call, "-level_sensitive");
    double time = reader.units().time(call.number(0));
    List<Target> targets =
        withoutOpposite(call, reader.objects(call, 1, Kind.PORT, Kind.PIN), input);
    List<Target> reference =
        call.value("-reference_pin")
            .map(pin -> reader.objects(call, pin, Kind.PORT, Kind.PIN))
            .orElse(null);
    if (reference != null && reference.size() != 1) {
      throw new ArgumentException("-reference_pin takes one pin or port");
    }
    for (String clock : reader.clocksOrAny(call)) {
      reader.add(
          targets,
          some ->
              new PortDelay(
                  input,
                  some,
                  clock,
                  reference == null ? null : reference.get(0),
                  ConstraintReader.flags(call, PortDelay.Flag.class),
                  ConstraintReader.edges(call),
                  ConstraintReader.corners(call),
                  time));
    }
  }

  /** A delay on a port of the other direction would time nothing. */
  private List<Target> withoutOpposite(Call call, List<Target> targets, boolean input) {
    Port.Direction opposite = input ? Port.Direction.OUTPUT : Port.Direction.INPUT;
    Predicate<Target> isOpposite =
        target ->
            target.kind() == Kind.PORT
                && reader.finder().find(Kind.PORT, target.name()).orElse(null)
                    instanceof DesignObject.PortBit port
                && port.direction() == opposite;
    targets.stream()
        .filter(isOpposite)
        .findFirst()
        .ifPresent(
            port ->
                reader.warn(
                    call,
                    "no-match",
                    "'"
                        + port.name()
                        + "' is no "
                        + (input ? "input" : "output")
                        + ", so it gets no such delay"));
    return targets.stream().filter(isOpposite.negate()).toList();
  }

  private void setDriver(Call call) {
    ConstraintReader.refuse(call, "-clock", "-clock_fall");
    Library library = reader.scope().library();
    String name = call.required("-lib_cell").toString();
    LibraryCell cell =
        library
            .cell(name.substring(name.lastIndexOf('/') + 1))
            .orElseThrow(
                () ->
                    new ArgumentException(
                        "the library has no cell '"
                            + name
                            + "'"
                            + Spelling.suggestion(
                                name, library.cells().stream().map(LibraryCell::name).toList())));
    if (cell.outputs().isEmpty()) {
      throw new ArgumentException("cell '" + name + "' has no output");
    }
    Options options = call.options();
    String from = pinOf(call, "-from_pin", cell, cell::input);
    String to = pinOf(call, "-pin", cell, cell::output);
    reader.add(
        reader.objects(call, 0, Kind.PORT),
        ports ->
            new Constraint.DrivingCell(
                ports,
                cell.name(),
                from,
                to,
                reader.units().time(options.number("-input_transition_rise").orElse(0.0)),
                reader.units().time(options.number("-input_transition_fall").orElse(0.0)),
                options.number("-multiply_by").orElse(1.0),
                !call.has("-no_design_rule"),
                ConstraintReader.edges(call),
                ConstraintReader.corners(call)));
  }

  /** The pin that an option names; empty for the first. */
  private String pinOf(
      Call call, String option, LibraryCell cell, Function<String, Optional<Pin>> find) {
    String name = call.options().text(option).orElse("");
    if (name.isEmpty() || find.apply(name).isPresent()) {
      return name;
    }
    reader.warn(
        call,
        "no-match",
        "cell '" + cell + "' has no such " + option + " '" + name + "'; its first is taken");
    return "";
  }

  private void setLoad(Call call) {
    if (call.number(0) < 0) {
      throw new ArgumentException("the load must not be negative");
    }
    List<Target> targets = reader.objects(call, 1, Kind.PORT, Kind.NET);
    Attribute.Kind onPorts =
        call.has("-wire_load") && !call.has("-pin_load")
            ? Attribute.Kind.WIRE_LOAD
            : Attribute.Kind.PIN_LOAD;
    Attribute.Kind onNets =
        call.has("-subtract_pin_load") ? Attribute.Kind.TOTAL_LOAD : Attribute.Kind.PIN_LOAD;
    reader.addAttribute(
        call, onPorts, targets.stream().filter(each -> each.kind() == Kind.PORT).toList());
    reader.addAttribute(
        call, onNets, targets.stream().filter(each -> each.kind() == Kind.NET).toList());
  }

  private void setLimit(Call call, Constraint.Limit.Kind kind) {
    double value = reader.units().read(AttributeSyntax.quantityOf(kind), call.number(0));
    if (value <= 0) {
      throw new ArgumentException("the limit must be above 0");
    }
    reader.add(
        reader.objectsOrDesign(call, 1, Kind.PORT, Kind.DESIGN, Kind.CLOCK),
        some ->
            new Constraint.Limit(
                kind, some, ConstraintReader.flags(call, Constraint.Limit.Flag.class), value));
  }
}
