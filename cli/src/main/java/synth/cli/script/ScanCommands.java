package synth.cli.script;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.ScanSteps;
import synth.cli.flow.Session;
import synth.flow.design.Build;
import synth.flow.design.TestPorts;
import synth.flow.design.hierarchy.Hierarchy;
import synth.gateopt.scan.ScanSetup;
import synth.gateopt.scan.ScanSetup.ClockMixing;
import synth.gateopt.scan.ScanSetup.Shape;
import synth.gateopt.scan.ScanSetup.Use;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.ScanChains.Level;
import synth.reports.contents.ScanReport;
import synth.reports.table.Table;
import synth.sdc.objects.DesignObject;
import synth.sdc.query.ObjectFinder;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Target.Kind;

/** The commands that describe, check, insert and report scan chains. */
record ScanCommands(Session session) {
  void install(CommandTable table) {
    table.group("Test");
    table.action(
        """
        set_dft_signal
        Says what some ports are for. A scan enable, input or output that the design lacks is added to it.
          -type TYPE  ScanEnable, ScanDataIn, ScanDataOut, TestMode, Constant, Reset or ScanClock
          -port PORTS  The ports, in the order of the chains
          -active_state 0|1  The level that shifts, tests or resets; 1 by default
          -view spec|existing_dft  Both mean the same
          -timing EDGES  When a clock rises and falls; it must rise first
        """,
        this::setSignal);
    table.action(
        """
        set_scan_configuration
        Says how chains are formed.
          -chain_count N  In place of the global scan_chains
          -max_length N  There are as many more chains as this takes
          -clock_mixing no_mix|mix_edges|mix_clocks_not_edges|mix_clocks  What may share a chain; anything by default
          -add_lockup BOOLEAN  Whether a latch stands where a chain changes its clock; true by default
          -shift_registers BOOLEAN  Whether shift registers go on a chain as they are; true by default
          -style multiplexed_flip_flop  The only one
        """,
        this::configure);
    table.action(
        "set_scan_element BOOLEAN OBJECTS\nWith false, keeps off the chains some registers, all within some instances, or the design's.\n",
        this::setElements);
    table.query(
        "check_dft\nWarns of each clock, reset and cell that keeps registers off the chains, and gives 1 if there is none.\n  -verbose  List all of those registers\n",
        this::check,
        "dft_drc");
    table.action(
        "insert_dft\nJoins the flip-flops in chains and tunes the gates again, mapping the design first if need be. It sets the global scan.\n",
        call -> {
          session.insertScan();
          call.print(new ScanSteps(session).report().summary());
        });
    table.query(
        "report_scan\nShows the chains and the registers that are on none; before insert_dft, those that it would give.\n  -cells  List the cells of each chain too\n",
        this::report,
        "preview_dft");
    table.action(
        "write_scan_def [FILE]\nWrites the chains as DEF, for a placer to reorder.\n  -output FILE  The same as FILE\n",
        call ->
            WriteCommands.write(
                session,
                call,
                call.value("-output").or(() -> call.operands().stream().findFirst()),
                new ScanSteps(session).definition()));
  }

  private static Use use(String type) {
    Map<String, Use> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    types.putAll(
        Map.of(
            "ScanEnable", Use.SCAN_ENABLE,
            "ScanDataIn", Use.SCAN_IN,
            "ScanDataOut", Use.SCAN_OUT,
            "TestMode", Use.TEST_MODE,
            "Constant", Use.TEST_MODE,
            "Reset", Use.RESET,
            "ScanClock", Use.CLOCK,
            "MasterClock", Use.CLOCK,
            "ScanMasterClock", Use.CLOCK));
    return Optional.ofNullable(types.get(type))
        .orElseThrow(
            () ->
                new ArgumentException(
                    "-type must be one of "
                        + String.join(", ", types.keySet())
                        + ", not '"
                        + type
                        + "'"));
  }

  private void setSignal(Call call) {
    Use use = use(call.required("-type").toString());
    Options options = call.options();
    options
        .text("-view")
        .ifPresent(
            view ->
                Options.oneOf(
                    "-view",
                    view.replaceFirst("^exist(ing)?$", "existing_dft"),
                    List.of("spec", "existing_dft")));
    String level =
        Options.oneOf(
            "-active_state", options.text("-active_state").orElse("1"), List.of("0", "1"));
    List<String> edges = call.value("-timing").map(TclValue::asStrings).orElse(List.of("0", "1"));
    if (edges.size() != 2
        || Options.number("-timing", edges.get(0)) >= Options.number("-timing", edges.get(1))) {
      throw new ArgumentException(
          "-timing must give a rise and a later fall, since clocks rest at 0");
    }
    List<String> bits =
        call.required("-port").asList().stream()
            .flatMap(port -> bits(call, port, use).stream())
            .toList();
    if (bits.isEmpty() || (use == Use.SCAN_ENABLE && bits.size() > 1)) {
      throw new ArgumentException(
          bits.isEmpty() ? "-port names nothing" : "there can be only one scan enable");
    }
    Build build = session.design();
    for (String bit : bits) {
      ScanSetup.Signal signal = new ScanSetup.Signal(use, new Level(bit, level.equals("1")));
      for (ScanSetup.Signal earlier : build.scan().setup().signals()) {
        if (signal.replaces(earlier) && !signal.equals(earlier)) {
          warnOfReplaced(call, earlier.active().port(), bit);
        }
      }
      build.setScanSetup(build.scan().setup().with(signal));
    }
  }

