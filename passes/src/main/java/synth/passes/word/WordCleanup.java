package synth.passes.word;

import java.util.function.UnaryOperator;
import synth.ir.Netlist;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.word.simplify.DeadBits;
import synth.passes.word.simplify.TrivialRegisters;
import synth.passes.word.simplify.WordSimplifier;

/**
 * Folds constants, gives each X the value that removes most logic, and removes the registers that
 * are plainly not needed. Its optional step {@code narrow} also drops the bits that are constant or
 * unread.
 */
public final class WordCleanup implements Pass<Netlist> {
  /** Longer chains of trivial registers are left to logic optimisation. */
  private static final int REGISTER_ROUNDS = 6;

  @Override
  public Netlist run(Netlist netlist, PassContext context) {
    Netlist result = netlist;
    for (int round = 0; round < REGISTER_ROUNDS; round++) {
      Netlist simplified = simplify(result, context);
      result = TrivialRegisters.remove(simplified);
      if (result == simplified) {
        return result;
      }
    }
    return simplify(result, context);
  }

  /** A pass that makes a rewrite, and simplifies the result if that is not its argument. */
  public static Pass<Netlist> after(UnaryOperator<Netlist> rewrite) {
    return (netlist, context) -> {
      Netlist result = rewrite.apply(netlist);
      return result == netlist ? netlist : simplify(result, context);
    };
  }

  static Netlist simplify(Netlist netlist, PassContext context) {
    return context.runs("narrow")
        ? DeadBits.run(WordSimplifier.run(netlist, /* narrow= */ true))
        : WordSimplifier.run(netlist, /* narrow= */ false);
  }
}
