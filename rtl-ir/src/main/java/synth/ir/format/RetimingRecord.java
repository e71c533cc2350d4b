package synth.ir.format;

import java.util.ArrayList;
import java.util.List;
import synth.base.SourceFile;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.hint.BeforeRetiming;

/** Joins the {@link BeforeRetiming} notes of a design's modules into whole designs. */
public final class RetimingRecord {
  private RetimingRecord() {}

  /** The design at each round of retiming. A module with fewer rounds is then as it is now. */
  public static List<Design> of(Design design) {
    List<List<Netlist>> rounds = new ArrayList<>();
    for (Netlist module : design.netlists()) {
      List<BeforeRetiming> notes = module.annotations(BeforeRetiming.class);
      for (int round = 0; round < notes.size(); round++) {
        if (round == rounds.size()) {
          rounds.add(new ArrayList<>(design.transform(RetimingRecord::withoutNotes).netlists()));
        }
        rounds
            .get(round)
            .addAll(
                NetlistText.read(new SourceFile("retimed", notes.get(round).design())).netlists());
      }
    }
    return rounds.stream().map(modules -> new Design(design.top().name(), modules)).toList();
  }

  /** Moves all notes to the top, where they outlast later changes of names and hierarchy. */
  public static Design gather(Design design) {
    List<Design> rounds = design.netlists().size() == 1 ? List.of() : of(design);
    if (rounds.isEmpty()) {
      return design;
    }
    Design gathered = design.transform(RetimingRecord::withoutNotes);
    rounds.forEach(round -> gathered.top().annotate(new BeforeRetiming(NetlistText.of(round))));
    return gathered;
  }

  private static Netlist withoutNotes(Netlist module) {
    Netlist copy = module.copy();
    copy.removeAnnotations(BeforeRetiming.class);
    return copy;
  }
}
