package synth.cli.launch;

import java.nio.file.Path;
import java.util.List;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.flow.Verification;
import synth.cli.report.ProofReport;
import synth.equiv.Conclusion;
import synth.equiv.guide.Guide;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/** The proofs that the command line asks for: {@code synth equiv}, and {@code -verify}. */
final class ProofJob {
  private final Options options;
  private final Host host;
  private final DesignOptions design;
  private final Verification verification;

  /** Checks the names of the files that a proof may write. */
  ProofJob(Options options, DesignOptions design, Session session, Host host) {
    this.options = options;
    this.design = design;
    this.host = host;
    verification = new Verification(session);

    for (Path file : design.paths("-counterexample")) {
      ProofReport.TraceFormat.of(Format.extension(file), file);
      session.guard().checkOutput(file);
    }
  }

  /** Reads the reference and checks the given netlist against it. */
  int checkNetlist() {
    List<Path> netlist = design.paths("-netlist");
    if (netlist.isEmpty()) {
      throw new ArgumentException("equiv needs the design to check, as -netlist FILE");
    }
    netlist.forEach(Format::of);
    Guide guide =
        options.text("-guide").map(host::resolve).map(verification::readGuide).orElse(Guide.NONE);
    design.build();
    return report(String.join(" ", options.all("-netlist")), verification.check(netlist, guide));
  }

  /** Writes the guide and checks each netlist that synthesis has written, as far as was asked. */
  int afterSynthesis() {
    design.paths("-guide").forEach(verification::writeGuide);
    if (!options.has("-verify")) {
      return ExitStatus.DONE;
    } else if (!options.has("-o")) {
      return report("the netlist", verification.checkCurrent());
    }
    int worst = ExitStatus.DONE;
    for (String name : options.all("-o")) {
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
    verification.writeCounterexample(conclusion, design.paths("-counterexample"));
    return switch (conclusion.verdict()) {
      case PROVED -> ExitStatus.DONE;
      case DIFFERENT -> ExitStatus.NOT_EQUIVALENT;
      case UNDECIDED -> ExitStatus.UNDECIDED;
    };
  }
}
