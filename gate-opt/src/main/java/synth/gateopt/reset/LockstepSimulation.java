package synth.gateopt.reset;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import synth.gateopt.reset.CycleModel.Endpoint;
import synth.gateopt.reset.CycleModel.SignalId;
import synth.ir.ObjectId;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;

/** Simulates a module's RTL and its gates in three values, from the same inputs, in 64 runs. */
final class LockstepSimulation {
  /** One of the two, with the order of its inputs and endpoints that both share. */
  private final class Side {
    final CycleModel model;
    final TernarySimulation values;
    final int[] inputs;
    final Endpoint[] shared;
    final Endpoint[] stored;

    Side(CycleModel model) {
      this.model = model;
      values = new TernarySimulation(model.aig);
      values.set(model.pessimistic, 0, -1);
      values.set(model.shifts, 0, -1);
      inputs =
          inputKeys.stream()
              .mapToInt(key -> Objects.requireNonNull(model.inputs.get(key)))
              .toArray();
      shared = endpointKeys.stream().map(model.endpoints::get).toArray(Endpoint[]::new);
      stored =
          model.endpoints.values().stream().filter(Endpoint::isStored).toArray(Endpoint[]::new);
    }

    /** Returns whether any bit changed. */
    boolean tick() {
      long[] ones = new long[stored.length];
      long[] zeros = new long[stored.length];
      boolean changed = false;
      for (int bit = 0; bit < stored.length; bit++) {
        ones[bit] = values.ones(stored[bit].literal());
        zeros[bit] = values.zeros(stored[bit].literal());
        changed |=
            ones[bit] != values.ones(stored[bit].stored())
                || zeros[bit] != values.zeros(stored[bit].stored());
      }
      for (int bit = 0; bit < stored.length; bit++) {
        values.set(stored[bit].stored(), ones[bit], zeros[bit]);
      }
      return changed;
    }
  }

  private final List<SignalId> inputKeys;
  private final List<SignalId> endpointKeys;
  private final Side rtl;
  private final DeadRuns dead;
  private Side gates;

  LockstepSimulation(CycleModel source, CycleModel mapped, DeadRuns dead) {
    this.dead = dead;
    // Resets are seldom upper bits of a bus, so those come last.
    inputKeys =
        source.inputs.keySet().stream()
            .filter(mapped.inputs::containsKey)
            .sorted(Comparator.comparingInt(SignalId::bit))
            .toList();
    endpointKeys =
        source.endpoints.keySet().stream().filter(mapped.endpoints::containsKey).toList();
    rtl = new Side(source);
    gates = new Side(mapped);
  }

  int inputCount() {
    return inputKeys.size();
  }

  /** Whether an input is a port or a pin of one bit. */
  boolean isScalar(int input) {
    SignalId key = inputKeys.get(input);
    return key.bit() == 0 && !rtl.model.inputs.containsKey(new SignalId(key.id(), key.pin(), 1));
  }

  int endpointCount() {
    return endpointKeys.size();
  }

  /** The nodes that one cycle evaluates. */
  long size() {
    return (long) rtl.model.aig.nodeCount() + gates.model.aig.nodeCount();
  }

  /** Whether an endpoint is a pin of a kept instance or a black box. */
  boolean isPin(int endpoint) {
    return endpointKeys.get(endpoint).id().kind() == ObjectId.Kind.INSTANCE;
  }

  CycleModel gateModel() {
    return gates.model;
  }

  TernarySimulation gateValues() {
    return gates.values;
  }

  Endpoint gateEndpoint(int endpoint) {
    return gates.shared[endpoint];
  }

  /** Makes every input and every stored bit X. */
  void powerUp() {
    for (Side side : List.of(rtl, gates)) {
      Arrays.stream(side.inputs).forEach(input -> side.values.set(input, 0, 0));
      Arrays.stream(side.stored).forEach(bit -> side.values.set(bit.stored(), 0, 0));
    }
  }

  boolean hasDeadRegisters() {
    return !dead.isEmpty();
  }

  /**
   * Gives every input and stored bit a random value, but for the gates' dead bits, which are X. The
   * two states are unrelated: the RTL only tells which endpoints can be known at all.
   */
  void makeOnlyDeadBitsUnknown(SplittableRandom random) {
    for (int input = 0; input < inputCount(); input++) {
      long ones = random.nextLong();
      setInput(input, ones, ~ones);
    }
    for (Side side : List.of(rtl, gates)) {
      for (Endpoint bit : side.stored) {
        long ones = random.nextLong();
        side.values.set(bit.stored(), ones, ~ones);
      }
    }
    TernarySimulation values = gates.values;
    gates.model.endpoints.forEach(
        (key, bit) -> {
          long live = ~dead.now(key, gates.model, values);
          if (live != -1) {
            values.set(
                bit.stored(), values.ones(bit.stored()) & live, values.zeros(bit.stored()) & live);
          }
        });
  }

  /** From now on asks of the gates only what the RTL knows by known selects. */
  void makeRtlPessimistic() {
    rtl.values.set(rtl.model.pessimistic, -1, 0);
  }

  void setInput(int input, long ones, long zeros) {
    rtl.values.set(rtl.inputs[input], ones, zeros);
    gates.values.set(gates.inputs[input], ones, zeros);
  }

  void settle() {
    rtl.values.run();
    gates.values.run();
  }

  /** Clocks every stored bit, and tells whether one of the RTL changed. */
  boolean tick() {
    gates.tick();
    return rtl.tick();
  }

  long knownInRtl(int endpoint) {
    return rtl.values.known(rtl.shared[endpoint].literal());
  }

  /** The runs in which an endpoint is known in the RTL, but X and not dead in the gates. */
  long pessimisticRuns(int endpoint) {
    Endpoint own = gates.shared[endpoint];
    long reachable = gates.values.known(own.load()) | gates.values.ones(gates.model.opensGates);
    long runs = knownInRtl(endpoint) & reachable & ~gates.values.known(own.literal());
    return runs == 0 ? 0 : runs & ~dead.next(endpointKeys.get(endpoint), gates.model, gates.values);
  }

  /**
   * After a tick, makes a bit of the RTL X where the gates' is, so that what follows is not blamed.
   */
  void copyUnknownsToRtl() {
    for (int endpoint = 0; endpoint < endpointKeys.size(); endpoint++) {
      int own = rtl.shared[endpoint].stored();
      if (own != Aig.FALSE && gates.shared[endpoint].isStored()) {
        long known = gates.values.known(gates.shared[endpoint].stored());
        rtl.values.set(own, rtl.values.ones(own) & known, rtl.values.zeros(own) & known);
      }
    }
  }

  /** Whether every stored bit of the gates is known in every run. */
  boolean isAllKnown() {
    return Arrays.stream(gates.stored).allMatch(bit -> gates.values.known(bit.stored()) == -1);
  }

  /** Goes on with gates that have the same inputs and storage, in the same state. */
  void replaceGates(CycleModel mapped) {
    Side old = gates;
    gates = new Side(mapped);
    for (int input = 0; input < old.inputs.length; input++) {
      gates.values.set(
          gates.inputs[input],
          old.values.ones(old.inputs[input]),
          old.values.zeros(old.inputs[input]));
    }
    for (int bit = 0; bit < old.stored.length; bit++) {
      int literal = old.stored[bit].stored();
      gates.values.set(
          gates.stored[bit].stored(), old.values.ones(literal), old.values.zeros(literal));
    }
    gates.values.run();
  }
}
