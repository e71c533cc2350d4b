package synth.passes.fsm;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.analysis.FaninCone;
import synth.ir.annotation.StateVector;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.NetLogic;
import synth.passes.infer.analysis.NetNames;

/**
 * Narrows a condition to the states that declared and enumerated machines can reach. Only the
 * machines that it reads are explored, each once, by asking a solver for one more state at a time.
 */
public final class ReachableStates implements IntUnaryOperator {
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
  public int applyAsInt(int condition) {
    FaninCone cone = new FaninCone(circuit.netlist(), Value.of(condition));
    return machines.stream()
        .filter(machine -> cone.containsAny(machine.bits()))
        .mapToInt(machine -> reachable.computeIfAbsent(machine, this::inReachableState))
        .reduce(condition, circuit::and);
  }

  private int inReachableState(StateVector vector) {
    try {
      return explore(StateRegister.of(vector, circuit));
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
    BitSet dependent = ControlRegion.of(netlist, cellCount, register.bits()).dependent();
    return new NetLogic(
        netlist, (id, operator) -> id >= cellCount || dependent.get(netlist.firstNet(id)));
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
