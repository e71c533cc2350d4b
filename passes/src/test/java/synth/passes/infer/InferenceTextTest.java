package synth.passes.infer;

import static synth.passes.PassText.assertRewrites;

import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.ir.Design;
import synth.ir.Netlist;

/** Each step of inference on the smallest module that shows what it does. */
class InferenceTextTest {
  private static Netlist infer(Netlist module) {
    return Inference.run(Design.of(module), false, new Diagnostics()).top();
  }

  @Test
  void zOnAPortBecomesATriState() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %en = input 1 name en
        %d = input 1 name d
        %y = mux %en %d z
        port output y %y
        """,
        """
        %4 = input 1 name "en"
        %5 = input 1 name "d"
        %6 = mux %4 %5 x
        %7 = tri_state %4 %6
        port output "y" %7
        """);
  }

  @Test
  void aWeakDriverGivesWayToAStrongOne() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %en = input 1 name en
        %d = input 1 name d
        %w = input 1 name w
        %strong = mux %en %d z
        %weak = bus weak %w
        %y = bus wire {%strong %weak}
        port output y %y
        """,
        """
        %4 = input 1 name "en"
        %5 = input 1 name "d"
        %6 = input 1 name "w"
        %7 = mux %4 %5 x
        %8 = bitwise and %4 %7
        %9 = mux %4 %8 %6
        port output "y" %9
        """);
  }

  @Test
  void anOpenDrainDriverDrivesOnlyZero() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %d = input 1 name d
        %y = bus open_drain %d
        port output y %y
        """,
        """
        %4 = input 1 name "d"
        %5 = not %4
        %6 = mux %4 x 0
        %7 = tri_state %5 %6
        port output "y" %7
        """);
  }

  @Test
  void aWiredAndIsAGate() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %a = input 1 name a
        %b = input 1 name b
        %y = bus and {%a %b}
        port output y %y
        """,
        """
        %4 = input 1 name "a"
        %5 = input 1 name "b"
        %6 = reduce and {%4 %5}
        port output "y" %6
        """);
  }

  @Test
  void aNetThatKeepsItsChargeIsALatch() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %en = input 1 name en
        %d = input 1 name d
        %driver = mux %en %d z
        %y = bus charge %driver name y
        port output y %y
        """,
        """
        %4 = input 1 name "en"
        %5 = input 1 name "d"
        %6 = latch enable=%4 data=%8 clear=0 preset=0 initial=x name "y"
        %7 = mux %4 %5 x
        %8 = bitwise and %4 %7
        port output "y" %6
        """);
  }

  @Test
  void aLoopIsCutByABarrier() {
    assertRewrites(
        InferenceTextTest::infer,
        """
        %a = input 1 name a
        %y = bitwise or %a %y
        port output y %y
        """,
        """
        %4 = input 1 name "a"
        %5 = barrier loop %6 name "loop_5"
        %6 = bitwise or %4 %5
        port output "y" %5
        """);
  }
}
