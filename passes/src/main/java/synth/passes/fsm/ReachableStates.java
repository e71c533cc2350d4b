package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import synth.ir.annotation.source.StateVector;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;
import synth.passes.infer.analysis.NetLogic;

/**
 * Builds a net that is 1 while the declared and enumerated machines that own some given nets are in
 * states that they can reach. Each is explored once, state by state.
 */
public final class ReachableStates implements ToIntFunction<Value> {
  private static final int MOST_STATES = 256;
  private static final int CONFLICT_LIMIT = 20_000;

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
    NetLogic logic = logicOf(register);
    for (int net : register.next().toArray()) {
      logic.aig().addOutput(logic.literal(net));
    }
    // An enumerated register that takes a code without a name holds data rather than a state.
    Set<BigInteger> named =
        register.vector().states().stream()
            .map(state -> register.codeOf(state.code()))
            .collect(Collectors.toSet());
    Set<BigInteger> found = new HashSet<>(startCodes(register));
    Deque<BigInteger> unexplored = new ArrayDeque<>(startCodes(register));
    int inside = Net.ZERO;
    while (!unexplored.isEmpty()) {
      Value code = Value.constant(unexplored.remove(), register.width());
      inside = circuit.or(inside, circuit.equal(register.bits(), code));
      Optional<List<BigInteger>> successors = successors(logic, register.bits(), code);
      if (successors.isEmpty() || found.size() > MOST_STATES) {
        return Net.ONE;
      }
      for (BigInteger next : successors.get()) {
        if (!register.vector().declared() && !named.contains(next)) {
          return Net.ONE;
        } else if (found.add(next)) {
          unexplored.add(next);
        }
      }
    }
    return found.isEmpty() ? Net.ONE : inside;
  }

  /**
   * The codes that can follow one, or nothing if they are too many or too hard to find. With the
   * state fixed, little of the logic is left.
   */
  private static Optional<List<BigInteger>> successors(NetLogic logic, Value bits, Value code) {
    Aig cofactor = new Aig();
    int[] inputs = Aigs.addInputs(cofactor, logic.aig().inputCount());
    for (int input = 0; input < inputs.length; input++) {
      for (int bit = 0; bit < bits.width(); bit++) {
        if (logic.netOfInput(input) == bits.get(bit)) {
          inputs[input] = Aig.notIf(Aig.FALSE, code.get(bit) == Net.ONE);
        }
      }
    }
    int[] next = Aigs.append(logic.aig(), inputs, cofactor);
    Sat4jSolver solver = new Sat4jSolver(cofactor);
    // These always hold, and make the solver give each bit a value.
    Arrays.stream(next).forEach(bit -> solver.require(bit, Aig.not(bit)));
    List<BigInteger> codes = new ArrayList<>();
    while (codes.size() <= MOST_STATES) {
      Verdict verdict = solver.solve(Aig.TRUE, Aig.TRUE, CONFLICT_LIMIT);
      if (verdict != Verdict.SATISFIABLE) {
        return verdict == Verdict.UNSATISFIABLE ? Optional.of(codes) : Optional.empty();
      }
      codes.add(
          Value.generate(next.length, bit -> Net.of(solver.value(next[bit]))).toBigInteger(false));
      solver.require(Arrays.stream(next).map(bit -> Aig.notIf(bit, solver.value(bit))).toArray());
    }
    return Optional.empty();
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
