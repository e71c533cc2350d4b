package synth.equiv;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.guide.Guide;
import synth.equiv.guide.ScanProtocol;
import synth.equiv.model.Model;
import synth.equiv.model.Subject;
import synth.equiv.scan.ScanOff;
import synth.equiv.scan.ShiftProof;
import synth.liberty.Library;

/** Proves that a netlist's chains shift with scan on, and that it equals the RTL with scan off. */
record ScanProof(Subject reference, Subject candidate, Library library, Workers workers) {
  Conclusion check(Guide guide, ScanProtocol protocol) {
    ShiftProof shift =
        new ShiftProof(Model.of(candidate, Model.Role.CANDIDATE, library, Set.of()), protocol);
    List<Note> faults =
        Diagnosis.shortened(
            shift.run().stream().map(fault -> new Note(fault.location(), fault.text())).toList());
    if (!faults.isEmpty() && !shift.ranOutOfBudget()) {
      return Conclusion.of(Verdict.DIFFERENT, faults);
    }
    ScanOff off = new ScanOff(protocol, reference.design().top());
    Note condition =
        new Note(Location.NONE, "the designs are compared with " + protocol.enable().opposite());
    Conclusion functional =
        Equivalence.check(
            off.apply(reference),
            off.apply(candidate),
            library,
            guide.withoutScan(off::apply),
            workers);
    List<Note> notes = Stream.concat(functional.notes().stream(), Stream.of(condition)).toList();
    return new Conclusion(functional.verdict(), notes, functional.counterexample())
        .restingOn(Verdict.PROVED, faults.isEmpty() ? List.of(shifting(protocol)) : List.of())
        .restingOn(Verdict.UNDECIDED, faults);
  }

  private static Note shifting(ScanProtocol protocol) {
    int chains = protocol.chains().size();
    return new Note(
        Location.NONE,
        (chains == 1 ? "the scan chain shifts" : "all " + chains + " scan chains shift")
            + Stream.concat(Stream.of(protocol.enable()), protocol.held().stream())
                .map(Object::toString)
                .collect(Collectors.joining(", ", " with ", ""))
            + (protocol.isSkewFree() && protocol.clocks().size() > 1
                ? ", if no skew lies between the clocks"
                : ""));
  }
}
