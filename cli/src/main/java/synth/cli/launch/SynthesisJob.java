package synth.cli.launch;

import synth.base.Location;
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
    given.all(Global.DONT_USE).forEach(pattern -> session.setDontUse(pattern, true, Location.NONE));
    design.build();
    given.paths(Global.SDC).forEach(session::readSdc);
    given.last(Global.PERIOD).map(Double::valueOf).ifPresent(session.constraints()::setPeriod);
    session.optimize();
    given.paths(Global.OUTPUT).forEach(session::write);
    given
        .paths(Global.CELL_MODELS)
        .forEach(file -> session.write(file, session.outputs().cellModels(Format.of(file))));

    console.countHidden();
    host.out().print(session.summary().text());
    host.out().flush();
    int status = proofs.afterSynthesis();
    given.paths(Global.REPORT).forEach(session::writeReport);
    return status;
  }

  /** Finds what would otherwise fail only after the long steps. */
  private void checkExtensions() {
    given.paths(Global.OUTPUT).forEach(Format::of);
    given.paths(Global.REPORT).forEach(ReportFormat::of);
    if (given.paths(Global.CELL_MODELS).stream().anyMatch(file -> Format.of(file) == Format.EDIF)) {
      throw new UsageException("cell models are written in Verilog or VHDL");
    }
  }
}
