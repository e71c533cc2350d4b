package synth.passes.word;

import synth.ir.Netlist;
import synth.ir.Rewriter;
import synth.passes.PassContext;
import synth.passes.datapath.Style;

/** Optimises an inferred netlist while its operators are still words. */
public final class WordOptimizer {
  private WordOptimizer() {}

  /** A refinement of {@code netlist}, to be lowered in the same style. */
  public static Netlist optimize(Netlist netlist, PassContext context, Style style) {
    Netlist result = Rewriter.fold(netlist);
    context.finished("fold", () -> result);
    return result;
  }
}
