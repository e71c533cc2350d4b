package synth.passes.word;

import static synth.passes.PassText.assertLeavesAlone;
import static synth.passes.PassText.assertRewrites;

import org.junit.jupiter.api.Test;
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

/** Each word-level pass on the smallest module that shows what it does. */
class WordPassTextTest {
  @Test
  void simplificationGivesAnXTheValueThatRemovesAMultiplexer() {
    assertRewrites(
        module -> WordSimplifier.run(module, false),
        """
        %s = input 1 name s
        %a:2 = input 2 name a
        %y:2 = mux %s %a xx
        port output y %y
        """,
        """
        %4 = input 1 name "s"
        %5:2 = input 2 name "a"
        port output "y" [1:0] %5
        """);
  }

  @Test
  void narrowingBuildsASumNoWiderThanItsOperandsNeed() {
    assertRewrites(
        module -> WordSimplifier.run(module, true),
        """
        %a:2 = input 2 name a
        %b:2 = input 2 name b
        %y:6 = arithmetic add {0000 %a} {0000 %b} any
        port output y %y
        """,
        """
        %4:2 = input 2 name "a"
        %6:2 = input 2 name "b"
        %8:3 = arithmetic add {0 %4} {0 %6} any
        port output "y" [5:0] {000 %8}
        """);
  }

  @Test
  void deadBitsOfASumGo() {
    assertRewrites(
        DeadBits::run,
        """
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %y:4 = arithmetic add %a %b any
        port output y %y[1:0]
        """,
        """
        %4:4 = input 4 name "a"
        %8:4 = input 4 name "b"
        %12:2 = arithmetic add %4[1:0] %8[1:0] any
        port output "y" [1:0] %12
        """);
  }

  @Test
  void trivialRegistersBecomeConstantsOrMerge() {
    assertRewrites(
        TrivialRegisters::remove,
        """
        %clk = input 1 name clk
        %d = input 1 name d
        %p = register clock=%clk enable=%d data=1 clear=0 preset=0 initial=x name p
        %q = register clock=%clk enable=1 data=%d clear=0 preset=0 initial=x name q
        %r = register clock=%clk enable=1 data=%d clear=0 preset=0 initial=x name r
        port output y {%p %q %r}
        """,
        """
        %4 = input 1 name "clk"
        %5 = input 1 name "d"
        %6 = register clock=%4 enable=1 data=%5 clear=0 preset=0 initial=x name "q"
        port output "y" [2:0] {1 %6 %6}
        note register_fate (register ([]) "p") constant_one -
        note register_fate (register ([]) "r") merged (register ([]) "q")
        """);
  }

  @Test
  void aRegisterIsNotFoldedAgainstItsInitialValue() {
    assertLeavesAlone(
        TrivialRegisters::remove,
        """
        %clk = input 1 name clk
        %d = input 1 name d
        %p = register clock=%clk enable=%d data=1 clear=0 preset=0 initial=0 name p
        port output y %p
        """);
  }

  @Test
  void anEnableBecomesAMultiplexer() {
    assertRewrites(
        Enables::fold,
        """
        %clk = input 1 name clk
        %en = input 1 name en
        %d = input 1 name d
        %q = register clock=%clk enable=%en data=%d clear=0 preset=0 initial=x name q
        port output y %q
        """,
        """
        %4 = input 1 name "clk"
        %5 = input 1 name "en"
        %6 = input 1 name "d"
        %7 = register clock=%4 enable=1 data=%8 clear=0 preset=0 initial=x name "q"
        %8 = mux %5 %6 %7
        port output "y" %7
        """);
  }

  @Test
  void aComparisonComesFromTheBorrowOfADifference() {
    assertRewrites(
        ComparisonReuse::run,
        """
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %d:4 = arithmetic subtract %a %b any
        %less = compare less %a %b
        port output y {%less %d}
        """,
        """
        %4:4 = input 4 name "a"
        %8:4 = input 4 name "b"
        %12:5 = arithmetic subtract {0 %4} {0 %8} any
        port output "y" [4:0] %12
        """);
  }

