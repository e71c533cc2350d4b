package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.Cofactors;

/** One bit takes {@code next} if {@code when} is 1, and otherwise holds. */
record Update(int when, int next) {
  static final Update NEVER = new Update(Net.ZERO, Net.X);

  Update under(Cofactors cofactors) {
    int condition = cofactors.of(when);
    return condition == Net.ZERO ? NEVER : new Update(condition, cofactors.of(next));
  }

  /** Whether it always holds, or always takes one constant. */
  boolean isConstant() {
    return when == Net.ZERO || (when == Net.ONE && Net.isConstant(next));
  }

  /** The same update, in which choosing the bit's {@code own} value counts as holding. */
  Update withoutFeedback(Circuit circuit, int own) {
    Feedback feedback =
        new Feedback(circuit, own, new Int2IntOpenHashMap(), new Int2IntOpenHashMap());
    int fresh = feedback.isFresh(next);
    return fresh == Net.ONE
        ? this
        : new Update(circuit.mux(when, fresh, Net.ZERO), feedback.freshValue(next));
  }

  /** Follows the multiplexers between a bit and its next value. */
  private record Feedback(Circuit circuit, int own, Int2IntMap freshness, Int2IntMap values) {
    int isFresh(int net) {
      Cell driver = circuit.netlist().driver(net);
      List<Value> inputs = Multiplexers.dataInputs(driver);
      if (driver == null || inputs.isEmpty()) {
        return Net.of(net != own);
      } else if (!freshness.containsKey(net)) {
        freshness.put(net, Net.ONE);
        int bit = circuit.netlist().bitOf(net);
        if (inputs.stream().anyMatch(input -> isFresh(input.get(bit)) != Net.ONE)) {
          freshness.put(
              net,
              circuit
                  .add(Multiplexers.withData(driver, input -> Value.of(isFresh(input.get(bit)))))
                  .get(0));
        }
      }
      return freshness.get(net);
    }

    int freshValue(int net) {
      Cell driver = circuit.netlist().driver(net);
      if (driver == null || net == own || isFresh(net) == Net.ONE) {
        return net == own ? Net.X : net;
      } else if (!values.containsKey(net)) {
        values.put(net, net);
        int bit = circuit.netlist().bitOf(net);
        values.put(
            net,
            circuit
                .add(Multiplexers.withData(driver, input -> Value.of(freshValue(input.get(bit)))))
                .get(0));
      }
      return values.get(net);
    }
  }
}