  private void warnOfReplaced(Call call, String earlier, String port) {
    session
        .diagnostics()
        .warning(
            call.location(),
            CommandTable.NO_EFFECT,
            "the earlier set_dft_signal of '"
                + earlier
                + "' no longer holds, since "
                + (earlier.equals(port) ? "a port has one use" : "there is only one scan enable"));
  }

  /** The bits that a name or a pattern stands for, lowest first, or the name of a port to add. */
  private List<String> bits(Call call, TclValue given, Use use) {
    Netlist top = session.design().elaborated().top();
    String name = given.toString();
    boolean canBeAdded = use == Use.SCAN_ENABLE || use == Use.SCAN_IN || use == Use.SCAN_OUT;
    if (canBeAdded
        && name.matches("[A-Za-z_]\\w*")
        && top.ports().stream().noneMatch(port -> port.name().equalsIgnoreCase(name))) {
      return List.of(name);
    }
    Port.Direction direction = use == Use.SCAN_OUT ? Port.Direction.OUTPUT : Port.Direction.INPUT;
    List<TestPorts.Bit> bits =
        finder().objects(call, TclValue.list(List.of(given)), Kind.PORT).stream()
            .flatMap(port -> TestPorts.find(top, port.name()).stream())
            .sorted(
                Comparator.comparingInt(TestPorts.Bit::index)
                    .thenComparingInt(TestPorts.Bit::position))
            .toList();
    Set<Port.Direction> fitting = Set.of(direction, Port.Direction.INOUT);
    if (bits.isEmpty()
        || !bits.stream().allMatch(bit -> fitting.contains(bit.port().direction()))) {
      throw new ArgumentException(
          "'" + name + "' is no " + Options.spell(direction) + " of the design");
    }
    return bits.stream().map(bit -> bit.port().bitName(bit.position())).toList();
  }

  private ObjectFinder finder() {
    return new ObjectFinder(new ConstraintScope(session));
  }

  private void configure(Call call) {
    Options options = call.options();
    options
        .text("-style")
        .ifPresent(style -> Options.oneOf("-style", style, List.of("multiplexed_flip_flop")));
    ScanSetup setup = session.design().scan().setup();
    Shape old = setup.shape();
    session
        .design()
        .setScanSetup(
            setup.with(
                new Shape(
                    options.count("-chain_count").orElse(old.chainCount()),
                    options.count("-max_length").orElse(old.maxLength()),
                    options
                        .text("-clock_mixing")
                        .map(text -> Options.choice("-clock_mixing", text, ClockMixing.values()))
                        .orElse(old.mixing()),
                    call.value("-add_lockup").map(TclValue::asBoolean).orElse(old.addsLockups()),
                    call.value("-shift_registers")
                        .map(TclValue::asBoolean)
                        .orElse(old.usesShiftRegisters()))));
  }

  private void setElements(Call call) {
    boolean scanned = call.operand(0).asBoolean();
    List<DesignObject> objects = finder().objects(call, call.operand(1), Kind.CELL, Kind.DESIGN);
    Build build = session.design();
    List<String> names =
        objects.stream()
            .flatMap(
                object ->
                    object.kind() == Kind.CELL
                        ? Stream.of(object.target().name())
                        : instancesOf(object.name()))
            .toList();
    build.setScanSetup(build.scan().setup().withElements(names, scanned));
    // A register that is retimed has no name left to be known by.
    names.stream().filter(name -> !scanned).forEach(name -> build.setDontRetime(name, true));
  }

  private Stream<String> instancesOf(String module) {
    return Hierarchy.instances(session.design().elaborated()).entrySet().stream()
        .filter(
            each ->
                List.of(each.getValue().name(), each.getValue().header().sourceName())
                    .contains(module))
        .map(Map.Entry::getKey);
  }

  private TclValue check(Call call) {
    ScanSteps.Check check = new ScanSteps(session).check();
    ScanReport report = check.report();
    call.print(report.summary() + (call.has("-verbose") ? text(List.of(report.omissions())) : ""));
    return TclValue.of(check.passes());
  }

  private TclValue report(Call call) {
    ScanReport report = new ScanSteps(session).report();
    return call.print(
        report.summary()
            + "\n"
            + text(
                List.of(report.chains(), report.signals(), report.omissions(), report.clockGates()))
            + (call.has("-cells") ? text(List.of(report.cells())) : ""));
  }

  private static String text(List<Table> tables) {
    return tables.stream()
        .filter(table -> !table.rows().isEmpty())
        .map(Table::text)
        .collect(Collectors.joining());
  }
}
