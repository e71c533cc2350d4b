package synth.sdc;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import synth.base.Spelling;
import synth.liberty.Library;
import synth.liberty.WireLoad;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that change which arcs and wires are timed, and how long they take. */
record DelayCommands(ConstraintReader reader) {
  private static final String QUALIFIERS = ConstraintReader.EDGES + ConstraintReader.CORNERS;
  private static final Kind[] PLACES = {Kind.PORT, Kind.PIN, Kind.NET};

  void install(CommandTable table) {
    table.action(
        "set_case_analysis VALUE OBJECTS\nHolds ports or pins at 0 or 1, or lets them only be rising or falling, while timing is analysed. The logic stays.\n",
        this::setCase);
    for (Constraint.CaseAnalysis.Value value :
        EnumSet.range(
            Constraint.CaseAnalysis.Value.LOGIC_ZERO, Constraint.CaseAnalysis.Value.LOGIC_DC)) {
      table.action(
          "set_"
              + Options.spell(value)
              + (value == Constraint.CaseAnalysis.Value.LOGIC_DC
                  ? " PORTS\nSays that the value of inputs does not matter. They are timed, and the logic stays.\n"
                  : " PORTS\nSays that inputs are tied. They are timed as by set_case_analysis, and the logic stays.\n"),
          call ->
              reader.add(
                  reader.objects(call, 0, PLACES),
                  some -> new Constraint.CaseAnalysis(some, value)));
    }
    table.action(
        """
        set_disable_timing OBJECTS
        Leaves untimed the arcs of cells, pins, ports, library cells or their pins.
          -from PIN  On cells, only the arcs from this pin
          -to PIN  On cells, only the arcs to this pin
        """,
        this::disable);
    table.action(
        """
        set_timing_derate FACTOR [OBJECTS]
        Multiplies the delays of the design, or of cells, library cells or nets.
          -early  On the earlier side of each check
          -late  On the later side
          -clock  Only in the paths of clocks
          -data  Only in the paths of data
          -cell_delay  Only the delays of cells
          -net_delay  Only the delays of wires
          -cell_check  The setup and hold times instead
          -static  All delays are static here
          -dynamic  Refused
          -increment  Refused
        """
            + ConstraintReader.EDGES,
        this::derate);
    installIdealNetworks(table);
    installWires(table);
  }

  private void installIdealNetworks(CommandTable table) {
    table.action(
        """
        set_ideal_network OBJECTS
        Leaves the networks behind ports, pins or nets unbuffered, with no load, delay or design rule.
          -no_propagate|-no_propagation  Not beyond the first gates
        """,
        call ->
            reader.addMark(
                call.has("-no_propagate") ? Mark.Kind.IDEAL_NET : Mark.Kind.IDEAL_NETWORK,
                reader.objects(call, 0, PLACES)));
    reader.defineAttribute(
        table,
        "set_ideal_latency TIME OBJECTS\nSets the delay of an ideal network at ports or pins.\n"
            + QUALIFIERS,
        Attribute.Kind.IDEAL_LATENCY,
        PLACES);
    reader.defineAttribute(
        table,
        "set_ideal_transition TIME OBJECTS\nSets the slew of an ideal network from ports or pins on.\n"
            + QUALIFIERS,
        Attribute.Kind.IDEAL_TRANSITION,
        PLACES);
  }

  private void installWires(CommandTable table) {
    table.action(
        """
        set_wire_load_model [OBJECTS]
        Chooses the library's estimate of wires, for the design or outside ports.
          -name NAME  The model
          -library NAME  The model is looked for in every library
        """
            + ConstraintReader.CORNERS,
        this::setWireLoad);
    table.action(
        """
        set_wire_rc
        Has the design placed while it is optimised, and times it with those wires.
          -capacitance C  The load of a micron of wire, in the library's unit
          -resistance R  Its resistance; none by default
          -signal  For signal nets, which is the default
          -clock  Alone, for the clock tree that later tools build; it has no effect here
          -layer NAME  Refused
        """,
        this::setWireRc);
    reader.defineAttribute(
        table,
        "set_resistance RESISTANCE NETS\nSets the resistance of the wires of nets.\n"
            + ConstraintReader.CORNERS,
        Attribute.Kind.RESISTANCE,
        Kind.NET);
    table.action(
        """
        set_operating_conditions [CONDITION]
        Scales the libraries that have these conditions by their k-factors, and chooses how the corners are set against each other.
          -analysis_type TYPE  on_chip_variation, which is the default, or bc_wc or single
          -max CONDITION  That of the longest paths
          -min CONDITION  That of the shortest paths
          -library NAME  The condition is looked for in every library
          -max_library NAME  The same
          -min_library NAME  The same
          -object_list OBJECTS  Refused
        """,
        this::setConditions);
  }

  private void setCase(Call call) {
    String word =
        Options.oneOf(
            "VALUE",
            call.operand(0).toString(),
            List.of("0", "1", "zero", "one", "rising", "falling", "rise", "fall"));
    Constraint.CaseAnalysis.Value value =
        switch (word.charAt(0)) {
          case '0', 'z' -> Constraint.CaseAnalysis.Value.ZERO;
          case '1', 'o' -> Constraint.CaseAnalysis.Value.ONE;
          case 'r' -> Constraint.CaseAnalysis.Value.RISING;
          default -> Constraint.CaseAnalysis.Value.FALLING;
        };
    reader.add(reader.objects(call, 1, PLACES), some -> new Constraint.CaseAnalysis(some, value));
  }

