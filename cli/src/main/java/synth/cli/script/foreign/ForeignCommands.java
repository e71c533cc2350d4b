package synth.cli.script.foreign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import synth.base.SourceFile;
import synth.cli.flow.Session;
import synth.tcl.Host;
import synth.tcl.TclException;
import synth.tcl.table.CommandTable;

/** Adds the commands, variables and habits of other tools' shells to a table that has ours. */
public final class ForeignCommands {
  private static final String SETUP_FILE = ".synopsys_dc.setup";
  private static final String DESIGN_COMPILER_CALL =
      "(?m)^\\s*(analyze|read_file|link|compile|compile_ultra)(\\s|$)";

  private final ForeignShell shell;

  public ForeignCommands(Session session, CommandTable table, Host host) {
    shell = new ForeignShell(session, table, host);
    LibraryVariables libraries = new LibraryVariables(shell);
    new DesignCompilerCommands(shell).install();
    new LibraryCommands(shell, libraries).install();
    new HierarchyCommands(shell).install();
    new NameCommands(shell).install();
    AnalysisViews views = new AnalysisViews(shell);
    new GenusCommands(shell, views).install();
    views.install();
    GenusAttributes attributes = new GenusAttributes(shell);
    new LegacyGenusCommands(shell, attributes).install();
    table.group(CallAdapter.SHELL_GROUP);
    attributes.install();
    new ApplicationVariables(shell).install();
    new ShellCommands(shell).install();
    ProcedureArguments.install(shell);
    MissingCommands.install(shell);
    table.adaptWith(new CallAdapter(shell, libraries));
  }

  /** Scripts for Genus rely on it to make the folder of a file that output is redirected to. */
  public void makeFolderOf(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (shell.isInUse() && folder != null && !Files.exists(folder)) {
      shell.call("file", "mkdir", folder);
    }
  }

  /** Runs the working folder's setup file before a script that is for Design Compiler. */
  public void setUpFor(SourceFile script) {
    Path setup = shell.host().resolve(SETUP_FILE);
    if (Files.isRegularFile(setup)
        && Pattern.compile(DESIGN_COMPILER_CALL).matcher(script.text()).find()) {
      shell.host().out().append("Reading " + SETUP_FILE + "\n").flush();
      shell.session().guard().protect(setup);
      try {
        shell.call("source", SETUP_FILE);
      } catch (TclException e) {
        shell
            .session()
            .diagnostics()
            .warning(
                e.location(),
                CommandTable.NO_EFFECT,
                "the rest of this file has no effect: " + e.getMessage());
      }
    }
  }
}
