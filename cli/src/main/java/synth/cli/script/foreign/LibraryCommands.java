package synth.cli.script.foreign;

import synth.cli.syntax.UsageException;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.tcl.TclValue;
import synth.tcl.table.Call;

/** The commands of Design Compiler that read libraries or ask about their cells. */
record LibraryCommands(ForeignShell shell, LibraryVariables libraries) {
  /** Drive is measured up to the load of this many of the cell's own inputs. */
  private static final int TYPICAL_FANOUT = 4;

  void install() {
    shell.define(
        "read_db FILES...\nAdds libraries to link_library. The Liberty file stands in for each .db file.\n",
        this::readCompiled);
    shell.define(
        "set_min_library LIBRARY\nReads the fast corner.\n  -min_version FILE  Its library\n",
        call ->
            shell
                .session()
                .readMinLiberty(libraries.require(call.required("-min_version").toString())));
    shell
        .table()
        .query(
            "load_of PIN\nThe capacitance of a library cell's input, named LIBRARY/CELL/PIN.\n",
            this::loadOf);
    shell
        .table()
        .query(
            "drive_of PIN\nThe delay that a unit of load adds at a library cell's output.\n",
            this::driveOf);
  }

  private void readCompiled(Call call) {
    for (String name : call.names()) {
      libraries.require(name);
      shell.call("lappend", "::" + LibraryVariables.LINK, name);
    }
  }

  private TclValue loadOf(Call call) {
    Pin input = cellOf(call).input(pinName(call)).orElseThrow(() -> unknownPin(call));
    return TclValue.ofNumber(input.capacitance() / header().capacitanceUnit());
  }

  private TclValue driveOf(Call call) {
    LibraryCell cell = cellOf(call);
    Pin output = cell.output(pinName(call)).orElseThrow(() -> unknownPin(call));
    double resistance = 0;
    for (Pin input : cell.inputs()) {
      double load = TYPICAL_FANOUT * input.capacitance();
      double added =
          cell.delay(input.index(), output.index(), 0, load)
              - cell.delay(input.index(), output.index(), 0, 0);
      resistance = added > 0 ? Math.max(resistance, added / load) : resistance;
    }
    return TclValue.ofNumber(resistance * header().capacitanceUnit() / header().timeUnit());
  }

  private Library.Header header() {
    return shell.session().library().header();
  }

  private LibraryCell cellOf(Call call) {
    String name = call.operand(0).toString().strip().replaceFirst("^(.*/)?([^/]*)/[^/]*$", "$2");
    return shell.session().library().cell(name).orElseThrow(() -> unknownPin(call));
  }

  private static String pinName(Call call) {
    return call.operand(0).toString().strip().replaceFirst("^.*/", "");
  }

  private static UsageException unknownPin(Call call) {
    return new UsageException("the library has no such pin as '" + call.operand(0) + "'");
  }
}
