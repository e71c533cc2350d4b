package synth.passes.word;

import java.util.function.UnaryOperator;
import synth.ir.Netlist;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.word.mux.CaseTables;
import synth.passes.word.mux.DataSharing;
import synth.passes.word.mux.IdleOperands;
import synth.passes.word.mux.MuxTrees;
import synth.passes.word.share.AbsoluteDifferences;
import synth.passes.word.share.ComparisonReuse;
import synth.passes.word.share.OperatorSharing;
import synth.passes.word.simplify.DeadBits;
import synth.passes.word.simplify.TrivialRegisters;
import synth.passes.word.simplify.WordSimplifier;

/**
 * Optimises an inferred netlist while its operators are still words. Each step returns its argument
 * if it finds nothing to do.
 */
public final class WordOptimizer {
  /** Longer chains of trivial registers are left to logic optimisation. */
  private static final int REGISTER_ROUNDS = 6;

  private static final int DATA_SHARING_ROUNDS = 3;

  private final PassContext context;
  private final Style style;

  private WordOptimizer(PassContext context, Style style) {
    this.context = context;
    this.style = style;
  }

  /** A refinement of {@code netlist} without enables, to be lowered in the same style. */
  public static Netlist optimize(Netlist netlist, PassContext context, Style style) {
    return new WordOptimizer(context, style).run(netlist);
  }

  /** Uses X, narrows operators and removes the registers that are plainly not needed. */
  static Netlist clean(Netlist netlist, PassContext context) {
    Netlist result = netlist;
    for (int round = 0; round < REGISTER_ROUNDS; round++) {
      Netlist simplified = tidy(result, context);
      result = TrivialRegisters.remove(simplified);
      if (result == simplified) {
        return result;
      }
    }
    return tidy(result, context);
  }

  private static Netlist tidy(Netlist netlist, PassContext context) {
    return context.runs("narrow")
        ? DeadBits.run(WordSimplifier.run(netlist, true))
        : WordSimplifier.run(netlist, false);
  }

  private Netlist run(Netlist source) {
    // Narrowing would hide that the two differences are never negative where they are chosen.
    Netlist prepared = context.runs("share") ? AbsoluteDifferences.run(source, style) : source;
    Netlist clean = clean(prepared, context);
    context.finished("narrow", () -> clean);
    Netlist netlist =
        pass("case-tables", Enables.fold(clean), input -> step(input, CaseTables::run));
    netlist = pass("share", netlist, this::share);
    return pass("mux-trees", netlist, this::rebuildMultiplexers);
  }

  private Netlist share(Netlist source) {
    Netlist netlist = style == Style.FAST ? source : step(source, ComparisonReuse::run);
    return OperatorSharing.run(netlist, style, shared -> tidy(shared, context));
  }

  private Netlist rebuildMultiplexers(Netlist source) {
    Netlist netlist = step(source, input -> MuxTrees.run(input, style));
    netlist = step(netlist, input -> IdleOperands.run(input, style));
    for (int round = 0; round < DATA_SHARING_ROUNDS && style != Style.FAST; round++) {
      Netlist shared = DataSharing.run(netlist);
      if (shared == netlist) {
        break;
      }
      netlist = step(shared, input -> MuxTrees.run(input, style));
    }
    return netlist;
  }

  private Netlist step(Netlist netlist, UnaryOperator<Netlist> step) {
    Netlist result = step.apply(netlist);
    return result == netlist ? netlist : tidy(result, context);
  }

  private Netlist pass(String name, Netlist netlist, UnaryOperator<Netlist> pass) {
    if (!context.runs(name)) {
      return netlist;
    }
    Netlist result = pass.apply(netlist);
    context.finished(name, () -> result);
    return result;
  }
}
