package synth.gateopt.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import synth.gateopt.SmallNetwork;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

class PortBuffersTest {
  private static final Library GENERIC = GenericLibrary.load();

  @Test
  void onlyAPortThatSharesItsNetWithAnEarlierOneIsBuffered() {
    SmallNetwork small = new SmallNetwork(GENERIC);
    int a = small.input("a");
    int inverted = small.gate("INV_X1", a);
    small.output("through", a);
    small.output("first", inverted);
    small.output("second", inverted);
    GateNetwork network = buffered(small);
    assertEquals("BUF_X1.Y(a)", SmallNetwork.expression(network, "through"));
    assertEquals("INV_X1.Y(a)", SmallNetwork.expression(network, "first"));
    assertEquals("BUF_X1.Y(INV_X1.Y(a))", SmallNetwork.expression(network, "second"));
  }

  @Test
  void aNetThatMayFloatIsNot() {
    SmallNetwork small = new SmallNetwork(GENERIC);
    int driven = small.gate("TBUF_X1", small.input("a"), small.input("enable"));
    small.output("first", driven);
    small.output("second", driven);
    GateNetwork network = buffered(small);
    assertEquals(1, network.cellCount());
  }

  private static GateNetwork buffered(SmallNetwork small) {
    return new PortBuffers(new GateLibrary(GENERIC))
        .run(small.build(), PassContext.of(Objective.of(Goal.AREA)));
  }
}
