package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.ir.annotation.SignalName;
import synth.logic.aig.Aig;
import synth.techmap.storage.PinLiteral;
import synth.timing.GateNetwork;

/**
 * Finds the earlier registers that store the complement of their partners' values. The names of
 * their nets tell for most. Each of the others is inverted if simulation then shows fewer
 * differences.
 */
final class RegisterPolarity {
  private static final int MOST_ROUNDS = 4;

  /** Two literals that should agree. */
  private record Check(int earlier, int specified) {}

  private final GatePairing pairing;
  private final JointLogic joint;
  private final Aig aig;
  private final long[][] values;
  private final IntList[] readers;
  private final List<Check> checks = new ArrayList<>();
  private final Map<Integer, IntList> checksByNode = new HashMap<>();

  /** The index of the check on each earlier register's next value. */
  private final Map<Integer, Integer> ownChecks = new HashMap<>();

  private RegisterPolarity(GatePairing pairing, JointLogic joint) {
    this.pairing = pairing;
    this.joint = joint;
    aig = joint.aig;
    values = new long[aig.nodeCount()][];
    readers = new IntList[aig.nodeCount()];
    Arrays.setAll(readers, node -> new IntArrayList(0));
    simulate();
    Specification spec = pairing.spec;
    spec.fixedGates().forEach(gate -> addChecks(spec, gate));
  }

  /** Inverts states of the pairing by the nets' names, and returns the registers that have one. */
  static BitSet fromNames(GatePairing pairing) {
    Specification spec = pairing.spec;
    GateNetwork earlier = pairing.earlier;
    NameTable<Integer> named = new NameTable<>();
    NetworkNames.forEachNamedNet(spec.network, (name, net) -> named.put(name, spec.ofNet(net)));
    BitSet settled = new BitSet();
    NetworkNames.forEachNamedNet(
        earlier,
        (name, net) -> {
          int gate = earlier.driver(net);
          Integer state = pairing.states().get(gate);
          if (state != null) {
            PinLiteral output =
                spec.cells
                    .storage(earlier, gate)
                    .orElseThrow()
                    .outputs()
                    .get(earlier.outputOf(net));
            named
                .find(name)
                .or(() -> named.find(SignalName.complementOf(name)).map(Aig::not))
                .filter(literal -> Aig.node(literal) == Aig.node(state))
                .ifPresent(
                    literal -> {
                      pairing.states().put(gate, output.adapt(literal));
                      settled.set(gate);
                    });
          }
        });
    return settled;
  }

  /** Decides by simulation for the registers that are not settled. */
  static void vote(GatePairing pairing, JointLogic joint, BitSet settled) {
    RegisterPolarity vote = new RegisterPolarity(pairing, joint);
    List<Integer> open =
        pairing.states().keySet().stream().filter(gate -> !settled.get(gate)).toList();
    boolean changed = true;
    for (int round = 0; round < MOST_ROUNDS && changed && vote.hasDifferences(); round++) {
      changed = false;
      for (int register : open) {
        changed |= vote.tryInverted(register);
      }
    }
  }

  private void simulate() {
    Signatures signatures = new Signatures(aig);
    Arrays.setAll(values, node -> signatures.of(Aig.literal(node)));
    pairing
        .states()
        .forEach((gate, literal) -> values[Aig.node(joint.state(gate))] = signatures.of(literal));
    for (int node = 1; node < values.length; node++) {
      if (aig.isAnd(node)) {
        evaluate(node);
        readers[Aig.node(aig.fanin0(node))].add(node);
        readers[Aig.node(aig.fanin1(node))].add(node);
      }
    }
  }

  private void evaluate(int node) {
    values[node] = Signatures.and(value(aig.fanin0(node)), value(aig.fanin1(node)));
  }

  private long[] value(int literal) {
    long[] words = values[Aig.node(literal)];
    return Aig.isComplemented(literal) ? Signatures.not(words) : words;
  }

  private void addChecks(Specification spec, int gate) {
    int partner = pairing.partner(gate);
    if (spec.isRegister(gate) && partner != GatePairing.NONE) {
      boolean inverted = !Objects.equals(pairing.states().get(partner), spec.state(gate));
      ownChecks.put(partner, checks.size());
      add(joint.nextValue(partner), Aig.notIf(joint.specifiedNextValue(gate), inverted));
    }
    for (int pin : NetworkNames.inputs(spec.network, gate).values()) {
      pairing
          .feed(pin)
          .ifPresent(
              feed -> add(joint.ofNet(feed.net()), Aig.notIf(spec.ofPin(pin), feed.inverted())));
    }
  }

  private void add(int earlier, int specified) {
    checksByNode.computeIfAbsent(Aig.node(earlier), node -> new IntArrayList()).add(checks.size());
    checks.add(new Check(earlier, specified));
  }

  private boolean hasDifferences() {
    return IntStream.range(0, checks.size()).anyMatch(check -> differences(check) > 0);
  }

  private int differences(int check) {
    return Signatures.count(
        Signatures.xor(value(checks.get(check).earlier), value(checks.get(check).specified)));
  }

  private boolean tryInverted(int register) {
    Budget.checkInterrupt();
    BitSet fanout = new BitSet();
    BitSet affected = new BitSet();
    int input = Aig.node(joint.state(register));
    fanout.set(input);
    for (int node = input; node >= 0; node = fanout.nextSetBit(node + 1)) {
      readers[node].forEach(fanout::set);
      checksByNode.getOrDefault(node, IntList.of()).forEach(affected::set);
    }
    Optional.ofNullable(ownChecks.get(register)).ifPresent(affected::set);
    int before = affected.stream().map(this::differences).sum();
    if (before == 0) {
      return false;
    }
    invert(register, fanout);
    boolean isBetter = affected.stream().map(this::differences).sum() < before;
    if (!isBetter) {
      invert(register, fanout);
    }
    return isBetter;
  }

  private void invert(int register, BitSet fanout) {
    pairing.states().computeIfPresent(register, (gate, literal) -> Aig.not(literal));
    int input = Aig.node(joint.state(register));
    values[input] = Signatures.not(values[input]);
    fanout.stream().filter(aig::isAnd).forEach(this::evaluate);
    Integer own = ownChecks.get(register);
    if (own != null) {
      checks.set(own, new Check(checks.get(own).earlier, Aig.not(checks.get(own).specified)));
    }
  }
}
