package synth.cli.flow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.Spelling;
import synth.cli.files.Format;
import synth.cli.read.Sources;
import synth.equiv.model.PowerPins;
import synth.equiv.model.Subject;
import synth.frontend.elaborate.Allowances;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.ir.Behaviour;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.annotation.FixedCell;
import synth.liberty.CellBehaviour;
import synth.liberty.LibraryCell;
import synth.passes.infer.Inference;

/**
 * Reads the design that is to be checked against a reference. Its modules are kept apart from the
 * reference's, which have the same names, but it may use the reference's black boxes.
 */
final class CandidateReader {
  private final Session session;
  private final Design reference;
  private final PowerPins powerPins;

  /** What is worth a warning has been said of the reference, but for the models of cells. */
  private final Diagnostics diagnostics;

  CandidateReader(Session session, Design reference) {
    this.session = session;
    this.reference = reference;
    powerPins = new PowerPins(session.library());
    diagnostics =
        new Diagnostics(
            diagnostic -> {
              if (diagnostic.severity() == Diagnostic.Severity.ERROR
                  || diagnostic.name().equals("cell-redefined")) {
                session.diagnostics().report(diagnostic);
              }
            });
  }

  /** A design under test, and the same before inference. */
  record Candidate(Subject subject, Design elaborated) {}

  /**
   * The top gets those of the reference's parameters that it has too. Gates are read whole, since
   * simulation and layout obey no {@code translate_off}.
   */
  Candidate read(List<Path> files, Map<String, String> parameters, Allowances.Overlap overlap) {
    Sources sources = session.sources().sibling(diagnostics);
    sources.read(files);
    if (sources.all().stream().allMatch(source -> source.units().isEmpty())) {
      throw new InputException(
          Location.NONE,
          "unknown-top",
          "the netlist '" + files.get(0) + "' holds no module or entity");
    }
    Candidate candidate = build(sources, parameters, overlap);
    if (!sources.preprocessor().differsFromSimulator() || !isGates(candidate.elaborated)) {
      return candidate;
    }
    Sources whole = session.sources().sibling(diagnostics);
    whole.preprocessor().readAsSimulator();
    whole.read(files);
    return build(whole, parameters, overlap);
  }

  private static boolean isGates(Design design) {
    return design.netlists().stream()
        .flatMap(module -> module.cells().stream())
        .allMatch(cell -> cell instanceof Structure);
  }

  private Candidate build(
      Sources sources, Map<String, String> parameters, Allowances.Overlap overlap) {
    Elaboration.Options usual = session.elaboration().options();
    Map<String, Netlist> cells = knownCells();
    Elaboration elaboration =
        new Elaboration(
            sources.all(),
            new Elaboration.Options(
                cells,
                /* allowBlackBoxes= */ true,
                usual.limits(),
                usual.canBeTrue(),
                usual.allowances().underTest().with(overlap)),
            diagnostics);
    String name = reference.top().header().sourceName();
    String top = elaboration.findUnit(name, false).isPresent() ? name : "";
    Map<String, String> shared = new LinkedHashMap<>(parameters);
    Design elaborated =
        ReportedErrors.check(
            diagnostics,
            () -> {
              shared.keySet().removeIf(parameter -> !hasParameter(elaboration, top, parameter));
              Design design = elaboration.run(top, typed(shared));
              if (!usual.allowBlackBoxes()) {
                design.netlists().forEach(module -> refuseUndefined(module, design, elaboration));
              }
              return design;
            });
    boolean isStructural = elaborated.netlists().stream().noneMatch(CandidateReader::hasProcesses);
    Design inferred =
        ReportedErrors.check(
            diagnostics,
            () ->
                Inference.run(
                    elaborated,
                    isStructural,
                    circuit -> nets -> Net.ONE,
                    cell -> CellBehaviour.find(session.library(), cell),
                    diagnostics));
    return new Candidate(new Subject(inferred, shared, isVerilog(sources)), elaborated);
  }

  private static boolean hasParameter(Elaboration elaboration, String top, String name) {
    List<Unit> tops =
        elaboration.findUnit(top, false).map(List::of).orElseGet(elaboration::topCandidates);
    return tops.stream().anyMatch(unit -> unit.hasParameter(name, elaboration));
  }

  private static List<Parameter> typed(Map<String, String> values) {
    return values.entrySet().stream()
        .map(given -> new Parameter(given.getKey(), new Parameter.Typed(given.getValue())))
        .toList();
  }

  static boolean isVerilog(Sources sources) {
    return sources.all().stream()
        .flatMap(source -> source.units().stream())
        .allMatch(unit -> sources.formatOf(unit) == Format.VERILOG);
  }

  /**
   * Fill and tap cells are seldom in a Liberty file, so only a module with signal pins must be
   * defined.
   */
  private void refuseUndefined(Netlist module, Design design, Elaboration elaboration) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        Optional<Netlist> box = design.find(instance.module()).filter(found -> !found.hasBody());
        String name = box.map(found -> found.header().sourceName()).orElse("");
        if (box.isPresent()
            && !powerPins.isFiller(instance)
            && elaboration.findUnit(name, false).isEmpty()
            && elaboration.findCell(name, false).isEmpty()) {
          throw new InputException(
              module.origin(id).location(),
              "unknown-module",
              "there is no module or library cell '"
                  + name
                  + "'"
                  + Spelling.suggestion(name, elaboration.knownNames()));
        }
      }
    }
  }

  /**
   * The library's cells, with their power pins after the others, and the reference's black boxes.
   * Place and route takes a cell from the library whatever the netlist says of it, so only the
   * reference's own modules may stand in a cell's place.
   */
  private Map<String, Netlist> knownCells() {
    Map<String, Netlist> all = new HashMap<>();
    for (LibraryCell cell : session.library().cells()) {
      Netlist signature = CellBehaviour.signature(cell);
      cell.powerPins().stream()
          .filter(pin -> signature.port(pin.name()).isEmpty())
          .forEach(
              pin ->
                  signature.addPort(pin.name(), Port.Direction.INPUT, null, false, Location.NONE));
      if (session.elaboration().findUnit(cell.name(), false).isEmpty()) {
        signature.annotate(new FixedCell());
      }
      all.put(cell.name(), signature);
    }
    reference.netlists().stream()
        .filter(netlist -> netlist.header().kind() == Netlist.Kind.BLACK_BOX)
        .forEach(box -> all.putIfAbsent(box.name(), widest(box)));
    return all;
  }

  /** A box whose ports fit all its instances, since parameters may give each its own widths. */
  private Netlist widest(Netlist box) {
    Map<String, Integer> widths = new HashMap<>();
    for (Netlist module : reference.netlists()) {
      for (int id = 0; id < module.cellCount(); id++) {
        if (module.cell(id) instanceof Structure.Instance instance
            && instance.module().equals(box.name())) {
          instance.pins().forEach(pin -> widths.merge(pin.name(), pin.width(), Math::max));
        }
      }
    }
    if (box.ports().stream()
        .allMatch(port -> widths.getOrDefault(port.name(), 0) <= port.width())) {
      return box;
    }
    Netlist widened = new Netlist(box.header());
    box.ports()
        .forEach(
            port ->
                widened.addPort(
                    port.name(),
                    port.direction(),
                    Range.ofWidth(widths.getOrDefault(port.name(), port.width())),
                    port.signed(),
                    port.location()));
    return widened;
  }

  private static boolean hasProcesses(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount())
        .anyMatch(id -> netlist.cell(id) instanceof Behaviour);
  }
}
