package synth.cli.script;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles.Content;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.flow.Verification;
import synth.equiv.Conclusion;
import synth.reports.ProofReport;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The commands that prove and write the current design. */
record WriteCommands(Session session) {
  void install(CommandTable table) {
    table.group("Proof");
    table.query(
        """
        check_equivalence
        Proves the current design equal to its RTL, and gives 1. Any other outcome is an error, whose code is EQUIVALENCE DIFFERENT or EQUIVALENCE UNDECIDED.
          -netlist FILE  Check this netlist instead; repeatable for one in several files
          -guide FILE  The hints that were written with that netlist
          -counterexample FILE  Where to show a difference, as .txt, .vcd or a .v bench
        """,
        this::prove);
    table.group("Writing");
    for (Format format : Format.values()) {
      table.action(
          "write_"
              + Options.spell(format)
              + " [FILE]\nWrites the current design as "
              + format.label()
              + "; before mapping, the generic netlist.\n",
          call -> write(call, session.outputs().netlist(format)));
    }
    table.action(
        "write_sdc [FILE]\nWrites the constraints, with the netlist's own names.\n  -nosplit  Lines are never split\n",
        call -> write(call, session.outputs().constraints()));
    table.action(
        "write_sdf [FILE]\nWrites the delays and timing checks of the Verilog netlist.\n",
        call -> write(call, session.outputs().delays()));
    table.action(
        "write_def [FILE]\nWrites the global placement of the Verilog netlist.\n",
        call -> write(call, session.placement()));
    table.action(
        "write_cell_models FILE\nWrites simulation models of the cells in use, as .v or .vhd.\n",
        call -> session.writeCellModels(call.path(call.operand(0))));
    table.action(
        "write_report FILE\nWrites the whole report, as .txt, .json or .html.\n",
        call -> session.writeReport(call.path(call.operand(0))));
    table.action(
        "write_checkpoint FILE\nSaves the current design with its constraints, packed if the name ends in .gz.\n",
        call -> session.writeCheckpoint(call.path(call.operand(0))));
    table.action(
        "read_checkpoint FILE\nMakes a saved design the current one. Read its libraries first.\n",
        call -> session.readCheckpoint(call.path(call.operand(0))));
    table.action(
        "write_guide FILE\nWrites the hints that make a later proof of the netlist quick.\n",
        call -> session.writeGuide(call.path(call.operand(0))));
    table.action(
        "write_testbench FILE\nWrites a bench that runs the RTL and its netlist side by side, as .v or .vhd.\n",
        call -> session.writeTestbench(call.path(call.operand(0))));
  }

  /** Writes to the command's file, or else to the standard output. */
  private void write(Call call, Content content) {
    write(session, call, call.operands().stream().findFirst(), content);
  }

  static void write(Session session, Call call, Optional<TclValue> file, Content content) {
    if (file.isPresent()) {
      session.write(call.path(file.get()), content);
      return;
    }
    try {
      content.writeTo(call.host().out());
      if (call.host().out().checkError()) {
        throw new InputException(
            Location.NONE, "unwritable-file", "cannot write to the standard output");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TclValue prove(Call call) {
    Verification verification = new Verification(session);
    List<Path> netlist = call.values("-netlist").stream().map(call::path).toList();
    Conclusion conclusion =
        netlist.isEmpty()
            ? session.checkEquivalence()
            : verification.check(
                netlist,
                call.value("-guide")
                    .map(call::path)
                    .map(verification::readGuide)
                    .orElseGet(verification::guide));
    call.print(ProofReport.text(session.design().name(), conclusion));
    verification.writeCounterexample(
        conclusion, call.values("-counterexample").stream().map(call::path).toList());
    return switch (conclusion.verdict()) {
      case PROVED -> TclValue.of(true);
      case DIFFERENT ->
          throw new TclException("the netlist differs from the RTL")
              .named("not-equivalent")
              .withErrorCode("EQUIVALENCE DIFFERENT");
      case UNDECIDED ->
          throw new TclException("the proof is undecided")
              .named("proof-undecided")
              .withErrorCode("EQUIVALENCE UNDECIDED");
    };
  }
}
