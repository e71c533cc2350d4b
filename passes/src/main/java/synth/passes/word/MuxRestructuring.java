package synth.passes.word;

import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.word.mux.DataSharing;
import synth.passes.word.mux.IdleOperands;
import synth.passes.word.mux.MuxTrees;

/** Flattens trees of multiplexers, and moves them to where they are narrowest and fewest. */
public record MuxRestructuring(Style style) implements Pass<Netlist> {
  private static final int DATA_SHARING_ROUNDS = 3;

  @Override
  public Netlist run(Netlist source, PassContext context) {
    Pass<Netlist> flatten = WordCleanup.after(input -> MuxTrees.run(input, style));
    Pass<Netlist> idle = WordCleanup.after(input -> IdleOperands.run(input, style));
    Netlist netlist = idle.run(flatten.run(source, context), context);
    for (int round = 0; round < DATA_SHARING_ROUNDS && style != Style.FAST; round++) {
      Netlist shared = DataSharing.run(netlist);
      if (shared == netlist) {
        break;
      }
      netlist = flatten.run(shared, context);
    }
    return netlist;
  }
}
