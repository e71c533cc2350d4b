package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/** Finds the nets that by themselves make the next value of some flip-flops a constant. */
public final class SynchronousResets {
  private static final int MOST_CANDIDATES = 48;

  /** While {@code net} is 1 and no earlier reset is, the flip-flops take {@code value}. */
  public record Reset(int net, Value value) {}

  private SynchronousResets() {}

  /** The resets among the candidates, which may be active at either level, in order of priority. */
  public static List<Reset> find(Value next, Value candidates, Cofactors none, Circuit circuit) {
    return find(next, candidates, none, circuit, Integer.MAX_VALUE);
  }

  /** The reset of highest priority. */
  public static Optional<Reset> first(
      Value next, Value candidates, Cofactors none, Circuit circuit) {
    return find(next, candidates, none, circuit, /* most= */ 1).stream().findFirst();
  }

  private static List<Reset> find(
      Value next, Value candidates, Cofactors none, Circuit circuit, int most) {
    List<Reset> resets = new ArrayList<>();
    Cofactors running = none;
    for (int index = 0; index < candidates.width() && resets.size() < most; index++) {
      int candidate = candidates.get(index);
      for (boolean level : new boolean[] {true, false}) {
        Value target = running.with(candidate, level).of(next);
        if (target.isKnown() && !running.of(next).isKnown()) {
          resets.add(new Reset(level ? candidate : circuit.not(candidate), target));
          running = running.with(candidate, !level);
          break;
        }
      }
    }
    return resets;
  }

  /** The selects and gate inputs nearest to the flip-flops, nearest first. */
  public static Value candidates(Value next, Netlist netlist) {
    IntSet found = new IntLinkedOpenHashSet();
    IntArrayList queue = new IntArrayList(next.toArray());
    for (int i = 0;
        i < queue.size() && i < MOST_CANDIDATES * next.width() && found.size() < MOST_CANDIDATES;
        i++) {
      int net = queue.getInt(i);
      int bit = Net.isConstant(net) ? 0 : netlist.bitOf(net);
      if (netlist.driver(net) instanceof Operator.Mux mux) {
        found.add(mux.select());
        queue.addAll(
            IntArrayList.of(mux.select(), mux.whenTrue().get(bit), mux.whenFalse().get(bit)));
      } else if (netlist.driver(net) instanceof Operator.Bitwise gate) {
        IntArrayList inputs = IntArrayList.of(gate.left().get(bit), gate.right().get(bit));
        found.addAll(inputs);
        queue.addAll(inputs);
      }
    }
    return Value.of(found.toIntArray());
  }
}
