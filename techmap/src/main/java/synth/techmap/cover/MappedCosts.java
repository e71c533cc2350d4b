package synth.techmap.cover;

import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.passes.CostModel;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/** Answers the passes' questions about cost by mapping quickly. */
public record MappedCosts(GateLibrary library) implements CostModel {
  @Override
  public double area(Aig logic) {
    return new CutMapper(ChoiceAig.plain(Aigs.compact(logic)), library, CutMapper.Options.QUICK)
        .smallest(Boundary.plain(logic.inputCount(), logic.outputCount(), library))
        .area();
  }
}
