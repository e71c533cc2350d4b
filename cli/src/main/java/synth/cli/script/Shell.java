package synth.cli.script;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import synth.cli.flow.Crash;
import synth.cli.flow.Session;
import synth.tcl.ExitRequest;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.table.CommandTable;

/** Reads and runs commands one by one. A command that fails or is interrupted keeps the design. */
public final class Shell {
  /** Where the commands come from. */
  interface Lines {
    /**
     * The next line, or null at the end. Throws {@link CancellationException} to drop a command.
     */
    @Nullable String read(String prompt) throws IOException;
  }

  private static final int LONGEST_ECHO = 4000;

  private final Host host;
  private final CommandTable table;
  private final Runnable afterCommand;
  private boolean failed;

  public Shell(Session session, Host host, Runnable afterCommand) {
    this.afterCommand = afterCommand;
    this.host = host;
    table = new Scripts(session, host).table();
  }

  /**
   * Runs to the end of the input, and tells whether all went well, as it always has on a terminal.
   */
  public boolean run() {
    try {
      if (!host.isTerminal()) {
        BufferedReader in = new BufferedReader(host.in());
        serve(prompt -> in.readLine());
        return !failed;
      }
      try (LineEditor editor = new LineEditor(table, host)) {
        serve(editor);
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve(Lines lines) throws IOException {
    for (boolean more = true; more; ) {
      StringBuilder command = new StringBuilder();
      try {
        do {
          String line = lines.read(command.isEmpty() ? "synth> " : "     > ");
          more = line != null;
          command.append(more ? line + "\n" : "");
        } while (more
            && (command.toString().endsWith("\\\n")
                || !Interpreter.isComplete(command.toString())));
        execute(command.toString());
        afterCommand.run();
      } catch (CancellationException e) {
        complain("interrupted");
      }
      // An interrupt that came too late for its command must not stop the next one.
      Thread.interrupted();
    }
  }

  private void execute(String command) {
    try {
      String result = table.interpreter().evaluate(TclValue.of(command)).toString();
      String shown =
          result.length() > LONGEST_ECHO ? result.substring(0, LONGEST_ECHO) + " ..." : result;
      host.out().append(result.isEmpty() ? "" : shown + "\n").flush();
    } catch (TclException e) {
      complain(e.toDiagnostic().render());
    } catch (ExitRequest | CancellationException e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      complain(Crash.describe(e, host.environment()));
    }
  }

  private void complain(String message) {
    failed = true;
    host.err().append(message).append('\n').flush();
  }
}
