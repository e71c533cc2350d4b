package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.cli.files.Format;
import synth.equiv.bench.RtlCopy;
import synth.equiv.bench.VerilogBench;
import synth.equiv.bench.VhdlBench;
import synth.equiv.guide.ScanProtocol;
import synth.equiv.model.Model;
import synth.equiv.model.Subject;
import synth.equiv.scan.ScanOff;
import synth.equiv.trace.TestVectors;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Unit;
import synth.ir.Netlist;

/** The bench that runs a session's RTL beside its netlist. */
final class Testbenches {
  private Testbenches() {}

  static String text(Session session, Subject rtl, Format format) {
    Elaboration elaboration = session.elaboration();
    List<Unit> units =
        session.design().elaborated().netlists().stream()
            .filter(Netlist::hasBody)
            .flatMap(module -> elaboration.findUnit(module.header().sourceName(), false).stream())
            .toList();
    for (Unit unit : units) {
      Format language = session.sources().formatOf(unit);
      if (language != format || session.sources().remapped().contains(unit.name())) {
        throw new InputException(
            unit.location(),
            "unsupported",
            "a "
                + format.label()
                + " test bench needs all the RTL in that language, but '"
                + unit.name()
                + "' is not");
      }
    }
    Optional<ScanOff> off =
        ScanProtocol.of(session.design().current())
            .map(scan -> new ScanOff(scan, rtl.design().top()));
    Model model =
        Model.of(
            off.map(view -> view.apply(rtl)).orElse(rtl),
            Model.Role.REFERENCE,
            session.library(),
            Set.of());
    List<TestVectors.Step> random = TestVectors.of(model, true);
    List<TestVectors.Step> steps = off.map(view -> view.apply(random)).orElse(random);
    if (format == Format.VHDL) {
      return VhdlBench.text(rtl.design().top(), steps);
    }
    RtlCopy copy =
        session
            .sources()
            .verilogCopy(
                session.design().current().netlists().stream()
                    .filter(Netlist::hasBody)
                    .map(Netlist::name)
                    .collect(Collectors.toSet()));
    // These are the files that a search of the library folders found.
    units.stream()
        .flatMap(unit -> Stream.ofNullable(unit.location().file()))
        .forEach(file -> copy.add(Path.of(file.name())));
    return VerilogBench.text(rtl, copy, steps, off.flatMap(ScanOff::addedEnable));
  }
}
