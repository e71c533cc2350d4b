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

    /** The literals of the shared endpoints, and of the bits that they store. */
    final int[] sharedLiterals;

    final int[] sharedStates;

    /** The literals of all stored bits, and of their next values. */
    final int[] states;

    final int[] nextStates;
    private final long[] nextOnes;
    private final long[] nextZeros;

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
      sharedLiterals = Arrays.stream(shared).mapToInt(Endpoint::literal).toArray();
      sharedStates = Arrays.stream(shared).mapToInt(Endpoint::stored).toArray();
      List<Endpoint> stored = model.endpoints.values().stream().filter(Endpoint::isStored).toList();
      states = stored.stream().mapToInt(Endpoint::stored).toArray();
      nextStates = stored.stream().mapToInt(Endpoint::literal).toArray();
      nextOnes = new long[states.length];
      nextZeros = new long[states.length];
    }

    /** Returns whether any bit changed. */
    boolean tick() {
      for (int bit = 0; bit < states.length; bit++) {
        nextOnes[bit] = values.ones(nextStates[bit]);
        nextZeros[bit] = values.zeros(nextStates[bit]);
      }
      long changes = 0;
      for (int bit = 0; bit < states.length; bit++) {
        changes |=
            (nextOnes[bit] ^ values.ones(states[bit]))
                | (nextZeros[bit] ^ values.zeros(states[bit]));
        values.set(states[bit], nextOnes[bit], nextZeros[bit]);
      }
      return changes != 0;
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
      Arrays.stream(side.states).forEach(bit -> side.values.set(bit, 0, 0));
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
      for (int bit : side.states) {
        long ones = random.nextLong();
        side.values.set(bit, ones, ~ones);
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
    return rtl.values.known(rtl.sharedLiterals[endpoint]);
  }

  /** The runs in which an endpoint is known in the RTL, but X and not dead in the gates. */
  long pessimisticRuns(int endpoint) {
    long runs = knownInRtl(endpoint) & ~gates.values.known(gates.sharedLiterals[endpoint]);
    if (runs == 0) {
      return 0;
    }
    long reachable =
        gates.values.known(gates.shared[endpoint].load())
            | gates.values.ones(gates.model.opensGates);
    return runs & reachable & ~dead.next(endpointKeys.get(endpoint), gates.model, gates.values);
  }

  /**
   * After a tick, makes a bit of the RTL X where the gates' is, so that what follows is not blamed.
   */
  void copyUnknownsToRtl() {
    for (int endpoint = 0; endpoint < rtl.sharedStates.length; endpoint++) {
      int own = rtl.sharedStates[endpoint];
      if (own != Aig.FALSE && gates.sharedStates[endpoint] != Aig.FALSE) {
        long known = gates.values.known(gates.sharedStates[endpoint]);
        rtl.values.set(own, rtl.values.ones(own) & known, rtl.values.zeros(own) & known);
      }
    }
  }

  /** Whether every stored bit of the gates is known in every run. */
  boolean isAllKnown() {
    return Arrays.stream(gates.states).allMatch(bit -> gates.values.known(bit) == -1);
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
    for (int bit = 0; bit < old.states.length; bit++) {
      int literal = old.states[bit];
      gates.values.set(gates.states[bit], old.values.ones(literal), old.values.zeros(literal));
    }
    gates.values.run();
  }
}
