package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;
import synth.ir.annotation.StateVector;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.NetLogic;
import synth.passes.infer.analysis.NetNames;

/**
 * Builds a net that is 1 while the declared and enumerated machines that own some given nets are in
 * states that they can reach. Each is explored once, by asking a solver for one more state at a
 * time.
 */
public final class ReachableStates implements ToIntFunction<Value> {
  private static final int MOST_STATES = 256;

  private final Circuit circuit;
  private final List<StateVector> machines;
  private final Map<StateVector, Integer> reachable = new HashMap<>();

  /** Logic is added to the circuit. */
  public ReachableStates(Circuit circuit) {
    this.circuit = circuit;

    machines =
        circuit.netlist().annotations(StateVector.class).stream()
            .filter(vector -> vector.declared() || !vector.states().isEmpty())
            .toList();
  }

  @Override
  public int applyAsInt(Value nets) {
    IntSet given = new IntOpenHashSet(nets.toArray());
    return machines.stream()
        .filter(machine -> machine.bits().any(bit -> !Net.isConstant(bit) && given.contains(bit)))
        .mapToInt(machine -> reachable.computeIfAbsent(machine, this::inReachableState))
        .reduce(Net.ONE, circuit::and);
  }

  private int inReachableState(StateVector vector) {
    try {
      StateRegister register = StateRegister.withAsynchronousReset(vector, circuit);
      return explore(
          register.resets().isEmpty() ? register.withSynchronousResets(circuit) : register);
    } catch (NotExtractableException unknownStates) {
      return Net.ONE;
    }
  }

  private int explore(StateRegister register) {
    Conditions conditions = new Conditions(logicOf(register));
    // An enumerated register that takes a code without a name holds data rather than a state.
    Set<BigInteger> named =
        register.vector().states().stream()
            .map(state -> register.codeOf(state.code()))
            .collect(Collectors.toSet());
    Deque<BigInteger> found = new ArrayDeque<>(startCodes(register));
    int inside = Net.ZERO;
    int staysInside = Net.ZERO;
    for (int count = 0; !found.isEmpty() && count < MOST_STATES; count++) {
      Value code = Value.constant(found.pop(), register.width());
      inside = circuit.or(inside, circuit.equal(register.bits(), code));
      staysInside = circuit.or(staysInside, circuit.equal(register.next(), code));
      int leaves = circuit.and(inside, circuit.not(staysInside));
      if (found.isEmpty()) {
        Value next =
            conditions
                .witness(leaves)
                .map(levels -> NetNames.digits(register.next(), levels))
                .orElse(null);
        if (next == null) {
          return conditions.canBeTrue(leaves) ? Net.ONE : inside;
        } else if (next.isKnown()
            && (register.vector().declared() || named.contains(next.toBigInteger(false)))) {
          found.push(next.toBigInteger(false));
        }
      }
    }
    return Net.ONE;
  }

  /** The logic that depends on the state. Taking all else as free keeps the questions small. */
  private NetLogic logicOf(StateRegister register) {
    Netlist netlist = circuit.netlist();
    int cellCount = netlist.cellCount();
    IntSet dependent = new IntOpenHashSet(register.bits().toArray());
    BitSet opened = new BitSet();
    new OperatorCone(netlist, register.next())
        .nets()
        .forEachOrdered(
            net -> {
              int id = netlist.driverId(net);
              if (opened.get(id)
                  || (netlist.cell(id) instanceof Operator cell
                      && cell.inputs().any(dependent::contains))) {
                opened.set(id);
                dependent.add(net);
              }
            });
    return new NetLogic(netlist, (id, operator) -> id >= cellCount || opened.get(id));
  }

  /** The codes of its resets and initial states, or else of all its named states. */
  private static List<BigInteger> startCodes(StateRegister register) {
    List<String> initial = register.vector().options().initial();
    boolean startsAnywhere = initial.isEmpty() && register.resets().isEmpty();
    return Stream.concat(
            register.resets().stream().map(StateRegister.Reset::code),
            register.vector().states().stream()
                .filter(
                    state ->
                        startsAnywhere || initial.stream().anyMatch(state.name()::equalsIgnoreCase))
                .map(state -> register.codeOf(state.code())))
        .toList();
  }
}
