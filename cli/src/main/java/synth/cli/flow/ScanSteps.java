package synth.cli.flow;

import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles.Content;
import synth.base.ReportedErrors;
import synth.flow.design.Build;
import synth.flow.scan.ScanInsertion;
import synth.flow.scan.ScanWarnings;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.annotation.ScanChains;
import synth.reports.contents.ScanReport;
import synth.tcl.table.CommandTable;
import synth.timing.GateNetwork;
import synth.writers.def.ScanDefWriter;

/** Inserts, checks and writes the scan chains of a session's current design. */
public record ScanSteps(Session session) {
  /** What a check found, and whether only the user's own word keeps registers off the chains. */
  public record Check(ScanReport report, boolean passes) {}

  /** The global is set, so that optimising again does not lose the chains. */
  void insert() {
    session.set("scan", "true");
    Build build = session.design();
    if (!hasGatesToScan(build)) {
      session.optimize();
    } else if (ScanChains.of(build.current()).isEmpty()) {
      new OptimizationRunner(session).insertScan();
    } else {
      session
          .diagnostics()
          .warning(
              Location.NONE,
              CommandTable.NO_EFFECT,
              "the design has its scan chains already; do_optimize builds them afresh");
    }
  }

  /** Registers that the flow has put in multi-bit cells must be mapped again, one by one. */
  private boolean hasGatesToScan(Build build) {
    if (!build.isMapped()) {
      return false;
    }
    GateNetwork gates = GateNetwork.of(build.views().flat(), session.library());
    return IntStream.range(0, gates.gateCount())
        .filter(gate -> gates.isCell(gate) && gates.cell(gate).storage().size() > 1)
        .noneMatch(gate -> gates.origin(gate).id().kind() == ObjectId.Kind.REGISTER);
  }

  public Check check() {
    Design scanned = scanned();
    int causes =
        ReportedErrors.check(
            session.diagnostics(),
            () ->
                ScanWarnings.ofOmissions(
                    ScanChains.of(scanned).orElseThrow(), session.diagnostics()));
    return new Check(new ScanReport(scanned), causes == 0);
  }

  public ScanReport report() {
    return new ScanReport(scanned());
  }

  /**
   * The design with its chains; if it has none yet, a copy that has, mapped on trial if need be.
   */
  private Design scanned() {
    Build build = session.design();
    if (ScanChains.of(build.current()).isPresent()) {
      return build.current();
    }
    Design mapped =
        hasGatesToScan(build) ? build.marked() : new OptimizationRunner(session).estimateForScan();
    return new ScanInsertion(mapped, build.testPorts(), session.libraries().technology())
        .withChains();
  }

  /** The chains as DEF. */
  public Content definition() {
    Design design = session.design().current();
    ScanChains scan =
        ScanChains.of(design)
            .orElseThrow(
                () ->
                    new InputException(
                        Location.NONE,
                        "out-of-order",
                        "the design has no scan chains; give -scan, or run insert_dft first"));
    return out ->
        ScanDefWriter.write(
            design, GateNetwork.of(session.design().views().flat(), session.library()), scan, out);
  }
}