  @Test
  void anAbsoluteDifferenceTakesOneAdder() {
    assertRewrites(
        module -> AbsoluteDifferences.run(module, Style.SMALL),
        """
        %a:3 = input 3 name a
        %b:3 = input 3 name b
        %less = compare less %a %b
        %up:3 = arithmetic subtract %b %a any
        %down:3 = arithmetic subtract %a %b any
        %y:3 = mux %less %up %down
        port output y %y
        """,
        """
        %4:3 = input 3 name "a"
        %7:3 = input 3 name "b"
        %10:3 = not %4
        %13:4 = arithmetic add {0 %7} {0 %10} any
        %17 = not %13[3]
        %18:3 = bitwise xor %13[2:0] {%17 %17 %17}
        %21:3 = arithmetic add %18 {00 %13[3]} any
        port output "y" [2:0] %21
        """);
  }

  @Test
  void exclusiveProductsShareAMultiplier() {
    assertRewrites(
        module ->
            OperatorSharing.run(module, Style.SMALL, shared -> WordSimplifier.run(shared, false)),
        """
        %s = input 1 name s
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %c:4 = input 4 name c
        %p:4 = arithmetic multiply %a %b any
        %q:4 = arithmetic multiply %a %c any
        %y:4 = mux %s %p %q
        port output y %y
        """,
        """
        %4 = input 1 name "s"
        %5:4 = input 4 name "a"
        %9:4 = input 4 name "b"
        %13:4 = input 4 name "c"
        %17:4 = mux %4 %9 %13
        %21:4 = arithmetic multiply %5 %17 any
        port output "y" [3:0] %21
        """);
  }

  @Test
  void productsThatAreBothReadAreNotShared() {
    assertLeavesAlone(
        module -> OperatorSharing.run(module, Style.SMALL, shared -> shared),
        """
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %c:4 = input 4 name c
        %p:4 = arithmetic multiply %a %b any
        %q:4 = arithmetic multiply %a %c any
        port output y {%p %q}
        """);
  }

  @Test
  void anIdleAdderPassesItsOperandOn() {
    assertRewrites(
        module -> IdleOperands.run(module, Style.SMALL),
        """
        %s = input 1 name s
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %sum:4 = arithmetic add %a %b any
        %y:4 = mux %s %sum %a
        port output y %y
        """,
        """
        %4 = input 1 name "s"
        %5:4 = input 4 name "a"
        %9:4 = input 4 name "b"
        %13:4 = bitwise and %9 {%4 %4 %4 %4}
        %17:4 = arithmetic add %5 %13 any
        %21:4 = mux %4 %17 %17
        port output "y" [3:0] %21
        """);
  }

  @Test
  void nestedMultiplexersWithTwoInputsBecomeOne() {
    assertRewrites(
        module -> MuxTrees.run(module, Style.SMALL),
        """
        %s = input 1 name s
        %t = input 1 name t
        %a:4 = input 4 name a
        %b:4 = input 4 name b
        %inner:4 = mux %t %a %b
        %y:4 = mux %s %inner %b
        port output y %y
        """,
        """
        %4 = input 1 name "s"
        %5 = input 1 name "t"
        %6:4 = input 4 name "a"
        %10:4 = input 4 name "b"
        %14 = bitwise and %4 %5
        %15:4 = mux %14 %6 %10
        port output "y" [3:0] %15
        """);
  }

  @Test
  void aDenseCaseBecomesATable() {
    assertRewrites(
        CaseTables::run,
        """
        %s:3 = input 3 name s
        %is0 = compare equal %s 000
        %is1 = compare equal %s 001
        %is2 = compare equal %s 010
        %is3 = compare equal %s 011
        %is4 = compare equal %s 100
        %is5 = compare equal %s 101
        %y:2 = choice {%is5 %is4 %is3 %is2 %is1 %is0} [01 10 11 01 11 10] 00
        port output y %y
        """,
        """
        %4:3 = input 3 name "s"
        %7:2 = select %4 [01 10 11 01 11 10 00 00]
        port output "y" [1:0] %7
        """);
  }

  @Test
  void aChoiceThatFeedsNoRegisterIsNoWritePort() {
    assertLeavesAlone(
        DataSharing::run,
        """
        %s = input 1 name s
        %a:3 = input 3 name a
        %b:3 = input 3 name b
        %ns = not %s
        %y:3 = choice {%ns %s} [%a %b] 000
        port output y %y
        """);
  }
}
