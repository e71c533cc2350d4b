package synth.cli.launch;

import java.nio.file.Path;
import java.util.List;
import synth.base.OutputFiles;
import synth.cli.files.Format;
import synth.cli.files.TraceFormat;
import synth.cli.flow.Session;
import synth.cli.flow.Verification;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.equiv.guide.Guide;
import synth.reports.ProofReport;
import synth.tcl.Host;

/** The proofs that the command line asks for: {@code synth equiv}, and {@code -verify}. */
final class ProofJob {
  private final Invocation given;
  private final Host host;
  private final Verification verification;

  /** Checks the names of the files that a proof may write. */
  ProofJob(Invocation given, Session session, Host host) {
    this.given = given;
    this.host = host;
    verification = new Verification(session);

    for (Path file : given.paths(Setting.COUNTEREXAMPLE)) {
      TraceFormat.of(file);
    }
  }

  /** Reads the reference and checks the given netlist against it. */
  int checkNetlist(DesignOptions design) {
    List<Path> netlist = given.paths(Setting.NETLIST);
    if (netlist.isEmpty()) {
      throw new UsageException("equiv needs the design to check, as -netlist FILE");
    }
    netlist.forEach(Format::of);
    Guide guide =
        given
            .last(Setting.GUIDE)
            .map(host::resolve)
            .map(verification::readGuide)
            .orElse(Guide.NONE);
    design.build();
    return report(String.join(" ", given.all(Setting.NETLIST)), verification.check(netlist, guide));
  }

  /** Writes the guide and checks each netlist that synthesis has written, as far as was asked. */
  int afterSynthesis() {
    given.paths(Setting.WRITTEN_GUIDE).forEach(verification::writeGuide);
    // What went to a stream cannot be read back.
    List<String> written =
        given.all(Setting.OUTPUT).stream()
            .filter(
                name ->
                    Format.isNetlist(host.resolve(name))
                        && !OutputFiles.isStream(host.resolve(name)))
            .toList();
    if (!given.has(Setting.VERIFY) && !given.has(Setting.REFERENCE)) {
      return ExitStatus.DONE;
    } else if (written.isEmpty()) {
      return report("the netlist", verification.checkCurrent());
    }
    int worst = ExitStatus.DONE;
    for (String name : written) {
      int status =
          report(name, verification.check(List.of(host.resolve(name)), verification.guide()));
      if (status == ExitStatus.NOT_EQUIVALENT) {
        return status;
      }
      worst = Math.max(worst, status);
    }
    return worst;
  }

  private int report(String subject, Conclusion conclusion) {
    host.out().print(ProofReport.text(subject, conclusion));
    verification.writeCounterexample(conclusion, given.paths(Setting.COUNTEREXAMPLE));
    return switch (conclusion.verdict()) {
      case PROVED -> ExitStatus.DONE;
      case DIFFERENT -> ExitStatus.NOT_EQUIVALENT;
      case UNDECIDED -> ExitStatus.UNDECIDED;
    };
  }
}
