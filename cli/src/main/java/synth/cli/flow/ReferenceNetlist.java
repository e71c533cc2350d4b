package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.cli.settings.Setting;
import synth.equiv.Conclusion;
import synth.flow.design.Build;
import synth.flow.eco.NetlistChanges;
import synth.frontend.elaborate.Allowances;
import synth.ir.Design;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.hierarchy.InstanceTree;
import synth.reports.ProofReport;
import synth.reports.change.PatchReport;

/**
 * The earlier netlist that the global {@code reference} named when the design was last optimised.
 */
public final class ReferenceNetlist {
  private final Session session;
  private Optional<Design> netlist = Optional.empty();
  private @Nullable Build patched;

  ReferenceNetlist(Session session) {
    this.session = session;
  }

  /** Reads the netlist afresh, if there is one. */
  Optional<Design> read() {
    patched = session.design();
    netlist =
        Optional.of(session.settings().text(Setting.REFERENCE))
            .filter(file -> !file.isEmpty())
            .map(session.host()::resolve)
            .map(this::readGates);
    return netlist;
  }

  private Design readGates(Path file) {
    Design gates =
        new CandidateReader(session, session.design().rtl())
            .read(List.of(file), Map.of(), Allowances.Overlap.ALL_ACT)
            .subject()
            .design();
    InstanceTree.forEachCell(
        gates,
        (cell, origin) -> {
          if (cell instanceof Operator || cell instanceof Structure.Storage) {
            throw new InputException(
                origin.location(),
                "wrong-kind",
                "the reference must be a netlist of the library's cells, but this is RTL");
          }
        });
    return gates;
  }

  /** Fails if the design was patched and is not proved. */
  void requireProof() {
    if (netlist.isEmpty()) {
      return;
    }
    Conclusion conclusion = session.checkEquivalence();
    if (conclusion.verdict() != Conclusion.Verdict.PROVED) {
      throw new InputException(
          Location.NONE,
          conclusion.verdict() == Conclusion.Verdict.DIFFERENT
              ? "not-equivalent"
              : "proof-undecided",
          ProofReport.text("the patched netlist", conclusion).strip());
    }
  }

  /** How the current design differs from the netlist, if it was patched from it. */
  public Optional<PatchReport> report() {
    Build build = session.design();
    return netlist
        .filter(earlier -> build == patched && build.isMapped())
        .map(
            earlier ->
                new PatchReport(
                    NetlistChanges.between(earlier, build.current(), session.library())));
  }
}
