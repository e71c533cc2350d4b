package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import synth.flow.eco.Implementation.Endpoint;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;

/**
 * Some pins that could read another signal, and all that they reach. They now read one signal or
 * its complement, perhaps from several nets.
 */
final class Site {
  /**
   * What simulation asks of the signal for a site.
   *
   * @param mended the failing endpoints that it would then make right
   * @param toInvert the patterns in which it must differ from the present one
   * @param toKeep those in which it must not
   */
  record Demand(IntList mended, long[] toInvert, long[] toKeep) {}

  final int net;
  final IntSet pins;

  /** The free gates after the pins. */
  final BitSet gates = new BitSet();

  final BitSet endpoints = new BitSet();

  private final Implementation module;
  private final GateNetwork network;
  private final int[] order;
  private final BitSet complemented = new BitSet();

  /** The change is to reach only the pins that {@code follows} picks. */
  Site(Implementation module, IntList readers, IntPredicate follows) {
    this.module = module;
    network = module.network;
    net = network.netOf(readers.getInt(0));
    pins = new IntLinkedOpenHashSet(readers);
    IntArrayList pending = new IntArrayList(readers);
    while (!pending.isEmpty()) {
      int pin = pending.popInt();
      int gate = network.gateOf(pin);
      if (!follows.test(pin)) {
        continue;
      }
      if (module.endpointAt(pin) != Implementation.NONE) {
        endpoints.set(module.endpointAt(pin));
      } else if (module.isFree(gate) && !gates.get(gate)) {
        gates.set(gate);
        for (int output = 0; output < network.outputCount(gate); output++) {
          pending.addElements(pending.size(), network.readers(network.output(gate, output)));
        }
      }
    }
    order = module.inOrder(gates);
    readers.forEach(pin -> complemented.set(pin, module.ofPin(pin) != module.ofNet(net)));
  }

  boolean readsComplement(int pin) {
    return complemented.get(pin);
  }

  /**
   * Copies the gates after the pins that {@code isShared} picks, and moves this site's other gates
   * and its endpoints to the copies. Returns the pins that then stand for this site's.
   */
  IntList unshare(IntPredicate isShared) {
    Int2IntMap copies = new Int2IntOpenHashMap();
    IntUnaryOperator copyOf = original -> copies.getOrDefault(original, original);
    IntList moved = new IntArrayList();
    IntConsumer takeOver =
        pin -> {
          if (pins.contains(pin)) {
            moved.add(pin);
          } else {
            network.connect(pin, copyOf.applyAsInt(network.netOf(pin)));
          }
        };
    for (int gate : order) {
      if (!isShared.test(gate)) {
        NetworkNames.inputs(network, gate).values().forEach(takeOver::accept);
        continue;
      }
      int first =
          module.add(network.cell(gate), Arrays.stream(network.inputs(gate)).map(copyOf).toArray());
      for (int output = 0; output < network.outputCount(gate); output++) {
        copies.put(network.output(gate, output), first + output);
        module.setEqual(first + output, network.output(gate, output));
      }
      for (int input = 0; input < network.inputCount(gate); input++) {
        if (pins.contains(network.pin(gate, input))) {
          moved.add(network.pin(network.driver(first), input));
        }
      }
    }
    endpoints.stream().flatMap(each -> Arrays.stream(module.pinsOf(each))).forEach(takeOver);
    module.reorder();
    return moved;
  }

  /** Inverts the pins in simulation. No endpoint may go wrong in a pattern in which it is right. */
  Demand demand(Signatures signatures) {
    Map<Integer, long[]> changed = new HashMap<>();
    IntFunction<long[]> before = pin -> signatures.of(module.ofPin(pin));
    IntFunction<long[]> after =
        pin -> {
          long[] words =
              pins.contains(pin)
                  ? Signatures.not(before.apply(pin))
                  : changed.get(network.netOf(pin));
          return words != null ? words : before.apply(pin);
        };
    for (int gate : order) {
      long[][] outputs = module.cells.simulate(network.cell(gate), inputs(gate, after));
      for (int output = 0; output < outputs.length; output++) {
        changed.put(network.output(gate, output), outputs[output]);
      }
    }
    long[] toKeep = new long[Signatures.WORDS];
    Map<Integer, long[]> errors = new LinkedHashMap<>();
    for (int endpoint : endpoints.stream().toArray()) {
      long[] wanted = signatures.of(module.specified(endpoint));
      long[] wrong = Signatures.xor(wanted, value(endpoint, before, signatures));
      long[] wrongIfInverted = Signatures.xor(wanted, value(endpoint, after, signatures));
      toKeep = Signatures.or(toKeep, Signatures.andNot(wrongIfInverted, wrong));
      if (Signatures.count(wrong) > 0 && Signatures.countCommon(wrong, wrongIfInverted) == 0) {
        errors.put(endpoint, wrong);
      }
    }
    IntList mended = new IntArrayList();
    long[] toInvert = new long[Signatures.WORDS];
    for (Map.Entry<Integer, long[]> error : errors.entrySet()) {
      if (Signatures.countCommon(error.getValue(), toKeep) == 0) {
        mended.add(error.getKey().intValue());
        toInvert = Signatures.or(toInvert, error.getValue());
      }
    }
    return new Demand(mended, toInvert, toKeep);
  }

  private long[] value(int endpoint, IntFunction<long[]> ofPin, Signatures signatures) {
    Endpoint point = module.endpoints.get(endpoint);
    if (point.pin() != Implementation.NONE) {
      return ofPin.apply(point.pin());
    }
    int state = network.inputCount(point.gate());
    long[][] inputs = Arrays.copyOf(inputs(point.gate(), ofPin), state + 1);
    inputs[state] = signatures.of(module.state(point.gate()));
    return module.cells.simulateData(network.cell(point.gate()), inputs);
  }

  private long[][] inputs(int gate, IntFunction<long[]> ofPin) {
    long[][] inputs = new long[network.inputCount(gate)][];
    Arrays.setAll(inputs, input -> ofPin.apply(network.pin(gate, input)));
    return inputs;
  }

  /**
   * Builds the gates after the pins again, with the pins reading a literal, and updates the nets'
   * {@code literals}. Returns each pin's literal.
   */
  IntUnaryOperator rebuild(int literal, int[] literals, Aig aig) {
    IntUnaryOperator ofPin =
        pin ->
            pins.contains(pin)
                ? Aig.notIf(literal, readsComplement(pin))
                : literals[network.netOf(pin)];
    for (int gate : order) {
      module.cells.build(network, gate, ofPin, literals, aig);
    }
    return ofPin;
  }
}
