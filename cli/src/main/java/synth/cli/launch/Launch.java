package synth.cli.launch;

import java.util.List;
import java.util.concurrent.CancellationException;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.cli.flow.Crash;
import synth.cli.flow.PassCheck;
import synth.cli.flow.ReportedErrors;
import synth.cli.flow.Session;
import synth.cli.syntax.Options;
import synth.cli.syntax.Syntax;
import synth.cli.syntax.UsageException;
import synth.cli.tcl.ExitRequest;
import synth.cli.tcl.Host;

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
    } catch (UsageException e) {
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
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.equals("check")) {
      new DesignOptions(options(Usage.CHECK, words.subList(1, words.size())), session, host)
          .build();
      return ExitStatus.DONE;
    }
    if (first.equals("equiv")) {
      Options options = options(Usage.EQUIV, words.subList(1, words.size()));
      return new ProofJob(options, new DesignOptions(options, session, host), session, host)
          .checkNetlist();
    }
    return new SynthesisJob(options(Usage.SYNTHESIS, words), session, host).run();
  }

  private Options options(String usage, List<String> words) {
    return Usage.read(Syntax.parse(usage), new FileLists(host, session.guard()).expand(words));
  }
}
