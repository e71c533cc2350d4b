package synth.cli.flow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.cli.read.Sources;
import synth.frontend.elaborate.Elaboration;
import synth.ir.Behaviour;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.liberty.CellBehaviour;
import synth.passes.infer.Inference;

/**
 * Reads the design that is to be checked against a reference. Its modules are kept apart from the
 * reference's, which have the same names, but it may use the reference's black boxes.
 */
final class CandidateReader {
  private final Session session;
  private final Design reference;

  /** What is worth a warning has been said of the reference, so only errors get through. */
  private final Diagnostics diagnostics;

  CandidateReader(Session session, Design reference) {
    this.session = session;
    this.reference = reference;
    diagnostics =
        new Diagnostics(
            diagnostic -> {
              if (diagnostic.severity() == Diagnostic.Severity.ERROR) {
                session.diagnostics().report(diagnostic);
              }
            });
  }

  Design read(List<Path> files) {
    Sources sources = session.sources().sibling(diagnostics);
    sources.read(files);
    Elaboration.Options usual = session.elaboration().options();
    Elaboration elaboration =
        new Elaboration(
            sources.all(),
            new Elaboration.Options(
                withBlackBoxes(usual.cells()),
                usual.allowBlackBoxes(),
                usual.limits(),
                usual.canBeTrue()),
            diagnostics);
    String name = reference.top().header().sourceName();
    String top = elaboration.findUnit(name, false).isPresent() ? name : "";
    Design elaborated = ReportedErrors.check(diagnostics, () -> elaboration.run(top, List.of()));
    boolean isStructural = elaborated.netlists().stream().noneMatch(CandidateReader::hasProcesses);
    return ReportedErrors.check(
        diagnostics,
        () ->
            Inference.run(
                elaborated,
                isStructural,
                circuit -> Net.ONE,
                cell -> CellBehaviour.find(session.library(), cell),
                diagnostics));
  }

  private static boolean hasProcesses(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount())
        .anyMatch(id -> netlist.cell(id) instanceof Behaviour);
  }

  private Map<String, Netlist> withBlackBoxes(Map<String, Netlist> cells) {
    Map<String, Netlist> all = new HashMap<>(cells);
    reference.netlists().stream()
        .filter(netlist -> netlist.header().kind() == Netlist.Kind.BLACK_BOX)
        .forEach(box -> all.putIfAbsent(box.name(), box));
    return all;
  }
}
