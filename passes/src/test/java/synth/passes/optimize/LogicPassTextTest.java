package synth.passes.optimize;

import static synth.passes.PassText.assertRewrites;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import synth.ir.Netlist;
import synth.logic.sweep.SatSweeper;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;

/** Lowering and the passes on the AIG, each on the smallest module that shows what it does. */
class LogicPassTextTest {
  private static final PassContext CONTEXT = PassContext.of(Objective.of(Goal.AREA));

  private static UnaryOperator<Netlist> lowered(Pass<LogicModule> pass) {
    return module ->
        pass.run(Lowering.lower(module, Lowering.Options.plain(Style.SMALL), CONTEXT), CONTEXT)
            .toNetlist();
  }

  @Test
  void loweringBuildsAMultiplexerFromAnds() {
    assertRewrites(
        lowered((module, context) -> module),
        """
        %s = input 1 name s
        %a = input 1 name a
        %b = input 1 name b
        %y = mux %s %a %b
        port output y %y
        """,
        """
        %4 = input 1 name "s"
        %5 = input 1 name "a"
        %6 = input 1 name "b"
        %7 = bitwise and %4 %5
        %8 = not %7
        %9 = not %4
        %10 = bitwise and %9 %6
        %11 = not %10
        %12 = bitwise and %8 %11
        %13 = not %12
        port output "y" %13
        """);
  }

  @Test
  void aRegisterThatStoresAComplementIsMerged() {
    assertRewrites(
        lowered((module, context) -> RegisterMerging.run(module)),
        """
        %clk = input 1 name clk
        %d = input 1 name d
        %n = not %d
        %p = register clock=%clk enable=1 data=%d clear=0 preset=0 initial=x name p
        %q = register clock=%clk enable=1 data=%n clear=0 preset=0 initial=x name q
        port output y {%p %q}
        """,
        """
        %4 = input 1 name "clk"
        %5 = input 1 name "d"
        %6 = register clock=%4 enable=1 data=%5 clear=0 preset=0 initial=x name "p"
        %7 = not %6
        port output "y" [1:0] {%6 %7}
        note register_fate (register ([]) "q") merged_inverted (register ([]) "p")
        """);
  }

  @Test
  void sweepingMergesEqualGates() {
    assertRewrites(
        lowered(new SatSweeping(SatSweeper.Options.QUICK)),
        """
        %a = input 1 name a
        %b = input 1 name b
        %c = input 1 name c
        %ab = bitwise and %a %b
        %bc = bitwise and %b %c
        %x1 = bitwise and %ab %c
        %x2 = bitwise and %a %bc
        port output y {%x1 %x2}
        """,
        """
        %4 = input 1 name "a"
        %5 = input 1 name "b"
        %6 = input 1 name "c"
        %7 = bitwise and %5 %6
        %8 = bitwise and %4 %7
        port output "y" [1:0] {%8 %8}
        """);
  }

  @Test
  void simplificationFactorsASumOfProducts() {
    assertRewrites(
        lowered(new AigSimplification(AigSimplification.Script.FULL)),
        """
        %a = input 1 name a
        %b = input 1 name b
        %c = input 1 name c
        %ab = bitwise and %a %b
        %ac = bitwise and %a %c
        %y = bitwise or %ab %ac
        port output y %y
        """,
        """
        %4 = input 1 name "a"
        %5 = input 1 name "b"
        %6 = input 1 name "c"
        %7 = not %5
        %8 = not %6
        %9 = bitwise and %7 %8
        %10 = not %9
        %11 = bitwise and %4 %10
        port output "y" %11
        """);
  }
}
