package synth.passes.lower;

import synth.passes.CostModel;
import synth.passes.datapath.Style;
import synth.passes.datapath.select.ConstantTables;
import synth.passes.datapath.select.IndexedSelect;
import synth.passes.datapath.select.OneHot;

/** The generators that remember what they have learnt about costs from one build to the next. */
record Generators(
    Style style, CostModel costs, OneHot oneHot, IndexedSelect selects, ConstantTables tables) {
  static Generators of(Style style, ConstantTables.Search search, CostModel costs) {
    OneHot oneHot = new OneHot(style, costs);
    IndexedSelect selects = new IndexedSelect(oneHot);
    return new Generators(
        style, costs, oneHot, selects, new ConstantTables(selects, style, search, costs));
  }
}
