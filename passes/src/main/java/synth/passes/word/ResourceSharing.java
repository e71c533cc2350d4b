package synth.passes.word;

import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.word.share.ComparisonReuse;
import synth.passes.word.share.OperatorSharing;

/**
 * Takes comparisons from the subtractors beside them, and lets operators whose results never matter
 * together share one unit.
 */
public record ResourceSharing(Style style) implements Pass<Netlist> {
  @Override
  public Netlist run(Netlist source, PassContext context) {
    Netlist netlist =
        style == Style.FAST ? source : WordCleanup.after(ComparisonReuse::run).run(source, context);
    return OperatorSharing.run(netlist, style, shared -> WordCleanup.simplify(shared, context));
  }
}
