package synth.cli.launch;

import java.nio.file.Path;
import synth.cli.files.Format;
import synth.cli.files.ReportFormat;
import synth.cli.flow.OptimizationRunner;
import synth.cli.flow.ScanSteps;
import synth.cli.flow.Session;
import synth.cli.flow.Verification;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.reports.change.PatchReport;
import synth.tcl.Host;

/** The main job: from sources to netlists and reports. */
record SynthesisJob(Invocation given, Session session, Host host, MessageConsole console) {
  int run() {
    checkExtensions();
    ProofJob proofs = new ProofJob(given, session, host);
    DesignOptions design = new DesignOptions(given, session);
    given.all(Setting.DONT_USE).forEach(session::setDontUse);
    given.paths(Setting.COMPARE).forEach(session::compareWith);
    design.build();
    if (isScanned()) {
      session.set("scan", "true");
    }
    given.paths(Setting.LEF).forEach(session::readLef);
    given.paths(Setting.FLOORPLAN).forEach(session::readDef);
    given.paths(Setting.SDC).forEach(session::readSdc);
    given.last(Setting.PERIOD).map(Double::valueOf).ifPresent(session::setPeriod);
    String scope = given.last(Setting.ACTIVITY_SCOPE).orElse("");
    given.paths(Setting.ACTIVITY).forEach(file -> session.readActivity(file, scope));
    new OptimizationRunner(session).runAll();
    for (Path file : given.paths(Setting.OUTPUT)) {
      if (Format.isSdc(file)) {
        session.writeSdc(file);
      } else if (Format.isSdf(file)) {
        session.writeSdf(file);
      } else if (Format.isDef(file)) {
        session.writeDef(file);
      } else if (Format.isScanDef(file)) {
        session.writeScanDef(file);
      } else {
        session.write(file);
      }
    }
    given.paths(Setting.CELL_MODELS).forEach(session::writeCellModels);
    given.paths(Setting.TESTBENCH).forEach(session::writeTestbench);

    console.countHidden();
    host.out()
        .print(
            session.summary().text()
                + (isScanned() ? new ScanSteps(session).report().summary() : "")
                + session.reference().report().map(PatchReport::summary).orElse("")
                + session.changes());
    host.out().flush();
    int status = proofs.afterSynthesis();
    given.paths(Setting.REPORT).forEach(session::writeReport);
    return status;
  }

  private boolean isScanned() {
    return given.has(Setting.SCAN) || given.has(Setting.SCAN_CHAINS);
  }

  /** Finds what would otherwise fail only after the long steps. */
  private void checkExtensions() {
    given.paths(Setting.OUTPUT).stream().filter(Format::isNetlist).forEach(Format::of);
    if (!isScanned() && given.paths(Setting.OUTPUT).stream().anyMatch(Format::isScanDef)) {
      throw new UsageException("a .scandef file holds scan chains, and so needs -scan");
    }
    given.paths(Setting.REPORT).forEach(ReportFormat::of);
    if (given.last(Setting.ACTIVITY_SCOPE).isPresent() && given.paths(Setting.ACTIVITY).isEmpty()) {
      throw new UsageException("-activity-scope needs -activity");
    }
    given.paths(Setting.TESTBENCH).forEach(Verification::testbenchFormat);
    if (given.paths(Setting.CELL_MODELS).stream()
        .anyMatch(file -> Format.of(file) == Format.EDIF)) {
      throw new UsageException("cell models are written in Verilog or VHDL");
    }
  }
}
