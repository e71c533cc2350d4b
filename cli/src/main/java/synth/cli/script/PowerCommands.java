package synth.cli.script;

import java.util.List;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.PowerSetup;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.flow.design.DesignActivity;
import synth.reports.contents.ClockGatingReport;
import synth.reports.cost.PowerReport;
import synth.reports.table.Table;
import synth.sdc.Units;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.activity.Activity;
import synth.timing.activity.Activity.Totals;
import synth.timing.activity.PowerStimulus;
import synth.timing.constraints.Constraints;

/** The commands that give switching activity, steer clock gating and report power. */
record PowerCommands(Session session) {
  private static final String FILE_OPTIONS =
      """
        -scope PATH  The top's instance in the file, with dots or slashes. By default it is looked for
        -instance_name PATH  The same
        -instance PATH  The same
        -strip_path PATH  The same
        -input FILE  The file
      """;

  void install(CommandTable table) {
    table.group("Power");
    table.action(
        "read_vcd [FILE]\nTakes switching activity from waves of the RTL or the netlist.\n"
            + FILE_OPTIONS,
        this::read);
    table.action(
        "read_saif [FILE]\nTakes switching activity from toggle counts of the RTL or the netlist.\n"
            + FILE_OPTIONS,
        this::read);
    table.action(
        """
        set_switching_activity [OBJECTS]
        Sets how inputs and registers behave, in place of what a file says.
          -toggle_rate N  The edges in one unit of time. The default is 0.1 in a cycle of the fastest clock
          -static_probability P  The share of the time at 1. The default is 0.5
          -period TIME  The rate counts the edges in this time
          -base_clock CLOCK  The rate counts the edges in a cycle of this clock; * is the fastest
          -type inputs|registers  All inputs but the clocks, or all registers
        """,
        this::setActivity);
    table.action(
        "reset_switching_activity\nForgets all activity that was read or set.\n",
        call -> session.design().setActivity(Activity.NONE));
    table.query(
        """
        report_power
        Shows power by kind and hierarchy, and gives the total in uW.
          -hierarchy  The hierarchy is always shown
          -nosplit  Lines are never split
          -digits N  How many decimals are shown
        """,
        this::report);
    table.action(
        """
        set_clock_gating_style
        Sets the limits on clock gating, which the global clock_gating turns on.
          -minimum_bitwidth N  The fewest registers that get a gate
          -max_fanout N  The most clock pins on one gate
          -num_stages N  The most gates in a row
          -positive_edge_logic STYLE  Must be integrated, or integrated:CELL
          -negative_edge_logic STYLE  Must be integrated; the same gate takes the inverted clock
          -sequential_cell latch  Gates always have a latch
          -control_point none|before|after  Scan insertion connects the test pins of gates
          -control_signal scan_enable|test_mode  The same
        """,
        this::setStyle);
    table.query(
        """
        report_clock_gating
        Shows the clock gates, and gives their number.
          -gated  Also the registers that have one
          -ungated  Also those that have none
          -gating_elements  The gates are always shown
          -nosplit  Lines are never split
        """,
        this::reportGates);
  }

  private void setStyle(Call call) {
    Options options = call.options();
    options
        .text("-sequential_cell")
        .ifPresent(kind -> Options.oneOf("-sequential_cell", kind, List.of("latch")));
    for (String option : List.of("-positive_edge_logic", "-negative_edge_logic")) {
      String[] style = options.text(option).orElse("integrated").strip().split(":", 2);
      Options.oneOf(option, style[0], List.of("integrated"));
      if (style.length > 1 && option.startsWith("-positive")) {
        String cell = style[1].substring(style[1].lastIndexOf('/') + 1);
        session.settings().set(Setting.CLOCK_GATING_CELL, option, cell);
      }
    }
    set(options, "-minimum_bitwidth", Setting.CLOCK_GATING_MIN_BITS);
    set(options, "-max_fanout", Setting.CLOCK_GATING_MAX_FANOUT);
    set(options, "-num_stages", Setting.CLOCK_GATING_STAGES);
  }

  private void set(Options options, String option, Setting global) {
    options.text(option).ifPresent(value -> session.settings().set(global, option, value));
  }

  private TclValue reportGates(Call call) {
    session.design().requireMapped();
    ClockGatingReport report = new ClockGatingReport(session.snapshot());
    call.print(report.summary().text() + report.gates().text());
    call.print(call.has("-gated") ? report.registers(/* gated= */ true).text() : "");
    call.print(call.has("-ungated") ? report.registers(/* gated= */ false).text() : "");
    return TclValue.of(report.gateCount());
  }

  private void read(Call call) {
    TclValue file =
        call.value("-input")
            .or(() -> call.operands().stream().findFirst())
            .orElseThrow(() -> new UsageException(call.command() + " needs a file"));
    String scope =
        List.of("-scope", "-instance_name", "-instance", "-strip_path").stream()
            .flatMap(option -> call.options().text(option).stream())
            .findFirst()
            .orElse("");
    session.readActivity(call.path(file), scope);
  }

  private void setActivity(Call call) {
    Options options = call.options();
    double probability = options.number("-static_probability").orElse(0.5);
    double usual = probability % 1 == 0 ? 0 : PowerStimulus.DEFAULT_TOGGLES / fastestPeriod();
    Totals totals =
        new Totals(
            options.number("-toggle_rate").map(rate -> rate / period(options)).orElse(usual),
            probability);
    PowerSetup setup = new PowerSetup(session);
    if (options.has("-type")) {
      DesignActivity.Names names = setup.design().names();
      String type =
          Options.oneOf(
              "-type", options.text("-type").orElseThrow(), List.of("inputs", "registers"));
      setup.setBits(type.equals("inputs") ? names.inputs() : names.registers(), totals);
    } else if (call.operands().isEmpty()) {
      throw new UsageException("set_switching_activity needs objects or -type");
    }
    setup.set(call.names(), totals, call.location());
  }

  /** The ns in which the toggle rate counts edges. */
  private double period(Options options) {
    Constraints constraints = session.design().constraints();
    double unit = new Units(new ConstraintScope(session)).time(1);
    return options
        .text("-base_clock")
        .map(
            name ->
                name.equals("*")
                    ? fastestPeriod()
                    : constraints
                        .clock(name)
                        .orElseThrow(() -> new UsageException("there is no clock '" + name + "'"))
                        .period())
        .orElseGet(
            () -> unit * Options.positiveNumber("-period", options.text("-period").orElse("1")));
  }

  private double fastestPeriod() {
    return session.design().constraints().shortestPeriod().orElse(PowerStimulus.DEFAULT_PERIOD);
  }

  private TclValue report(Call call) {
    session.design().requireMapped();
    PowerReport report = new PowerReport(session.snapshot());
    int digits = call.options().count("-digits").orElse(Table.DIGITS);
    report.tables().forEach(table -> call.print(table.text(digits)));
    return ReportCommands.figure(report.total());
  }
}
