package synth.gateopt.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.gateopt.SmallNetwork;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.liberty.reader.LibertyReader;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

class RegisterPackingTest {
  /** The packed flip-flop lists its outputs in the other order. */
  private static final Library LIBRARY =
      LibertyReader.parse(
          "t.lib",
          """
      library (t) {
        cell (INV) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
        cell (AND) { area : 2; pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A B"; } }
        cell (FF) {
          area : 6;
          ff (IQ, IQN) { clocked_on : CK; next_state : D; }
          pin (CK, D) { direction : input; }
          pin (Q) { direction : output; function : IQ; }
          pin (QN) { direction : output; function : IQN; }
        }
        cell (FFR) {
          area : 7;
          ff (IQ, IQN) { clocked_on : CK; next_state : "D RN"; }
          pin (CK, D, RN) { direction : input; }
          pin (QN) { direction : output; function : IQN; }
          pin (Q) { direction : output; function : IQ; }
        }
      }
      """,
          new Diagnostics());

  private static GateNetwork twoStages(Origin second) {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int clock = small.input("clk");
    int run = small.input("run");
    int first =
        small.gate(
            SmallNetwork.register("p"), "FF", clock, small.gate("AND", small.input("d"), run));
    int last = small.gate(second, "FF", clock, small.gate("AND", first + 1, run));
    small.name("q", last);
    small.output("y", last);
    return small.build();
  }

  @Test
  void aRegisterTakesInItsGateAndKeepsItsIdentityAndItsSignals() {
    GateNetwork network = twoStages(SmallNetwork.register("q"));
    int register = network.driver(network.ports().get(3).outgoing().get(0));
    network = packed(network);
    assertEquals("FFR.Q(clk, FFR.QN(clk, d, run), run)", SmallNetwork.expression(network, "y"));
    assertEquals(
        network.ports().get(3).outgoing(), network.annotations(SignalName.class).get(0).value());
    assertEquals(register, network.driver(network.ports().get(3).outgoing().get(0)));
    assertEquals(14, network.area());
  }

  @Test
  void aProtectedRegisterStays() {
    GateNetwork network = twoStages(SmallNetwork.register("q").protectedBy(Protection.SIZE_ONLY));
    network = packed(network);
    assertEquals(
        "FF.Q(clk, AND.Y(FFR.QN(clk, d, run), run))", SmallNetwork.expression(network, "y"));
  }

  @Test
  void severalGatesGoIntoOneCell() {
    SmallNetwork small = new SmallNetwork(LIBRARY);
    int clock = small.input("clk");
    int stop = small.gate("INV", small.input("run"));
    int low = small.gate("INV", small.gate("AND", small.input("d"), small.gate("INV", stop)));
    small.output("y", small.gate(SmallNetwork.register("q"), "FF", clock, small.gate("INV", low)));
    GateNetwork network = packed(small.build());
    assertEquals(
        "FFR.Q(clk, d, run)", SmallNetwork.expression(network, "y").replace("run, d", "d, run"));
    assertEquals(7, network.area());
  }

  private static GateNetwork packed(GateNetwork network) {
    return RegisterPacking.pass(new Technology(LIBRARY), new Constraints())
        .run(network, PassContext.of(Objective.of(Goal.AREA)));
  }
}
