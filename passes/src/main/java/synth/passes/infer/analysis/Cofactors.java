package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/**
 * Logic as it is while some nets are held at given levels. Only operators that read a held net are
 * rebuilt, word by word. Events are 0 unless held.
 */
public final class Cofactors {
  private final Circuit circuit;
  private final Netlist netlist;
  private final Map<Integer, Integer> held;
  private final Map<Map<Integer, Integer>, Cofactors> cache;
  private final Int2ObjectMap<Value> rebuilt = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<Cofactors> extensions = new Int2ObjectOpenHashMap<>(2);

  /** Holds nothing yet. */
  public Cofactors(Circuit circuit) {
    this(circuit, Map.of(), new HashMap<>());
  }

  private Cofactors(
      Circuit circuit, Map<Integer, Integer> held, Map<Map<Integer, Integer>, Cofactors> cache) {
    this.circuit = circuit;
    this.netlist = circuit.netlist();
    this.held = held;
    this.cache = cache;
  }

  /** Also holds {@code net} at a level. */
  public Cofactors with(int net, boolean level) {
    int key = level ? net : ~net;
    Cofactors known = extensions.get(key);
    if (known == null) {
      known = extended(net, level);
      extensions.put(key, known);
    }
    return known;
  }

  private Cofactors extended(int net, boolean level) {
    if (circuit.invertedSource(net) >= 0) {
      return with(circuit.invertedSource(net), !level);
    }
    Map<Integer, Integer> more = new HashMap<>(held);
    more.putIfAbsent(net, Net.of(level));
    return Net.isConstant(net)
        ? this
        : cache.computeIfAbsent(more, key -> new Cofactors(circuit, key, cache));
  }

  /** Also holds the outputs of storage cells at the bits of a number. */
  public Cofactors with(Value stored, BigInteger number) {
    Map<Integer, Integer> more = new HashMap<>(held);
    for (int bit = 0; bit < stored.width(); bit++) {
      more.put(stored.get(bit), Net.of(number.testBit(bit)));
    }
    return new Cofactors(circuit, more, cache);
  }

  public Value of(Value nets) {
    return nets.map(this::of);
  }

  public int of(int net) {
    if (Net.isConstant(net)) {
      return net;
    }
    IntArrayList stack = new IntArrayList();
    push(stack, net);
    while (!stack.isEmpty()) {
      int id = stack.popInt();
      if (id < 0) {
        rebuild(~id);
      } else if (!rebuilt.containsKey(id)) {
        // Within a loop, a cell reads the old outputs of those that are not done.
        rebuilt.put(id, netlist.outputs(id));
        stack.add(~id);
        for (int input : netlist.cell(id).inputs().toArray()) {
          push(stack, input);
        }
      }
    }
    return lookUp(net);
  }

  private void push(IntArrayList stack, int net) {
    if (netlist.driver(net) instanceof Operator
        && !rebuilt.containsKey(netlist.driverId(net))
        && !held.containsKey(net)) {
      stack.add(netlist.driverId(net));
    }
  }

  private void rebuild(int id) {
    Cell changed = netlist.cell(id).map(this::lookUp);
    if (!changed.equals(netlist.cell(id))) {
      circuit.setOrigin(netlist.origin(id));
      rebuilt.put(id, circuit.add(changed));
    }
  }

  private int lookUp(int net) {
    Integer level = held.get(net);
    if (level != null) {
      return level;
    }
    Cell driver = netlist.driver(net);
    return driver instanceof Behaviour.Event
        ? Net.ZERO
        : driver instanceof Operator
            ? rebuilt.get(netlist.driverId(net)).get(netlist.bitOf(net))
            : net;
  }
}
