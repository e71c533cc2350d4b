package synth.cli.launch;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.ReportedErrors;
import synth.cli.flow.Crash;
import synth.cli.flow.Makefile;
import synth.cli.flow.Session;
import synth.cli.script.Scripts;
import synth.cli.script.Shell;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.cli.settings.Subcommand;
import synth.flow.runner.PassCheck;
import synth.tcl.ExitRequest;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;

/** Runs one command line, and turns whatever happens into a message and an exit status. */
public final class Launch {
  private final Host host;
  private final MessageConsole console;
  private final Session session;

  private Launch(Host host) {
    this.host = host;
    Settings settings = new Settings();
    console = new MessageConsole(host, settings);
    session = new Session(host, settings, new Diagnostics(console::show));
  }

  /** Runs on the calling thread, whose stack should be {@linkplain synth.base.Workers deep}. */
  public static int run(List<String> words, Host host) {
    try {
      return new Launch(host).runAndLog(words);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
      // The session is out of reach by now, so its memory is free for the message.
      MessageConsole.print(host, Crash.describe(fault, host.environment()));
      return fault instanceof StackOverflowError
          ? ExitStatus.INPUT_FAULT
          : ExitStatus.INTERNAL_FAULT;
    } finally {
      host.out().flush();
    }
  }

  private int runAndLog(List<String> words) {
    int status = reportingFaults(() -> dispatch(words));
    console.countHidden();
    int logStatus = reportingFaults(this::writeLog);
    return status == ExitStatus.DONE ? logStatus : status;
  }

  private int writeLog() {
    String name = session.settings().text(Setting.LOG_FILE);
    if (!name.isEmpty()) {
      session.writeLog(host.resolve(name));
    }
    return ExitStatus.DONE;
  }

  private int reportingFaults(IntSupplier step) {
    try {
      return step.getAsInt();
    } catch (ArgumentException e) {
      MessageConsole.print(
          host, "synth: error: " + e.getMessage() + " [usage]\n'synth -help' lists the options.");
      return ExitStatus.USAGE;
    } catch (InputException e) {
      ReportedErrors.report(session.diagnostics(), e);
      return e instanceof PassCheck.Fault ? ExitStatus.NOT_EQUIVALENT : ExitStatus.INPUT_FAULT;
    } catch (ExitRequest e) {
      return e.status();
    } catch (CancellationException e) {
      MessageConsole.print(host, "synth: interrupted");
      return ExitStatus.INPUT_FAULT;
    }
  }

  private int dispatch(List<String> words) {
    if (!words.equals(List.of("shell"))) {
      session.setCommandLine(words);
    }
    if (Makefile.job(host).isPresent()) {
      // The last job is the whole run, which gives every warning once.
      session.diagnostics().silence(warning -> true);
    }
    if (words.isEmpty()) {
      host.err().append(CommandLines.help(Subcommand.SYNTHESIS)).flush();
      return ExitStatus.USAGE;
    } else if (words.get(0).toLowerCase(Locale.ROOT).endsWith(".tcl")) {
      new Scripts(session, host).run(host.resolve(words.get(0)), words.subList(1, words.size()));
      return ExitStatus.DONE;
    }
    Invocation given = CommandLines.parse(words, host, session.guard());
    if (given.answer().isPresent()) {
      return print(given.answer().get());
    }
    return switch (given.subcommand()) {
      case SYNTHESIS -> new SynthesisJob(given, session, host, console).run();
      case CHECK -> check(given);
      case EQUIV ->
          new ProofJob(given, session, host).checkNetlist(new DesignOptions(given, session));
      case SHELL ->
          new Shell(session, host, console::countHidden).run()
              ? ExitStatus.DONE
              : ExitStatus.INPUT_FAULT;
      case COMPLETION -> print(CommandLines.completionScript());
    };
  }

  private int check(Invocation given) {
    new DesignOptions(given, session).build();
    session.design().memories();
    console.countHidden();
    int warnings = session.diagnostics().all().size();
    return print(
        session.design().name()
            + ": no errors, "
            + warnings
            + (warnings == 1 ? " warning\n" : " warnings\n"));
  }

  private int print(String text) {
    host.out().print(text);
    return ExitStatus.DONE;
  }
}
