package synth.sdc;

import java.util.ArrayList;
import java.util.List;
import synth.sdc.query.ObjectFinder;
import synth.sdc.query.QueryCommands;
import synth.sdc.query.SdcScope;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Target;

/** Installs the SDC commands. */
public final class SdcCommands {
  /** The name of the warning for a command that synthesis only passes on. */
  static final String NO_EFFECT = "sdc-no-effect";

  /** The commands that change no delay here, and that later tools get as they were read. */
  private static final List<String> PASSED_ON =
      List.of(
          "create_voltage_area",
          "set_level_shifter_strategy",
          "set_level_shifter_threshold",
          "set_max_area",
          "set_max_dynamic_power",
          "set_max_leakage_power",
          "set_min_porosity",
          "set_wire_load_min_block_size",
          "set_wire_load_mode",
          "set_wire_load_selection_group");

  /** The calls among those that ask for what synthesis does in any case. */
  private static final List<List<String>> HONOURED =
      List.of(List.of("set_max_area", "0"), List.of("set_wire_load_mode", "top"));

  private SdcCommands() {}

  public static void install(CommandTable table, SdcScope scope) {
    Units units = new Units(scope);
    table.group("Queries");
    new QueryCommands(scope).install(table);
    table.group("Constraints");
    ConstraintReader reader = new ConstraintReader(scope, units, new ObjectFinder(scope));
    new ClockCommands(reader).install(table);
    new ClockPropertyCommands(reader).install(table);
    new BoundaryCommands(reader).install(table);
    new DelayCommands(reader).install(table);
    new ExceptionCommands(reader).install(table);
    table.action(
        """
        set_units
        Sets the units of the constraints that follow, to the end of an SDC file. They start as the library's.
          -time UNIT  Such as ns or 10ps
          -capacitance UNIT  Such as pF
          -resistance UNIT  Such as kOhm, which is the default
          -voltage UNIT  Not used
          -current UNIT  Not used
          -power UNIT  Not used
        """,
        units::set);
    new DirectiveCommands(scope).install(table);
    table
        .interpreter()
        .define("unknown", "name ?arg ...?", call -> bitIndex(call, table.interpreter()));
    for (String name : PASSED_ON) {
      table
          .interpreter()
          .define(name, "?arg ...?", call -> passOn(call, scope, table.interpreter()));
    }
    table
        .interpreter()
        .define(
            "set_voltage",
            "?arg ...?",
            call -> {
              throw new TclException(
                      "set_voltage is not supported; read the library of that voltage")
                  .named("usage");
            });
  }

  private static TclValue passOn(Arguments call, SdcScope scope, Interpreter tcl) {
    List<String> words = new ArrayList<>(List.of(call.command()));
    List<Target> targets = new ArrayList<>();
    for (TclValue word : call.words()) {
      List<Target> objects = ObjectFinder.remembered(word);
      targets.addAll(objects);
      if (objects.isEmpty()) {
        words.add(word.toString());
      }
    }
    if (!HONOURED.contains(words)) {
      scope
          .diagnostics()
          .warning(tcl.location(), NO_EFFECT, call.command() + " has no effect on synthesis");
    }
    scope.constraints().add(new Constraint.Unused(words, targets));
    return TclValue.empty();
  }

  /** SDC files write {@code data[3]} without braces, which to Tcl calls a command named 3. */
  private static TclValue bitIndex(Arguments call, Interpreter tcl) {
    if (call.has(1) || !call.text(0).matches("[0-9]+(:[0-9]+)?|\\*")) {
      throw tcl.unknownCommand(call.text(0));
    }
    return TclValue.of("[" + call.text(0) + "]");
  }
}
