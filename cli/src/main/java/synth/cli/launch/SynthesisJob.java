package synth.cli.launch;

import java.nio.file.Path;
import synth.cli.files.Format;
import synth.cli.files.ReportFormat;
import synth.cli.flow.Session;
import synth.cli.settings.Global;
import synth.cli.syntax.UsageException;
import synth.tcl.Host;

/** The main job: from sources to netlists and reports. */
record SynthesisJob(Invocation given, Session session, Host host, MessageConsole console) {
  int run() {
    checkExtensions();
    ProofJob proofs = new ProofJob(given, session, host);
    DesignOptions design = new DesignOptions(given, session);
    given.all(Global.DONT_USE).forEach(session::setDontUse);
    design.build();
    given.paths(Global.SDC).forEach(session::readSdc);
    given.last(Global.PERIOD).map(Double::valueOf).ifPresent(session::setPeriod);
    session.optimize();
    for (Path file : given.paths(Global.OUTPUT)) {
      if (Format.isSdc(file)) {
        session.writeSdc(file);
      } else {
        session.write(file);
      }
    }
    given.paths(Global.CELL_MODELS).forEach(session::writeCellModels);

    console.countHidden();
    host.out().print(session.summary().text());
    host.out().flush();
    int status = proofs.afterSynthesis();
    given.paths(Global.REPORT).forEach(session::writeReport);
    return status;
  }

  /** Finds what would otherwise fail only after the long steps. */
  private void checkExtensions() {
    given.paths(Global.OUTPUT).stream().filter(file -> !Format.isSdc(file)).forEach(Format::of);
    given.paths(Global.REPORT).forEach(ReportFormat::of);
    if (given.paths(Global.CELL_MODELS).stream().anyMatch(file -> Format.of(file) == Format.EDIF)) {
      throw new UsageException("cell models are written in Verilog or VHDL");
    }
  }
}
