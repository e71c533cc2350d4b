package synth.passes.lower;

import synth.passes.CostModel;
import synth.passes.datapath.Style;
import synth.passes.datapath.select.IndexedSelect;
import synth.passes.datapath.select.OneHot;
import synth.passes.datapath.select.Tables;

/** The generators that remember what they have learnt about costs from one build to the next. */
record Generators(
    Style style, CostModel costs, OneHot oneHot, IndexedSelect selects, Tables tables) {
  static Generators of(Style style, Tables.Search search, CostModel costs) {
    OneHot oneHot = new OneHot(style, costs);
    IndexedSelect selects = new IndexedSelect(oneHot);
    return new Generators(style, costs, oneHot, selects, new Tables(selects, style, search, costs));
  }
}
