package synth.cli.script;

import java.nio.file.Path;
import java.util.List;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.sdc.SdcCommands;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.SearchPath;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.CoreCommands;
import synth.tcl.table.CommandTable;

/** A Tcl interpreter whose commands drive a session. */
public final class Scripts {
  private final Session session;
  private final Interpreter tcl;
  private final CommandTable table;

  public Scripts(Session session, Host host) {
    this.session = session;
    tcl = CoreCommands.newInterpreter(host);
    table = new CommandTable(tcl, host, session.diagnostics(), session.guard()::checkOutput);
    LibraryVariables variables = new LibraryVariables(session, new SearchPath(tcl, host));
    table.prepareWith(variables::readLibraries);
    new ReadCommands(session, tcl).install(table);
    new DesignCommands(session).install(table);
    SdcCommands.install(table, new ConstraintScope(session));
    new OptimizeCommands(session).install(table);
    new ReportCommands(session).install(table);
    new WriteCommands(session).install(table);
    ForeignShell foreign = new ForeignShell(session, tcl);
    new DesignCompilerCommands(foreign).install(table);
    GenusCommands genus = new GenusCommands(foreign);
    genus.install(table);
    // These work while the library's variables are only half set.
    table.prepareWith(() -> {});
    genus.installDatabase(table);
    new ShellCommands(foreign).install(table);
    MissingCommands.install(foreign);
    new Help(table).install();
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
      tcl.evaluate(text);
    } catch (TclException e) {
      ReportedErrors.run(
          session.diagnostics(), () -> session.diagnostics().report(e.toDiagnostic()));
    }
  }
}
