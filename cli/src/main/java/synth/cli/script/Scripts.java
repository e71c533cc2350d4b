package synth.cli.script;

import java.nio.file.Path;
import java.util.List;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.cli.script.foreign.ForeignCommands;
import synth.sdc.SdcCommands;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.CoreCommands;
import synth.tcl.table.CommandTable;

/** A Tcl interpreter whose commands drive a session. */
public final class Scripts {
  private final Session session;
  private final Interpreter tcl;
  private final CommandTable table;
  private final ForeignCommands foreign;

  public Scripts(Session session, Host host) {
    this.session = session;
    tcl = CoreCommands.newInterpreter(host);
    table = new CommandTable(tcl, host, session.diagnostics(), this::prepareRedirection);
    new ReadCommands(session, tcl).install(table);
    new DesignCommands(session).install(table);
    SdcCommands.install(table, new ConstraintScope(session));
    new OptimizeCommands(session).install(table);
    new ScanCommands(session).install(table);
    new EditCommands(session).install(table);
    new ReportCommands(session).install(table);
    new WriteCommands(session).install(table);
    foreign = new ForeignCommands(session, table, host);
    new Help(table).install();
  }

  private void prepareRedirection(Path file) {
    foreign.makeFolderOf(file);
    session.guard().checkOutput(file);
  }

  public CommandTable table() {
    return table;
  }

  /** Runs a script up to its first error. It finds its arguments in {@code argv}. */
  public void run(Path script, List<String> arguments) {
    session.guard().protect(script);
    SourceFile text = SourceFile.read(script, Location.NONE);
    tcl.variables().set("argv0", TclValue.of(script.toString()));
    tcl.variables().set("argv", TclValue.strings(arguments));
    tcl.variables().set("argc", TclValue.of(arguments.size()));
    try {
      foreign.setUpFor(text);
      tcl.evaluate(text);
    } catch (TclException e) {
      ReportedErrors.run(
          session.diagnostics(), () -> session.diagnostics().report(e.toDiagnostic()));
    }
  }
}
