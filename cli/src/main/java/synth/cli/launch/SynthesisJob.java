package synth.cli.launch;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.base.Location;
import synth.cli.files.Format;
import synth.cli.files.ReportFormat;
import synth.cli.flow.Session;
import synth.cli.settings.Global;
import synth.tcl.Host;
import synth.tcl.ListSyntax;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/** The main job: from sources to netlists and reports. */
final class SynthesisJob {
  private final Options options;
  private final Session session;
  private final Host host;
  private final DesignOptions design;

  SynthesisJob(Options options, Session session, Host host) {
    this.options = options;
    this.session = session;
    this.host = host;
    design = new DesignOptions(options, session, host);
  }

  int run() {
    checkOptions();
    ProofJob proofs = new ProofJob(options, design, session, host);
    options.all("-dont-use").forEach(pattern -> session.setDontUse(pattern, true, Location.NONE));
    design.build();
    design.paths("-sdc").forEach(session::readSdc);
    options.number("-period").ifPresent(session.constraints()::setPeriod);
    session.optimize();
    design.paths("-o").forEach(session::write);
    design
        .paths("-cell-models")
        .forEach(file -> session.write(file, session.outputs().cellModels(Format.of(file))));

    host.out().print(session.summary().text());
    host.out().flush();
    int status = proofs.afterSynthesis();
    design.paths("-report").forEach(session::writeReport);
    return status;
  }

  /** Finds what would otherwise fail only after the long steps. */
  private void checkOptions() {
    if (options.number("-period").filter(period -> period <= 0).isPresent()) {
      throw new ArgumentException("-period must be above 0");
    }
    session
        .settings()
        .set(Global.SKIP_PASSES, "-skip-pass", ListSyntax.format(options.all("-skip-pass")));
    design.paths("-o").forEach(Format::of);
    design.paths("-report").forEach(ReportFormat::of);
    if (design.paths("-cell-models").stream().anyMatch(file -> Format.of(file) == Format.EDIF)) {
      throw new ArgumentException("cell models are written in Verilog or VHDL");
    }
    Set<Path> outputs = new HashSet<>();
    for (String option : List.of("-o", "-cell-models", "-report", "-guide", "-counterexample")) {
      for (Path file : design.paths(option)) {
        session.guard().checkOutput(file);
        if (!outputs.add(file.toAbsolutePath().normalize())) {
          throw new ArgumentException("'" + file + "' is given for two outputs");
        }
      }
    }
  }
}