  private void disable(Call call) {
    List<Target> targets =
        reader.objects(
            call, 0, Kind.CELL, Kind.PIN, Kind.PORT, Kind.LIBRARY_CELL, Kind.LIBRARY_PIN);
    String from = call.options().text("-from").orElse("");
    String to = call.options().text("-to").orElse("");
    if (!(from + to).isEmpty()
        && targets.stream()
            .anyMatch(target -> target.kind() != Kind.CELL && target.kind() != Kind.LIBRARY_CELL)) {
      throw new ArgumentException("-from and -to are for cells and library cells");
    }
    Map<List<String>, List<Target>> byPins = new LinkedHashMap<>();
    for (Target target : targets) {
      List<String> pins =
          Stream.of(from, to).flatMap(pin -> pinOn(call, target, pin).stream()).toList();
      if (pins.size() == 2) {
        byPins.computeIfAbsent(pins, unused -> new ArrayList<>()).add(target);
      }
    }
    byPins.forEach(
        (pins, some) -> reader.add(new Constraint.DisabledTiming(some, pins.get(0), pins.get(1))));
  }

  /** The name by which a cell has a pin, if it does: before mapping, a register's CK is its CLK. */
  private Optional<String> pinOn(Call call, Target cell, String pin) {
    if (pin.isEmpty()) {
      return Optional.of(pin);
    }
    Target named = Target.pin(cell.name() + "/" + pin);
    if (reader.scope().objects().isModulePin(named)) {
      throw new ArgumentException(
          "'" + cell.name() + "' is a module, which has no arcs; name its pin instead");
    }
    Kind kind = cell.kind() == Kind.CELL ? Kind.PIN : Kind.LIBRARY_PIN;
    return reader
        .finder()
        .resolve(call, TclValue.list(List.of(TclValue.of(named.name()))), kind)
        .stream()
        .map(found -> RegisterPin.named(found.pinName()).isPresent() ? found.pinName() : pin)
        .findFirst();
  }

  private void derate(Call call) {
    ConstraintReader.refuse(call, "-dynamic", "-increment");
    double factor = Options.positiveNumber("FACTOR", call.operand(0).toString());
    reader.add(
        reader.objectsOrDesign(call, 1, Kind.CELL, Kind.LIBRARY_CELL, Kind.NET, Kind.DESIGN),
        some ->
            new Constraint.Derate(
                some,
                ConstraintReader.flags(call, Constraint.Derate.Scope.class),
                ConstraintReader.edges(call),
                ConstraintReader.earlyLate(call),
                factor));
  }

  private void setWireLoad(Call call) {
    String name = call.required("-name").toString();
    Library library = reader.scope().library();
    if (library.wireLoad(name).isEmpty()) {
      List<String> known = library.header().wireLoads().stream().map(WireLoad::name).toList();
      throw new ArgumentException(
          "the library has no wire-load model '" + name + "'" + Spelling.suggestion(name, known));
    }
    reader.add(
        reader.objectsOrDesign(call, 0, Kind.DESIGN, Kind.PORT),
        some -> new Constraint.WireLoadModel(name, some, ConstraintReader.corners(call)));
  }

  private void setWireRc(Call call) {
    if (call.options().has("-clock") && !call.options().has("-signal")) {
      return;
    }
    ConstraintReader.refuse(call, "-layer");
    double capacitance =
        Options.positiveNumber("-capacitance", call.required("-capacitance").toString());
    double resistance =
        call.options()
            .text("-resistance")
            .map(text -> Options.number("-resistance", text))
            .orElse(0.0);
    if (resistance < 0) {
      throw new ArgumentException("-resistance must not be negative");
    }
    reader.add(
        new Constraint.WireRc(
            reader.units().read(Units.Quantity.CAPACITANCE, capacitance),
            reader.units().read(Units.Quantity.RESISTANCE, resistance)));
  }

  private void setConditions(Call call) {
    ConstraintReader.refuse(call, "-object_list");
    Options options = call.options();
    String type =
        options
            .text("-analysis_type")
            .map(
                given ->
                    Options.oneOf(
                        "-analysis_type", given, List.of("single", "bc_wc", "on_chip_variation")))
            .orElse("");
    List<String> words = new ArrayList<>();
    for (Options.Given given : options.given()) {
      if (List.of(Options.OPERAND, "-max", "-min").contains(given.name())) {
        words.addAll(
            given.name().isEmpty() ? List.of(given.value()) : List.of(given.name(), given.value()));
        if (reader.scope().library().header().corners().contains(given.value())) {
          reader
              .scope()
              .setCorner(
                  MinMax.of(given.name().equals("-min"), given.name().equals("-max")),
                  given.value());
        } else if (!given.name().equals("-min") || !reader.scope().library().hasFastCorner()) {
          reader.warn(
              call,
              SdcCommands.NO_EFFECT,
              "no library has the operating conditions '"
                  + given.value()
                  + "', so the delays are not scaled");
        }
      }
    }
    reader.add(new Constraint.OperatingConditions(type, words));
  }
}
