package synth.cli.launch;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.ReportedErrors;
import synth.cli.design.PassCheck;
import synth.cli.flow.Crash;
import synth.cli.flow.Session;
import synth.cli.script.Scripts;
import synth.cli.script.Shell;
import synth.tcl.ExitRequest;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;
import synth.tcl.table.Syntax;

/** Runs one command line, and turns whatever happens into a message and an exit status. */
public final class Launch {
  private final Host host;
  private final Session session;

  private Launch(Host host) {
    this.host = host;
    session = new Session(host, new Diagnostics(diagnostic -> complain(host, diagnostic.render())));
  }

  /** Runs on the calling thread, whose stack should be {@linkplain synth.base.Workers deep}. */
  public static int run(List<String> words, Host host) {
    try {
      return new Launch(host).runReportingFaults(words);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError fault) {
      // The session is out of reach by now, so its memory is free for the message.
      complain(host, Crash.describe(fault, host.environment()));
      return fault instanceof StackOverflowError
          ? ExitStatus.INPUT_FAULT
          : ExitStatus.INTERNAL_FAULT;
    } finally {
      host.out().flush();
    }
  }

  private static void complain(Host host, String message) {
    host.out().flush();
    host.err().append(message).append('\n').flush();
  }

  private int runReportingFaults(List<String> words) {
    try {
      return dispatch(words);
    } catch (ArgumentException e) {
      complain(
          host, "synth: error: " + e.getMessage() + " [usage]\n'synth -help' lists the options.");
      return ExitStatus.USAGE;
    } catch (InputException e) {
      ReportedErrors.report(session.diagnostics(), e);
      return e instanceof PassCheck.Fault ? ExitStatus.NOT_EQUIVALENT : ExitStatus.INPUT_FAULT;
    } catch (ExitRequest e) {
      return e.status();
    } catch (CancellationException e) {
      complain(host, "synth: interrupted");
      return ExitStatus.INPUT_FAULT;
    }
  }

  private int dispatch(List<String> words) {
    if (words.isEmpty()) {
      host.err().append(Usage.help("")).flush();
      return ExitStatus.USAGE;
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (first.toLowerCase(Locale.ROOT).endsWith(".tcl")) {
      new Scripts(session, host).run(host.resolve(first), rest);
    } else if (words.stream().anyMatch(List.of("-h", "-help", "--help")::contains)) {
      host.out().print(Usage.help(first));
    } else if (first.equals("-version") || first.equals("--version")) {
      String version = Launch.class.getPackage().getImplementationVersion();
      host.out().print("synth " + (version == null ? "(unpackaged)" : version) + "\n");
    } else if (first.equals("shell")) {
      options(Usage.SHELL, rest);
      return new Shell(session, host).run() ? ExitStatus.DONE : ExitStatus.INPUT_FAULT;
    } else {
      return runJob(words);
    }
    return ExitStatus.DONE;
  }

  private int runJob(List<String> words) {
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "check" -> {
        new DesignOptions(options(Usage.CHECK, rest), session, host).build();
        int warnings = session.diagnostics().all().size();
        host.out()
            .print(
                session.design().name()
                    + ": no errors, "
                    + warnings
                    + (warnings == 1 ? " warning\n" : " warnings\n"));
        return ExitStatus.DONE;
      }
      case "equiv" -> {
        Options options = options(Usage.EQUIV, rest);
        return new ProofJob(options, new DesignOptions(options, session, host), session, host)
            .checkNetlist();
      }
      default -> {
        return new SynthesisJob(options(Usage.SYNTHESIS, words), session, host).run();
      }
    }
  }

  private Options options(String usage, List<String> words) {
    Syntax syntax = Usage.syntax(usage);
    return Usage.read(syntax, new FileLists(syntax, host, session.guard()).expand(words));
  }
}
