package synth.sdc;

import java.util.List;
import synth.base.Spelling;
import synth.liberty.LibraryCell;
import synth.liberty.WireLoad;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that describe the world around the design, and its design rules. */
final class BoundaryCommands {
  private static final String DELAY_OPTIONS =
      """
        -clock CLOCK  The clock that the time counts from
        -clock_fall  Count from its falling edge
        -add_delay  Keep the delays against other clocks and edges
      """
          + SdcCommands.QUALIFIERS;

  private final SdcScope scope;
  private final Units units;
  private final ObjectFinder finder;

  BoundaryCommands(SdcScope scope, Units units) {
    this.scope = scope;
    this.units = units;
    finder = new ObjectFinder(scope);
  }

  void install(CommandTable table) {
    table.action(
        "set_input_delay TIME PORTS\nSets when inputs arrive.\n" + DELAY_OPTIONS,
        call -> setDelay(call, true));
    table.action(
        "set_output_delay TIME PORTS\nSets the time that outputs need outside.\n" + DELAY_OPTIONS,
        call -> setDelay(call, false));
    table.action(
        """
        set_driving_cell PORTS
        Sets the cell that drives inputs.
          -lib_cell|-cell CELL  The library's cell
          -pin PIN  Its output, if not the first
          -input_transition_rise TIME  The slew at its input; the larger of the two counts
          -input_transition_fall TIME  The same for a falling input
          -from_pin PIN  Not used
          -library NAME  Not used
          -no_design_rule|-dont_scale  Not used
        """
            + SdcCommands.QUALIFIERS,
        this::setDriver);
    table.action(
        "set_input_transition TIME PORTS\nSets the slew at inputs that no cell drives.\n"
            + SdcCommands.QUALIFIERS,
        call ->
            add(
                call,
                new Constraint.InputTransition(
                    finder.resolve(call, call.operand(1), Kind.PORT),
                    SdcCommands.edges(call),
                    units.time(call.number(0)))));
    table.action(
        "set_load CAPACITANCE OBJECTS\nSets the load on ports or nets.\n  -pin_load|-wire_load  Both mean the same here\n"
            + SdcCommands.QUALIFIERS,
        call ->
            add(
                call,
                new Constraint.Load(
                    finder.resolve(call, call.operand(1), Kind.PORT, Kind.NET),
                    units.capacitance(call.number(0)))));
    table.action(
        "set_case_analysis VALUE OBJECTS\nHolds ports or pins at 0 or 1 while timing is analysed. The logic stays.\n",
        this::setCase);
    table.action(
        "set_max_fanout LOADS [OBJECTS]\nLimits the fanout of nets, at ports or in the design.\n",
        call -> setLimit(call, Constraint.Limit.Kind.FANOUT, call.number(0)));
    table.action(
        "set_max_transition TIME [OBJECTS]\nLimits the slew, at ports or in the design.\n",
        call -> setLimit(call, Constraint.Limit.Kind.TRANSITION, units.time(call.number(0))));
    table.action(
        "set_max_capacitance CAPACITANCE [OBJECTS]\nLimits the load, at ports or in the design.\n",
        call ->
            setLimit(call, Constraint.Limit.Kind.CAPACITANCE, units.capacitance(call.number(0))));
    table.action(
        """
        set_wire_load_model [DESIGN]
        Chooses the library's estimate of wire capacitance.
          -name NAME  The model
          -library NAME  Not used
          -max  For the longest path, which is the default
          -min  For the shortest path, which synthesis does not analyse
        """,
        this::setWireLoad);
  }

  private void add(Call call, Constraint constraint) {
    if (SdcCommands.isForSetup(call)) {
      scope.constraints().add(constraint);
    }
  }

  private void setDelay(Call call, boolean input) {
    double time = units.time(call.number(0));
    List<Target> ports = finder.resolve(call, call.operand(1), Kind.PORT);
    for (String clock :
        call.has("-clock") ? finder.clocks(call, call.required("-clock")) : List.of("")) {
      add(
          call,
          new Constraint.PortDelay(
              input,
              ports,
              clock,
              call.has("-clock_fall"),
              SdcCommands.edges(call),
              time,
              call.has("-add_delay")));
    }
  }

  private void setDriver(Call call) {
    String name = call.required("-lib_cell").toString();
    List<String> known = scope.library().cells().stream().map(LibraryCell::name).toList();
    LibraryCell cell =
        scope
            .library()
            .cell(name)
            .orElseThrow(
                () ->
                    new ArgumentException(
                        "the library has no cell '"
                            + name
                            + "'"
                            + Spelling.suggestion(name, known)));
    String pin = call.options().text("-pin").orElse("");
    if (pin.isEmpty() ? cell.outputs().isEmpty() : cell.output(pin).isEmpty()) {
      throw new ArgumentException("cell '" + name + "' has no output " + pin);
    }
    double slew =
        Math.max(
            call.options().number("-input_transition_rise").orElse(0.0),
            call.options().number("-input_transition_fall").orElse(0.0));
    add(
        call,
        new Constraint.DrivingCell(
            finder.resolve(call, call.operand(0), Kind.PORT), name, pin, units.time(slew)));
  }

  private void setCase(Call call) {
    String value =
        Options.oneOf("VALUE", call.operand(0).toString(), List.of("0", "1", "zero", "one"));
    List<Target> targets = finder.resolve(call, call.operand(1), Kind.PORT, Kind.PIN, Kind.NET);
    scope
        .constraints()
        .add(new Constraint.CaseAnalysis(targets, value.equals("1") || value.equals("one")));
  }

  /** A limit for a clock's paths is taken for the whole design, which is stricter. */
  private void setLimit(Call call, Constraint.Limit.Kind kind, double value) {
    if (value <= 0) {
      throw new ArgumentException("the limit must be above 0");
    }
    List<Target> targets =
        call.operands().size() == 1
            ? List.of(Target.DESIGN)
            : finder.resolve(call, call.operand(1), Kind.PORT, Kind.DESIGN, Kind.CLOCK).stream()
                .map(target -> target.kind() == Kind.CLOCK ? Target.DESIGN : target)
                .toList();
    scope.constraints().add(new Constraint.Limit(kind, targets, value));
  }

  private void setWireLoad(Call call) {
    String name = call.required("-name").toString();
    if (scope.library().wireLoad(name).isEmpty()) {
      List<String> known =
          scope.library().header().wireLoads().stream().map(WireLoad::name).toList();
      throw new ArgumentException(
          "the library has no wire-load model '" + name + "'" + Spelling.suggestion(name, known));
    }
    add(call, new Constraint.WireLoadModel(name));
  }
}
