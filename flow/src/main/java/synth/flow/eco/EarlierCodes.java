package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.RequiredCodes;
import synth.ir.annotation.StateMachine;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;
import synth.timing.GateNetwork;

/**
 * Recovers the codes that the earlier module gave the states of a machine. Both machines start from
 * the reset state and take the same input, and each new state is given the earlier code that turns
 * up beside it most often.
 */
final class EarlierCodes {
  /** How many words of random patterns are simulated for each state that is sought. */
  private static final int WORDS = 4;

  private static final int CONFLICT_LIMIT = 1000;

  /** The codes of one state in the specification's registers and in the earlier ones. */
  private record Pair(BigInteger now, BigInteger was) {}

  private final GatePairing pairing;
  private final JointLogic joint;
  private final int[] registers;
  private final int[] earlierRegisters;

  /** The source's codes for each value of the specification's registers. */
  private final Map<BigInteger, List<Value>> states = new LinkedHashMap<>();

  private final Map<BigInteger, BigInteger> found = new LinkedHashMap<>();
  private final SplittableRandom random = new SplittableRandom(1);

  private EarlierCodes(GatePairing pairing, JointLogic joint, StateMachine machine) {
    this.pairing = pairing;
    this.joint = joint;
    GateNetwork fresh = pairing.spec.network;
    Optional<StateEncoding> encoding =
        fresh.annotations(StateEncoding.class).stream()
            .filter(each -> each.machine().equals(machine.name()))
            .findFirst();
    List<String> names =
        encoding.map(StateEncoding::newBits).orElseGet(() -> bitsAsWritten(machine));
    Map<String, Integer> byName = pairing.spec.registers();
    int[] bits =
        IntStream.range(0, names.size())
            .filter(bit -> byName.containsKey(names.get(bit)))
            .toArray();
    registers = Arrays.stream(bits).map(bit -> byName.getOrDefault(names.get(bit), 0)).toArray();
    String signal = Origin.NONE.withName(names.get(0)).signalName();
    earlierRegisters =
        IntStream.range(0, Math.max(names.size(), 2 * machine.states().size()))
            .mapToObj(bit -> signal + "[" + bit + "]")
            .flatMap(bit -> pairing.earlierRegister(bit).stream())
            .mapToInt(Integer::intValue)
            .toArray();
    List<RegisterFate> fates = fresh.annotations(RegisterFate.class);
    BigInteger inversions =
        number(
            registers.length,
            bit -> fates.contains(RegisterFate.inverted(fresh.origin(registers[bit]).id())));
    for (StateMachine.State state : machine.states()) {
      if (state.newCode().width() == names.size()) {
        BigInteger code = number(bits.length, bit -> state.newCode().get(bits[bit]) == Net.ONE);
        states.computeIfAbsent(code.xor(inversions), key -> new ArrayList<>()).add(state.oldCode());
      }
    }
  }

  private static List<String> bitsAsWritten(StateMachine machine) {
    return IntStream.range(0, machine.states().get(0).oldCode().width())
        .mapToObj(bit -> machine.name() + "[" + bit + "]")
        .toList();
  }

  /**
   * If the earlier codes are the specification's but for inverted bits, says so in the pairing and
   * settles those registers. If not, returns the codes.
   */
  static Optional<RequiredCodes> recover(
      GatePairing pairing, JointLogic joint, StateMachine machine, BitSet settled) {
    EarlierCodes codes = new EarlierCodes(pairing, joint, machine);
    if (codes.registers.length == 0 || codes.earlierRegisters.length == 0) {
      return Optional.empty();
    }
    while (codes.found.size() < codes.states.size() && codes.findAnother()) {
      Budget.checkInterrupt();
    }
    return codes.found.isEmpty() || codes.settlePolarities(settled)
        ? Optional.empty()
        : Optional.of(codes.required(machine));
  }

  private boolean findAnother() {
    Map<Pair, Integer> votes = new LinkedHashMap<>();
    for (int word = 0; word < WORDS; word++) {
      simulate(IntList.of(), List.copyOf(found.keySet()), votes);
    }
    // A transition that random input misses needs the solver.
    for (BigInteger from : List.copyOf(found.keySet())) {
      if (votes.isEmpty()) {
        wayOut(from).ifPresent(model -> simulate(model, List.of(from), votes));
      }
    }
    votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .ifPresent(best -> found.put(best.getKey().now, best.getKey().was));
    return !votes.isEmpty();
  }

  /** Takes a step from some states. With none, it starts anywhere, and the reset state wins. */
  private void simulate(IntList model, List<BigInteger> from, Map<Pair, Integer> votes) {
    Simulation simulation = new Simulation(joint.aig);
    simulation.randomize(random);
    simulation.setInputs(model);
    joint.copyStates(simulation);
    List<BigInteger> lanes =
        from.isEmpty()
            ? List.of()
            : random.ints(Long.SIZE, 0, from.size()).mapToObj(from::get).toList();
    for (int bit = 0; bit < registers.length; bit++) {
      joint.set(simulation, pairing.spec.state(registers[bit]), word(lanes, bit));
    }
    List<BigInteger> earlierLanes = lanes.stream().map(found::get).toList();
    for (int bit = 0; bit < earlierRegisters.length; bit++) {
      joint.set(simulation, joint.state(earlierRegisters[bit]), word(earlierLanes, bit));
    }
    simulation.run();
    for (int lane = 0; lane < Long.SIZE; lane++) {
      long mask = 1L << lane;
      IntPredicate isOne = literal -> (simulation.value(literal) & mask) != 0;
      Pair next =
          new Pair(
              number(registers.length, bit -> isOne.test(joint.specifiedNextValue(registers[bit]))),
              number(
                  earlierRegisters.length,
                  bit -> isOne.test(joint.nextValue(earlierRegisters[bit]))));
      if (states.containsKey(next.now)
          && !found.containsKey(next.now)
          && !found.containsValue(next.was)) {
        votes.merge(next, 1, Integer::sum);
      }
    }
  }

  private long word(List<BigInteger> lanes, int bit) {
    long word = lanes.isEmpty() ? random.nextLong() : 0;
    for (int lane = 0; lane < lanes.size(); lane++) {
      word |= lanes.get(lane).testBit(bit) ? 1L << lane : 0;
    }
    return word;
  }

  /** Input that takes the specified machine from a state to one that has no earlier code yet. */
  private Optional<IntList> wayOut(BigInteger from) {
    Aig aig = joint.aig;
    int elsewhere = Aig.TRUE;
    for (BigInteger known : found.keySet()) {
      elsewhere = aig.and(elsewhere, Aig.not(holds(known, joint::specifiedNextValue)));
    }
    int here = holds(from, pairing.spec::state);
    Solver solver = new CircuitSolver(aig);
    return solver.solve(here, elsewhere, CONFLICT_LIMIT) == Verdict.SATISFIABLE
        ? Optional.of(solver.model())
        : Optional.empty();
  }

  private int holds(BigInteger code, IntUnaryOperator ofRegister) {
    return IntStream.range(0, registers.length)
        .map(bit -> Aig.notIf(ofRegister.applyAsInt(registers[bit]), !code.testBit(bit)))
        .reduce(Aig.TRUE, joint.aig::and);
  }

  private boolean settlePolarities(BitSet settled) {
    Map<Integer, Integer> stored = new HashMap<>();
    for (int bit = 0; bit < earlierRegisters.length; bit++) {
      int register = earlierRegisters[bit];
      int earlierBit = bit;
      int own = Arrays.stream(registers).map(pairing::partner).boxed().toList().indexOf(register);
      if (own < 0) {
        return false;
      }
      List<Boolean> inverted =
          found.entrySet().stream()
              .map(pair -> pair.getKey().testBit(own) != pair.getValue().testBit(earlierBit))
              .distinct()
              .toList();
      if (inverted.size() > 1) {
        return false;
      }
      stored.put(register, Aig.notIf(pairing.spec.state(registers[own]), inverted.get(0)));
    }
    pairing.states().putAll(stored);
    stored.keySet().forEach(settled::set);
    return stored.size() == registers.length;
  }

  private RequiredCodes required(StateMachine machine) {
    // One-hot codes are decoded by a single bit, so they must be known for what they are.
    BigInteger mostly =
        number(
            earlierRegisters.length,
            bit ->
                2 * found.values().stream().filter(code -> code.testBit(bit)).count()
                    > found.size());
    BigInteger inversions =
        found.values().stream().allMatch(code -> code.xor(mostly).bitCount() == 1)
            ? mostly
            : BigInteger.ZERO;
    List<StateEncoding.Codes> codes = new ArrayList<>();
    found.forEach(
        (now, was) ->
            states
                .getOrDefault(now, List.of())
                .forEach(
                    source ->
                        codes.add(
                            new StateEncoding.Codes(
                                source,
                                Value.constant(was.xor(inversions), earlierRegisters.length)))));
    return new RequiredCodes(machine.name(), codes);
  }

  private static BigInteger number(int width, IntPredicate isOne) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; bit < width; bit++) {
      number = isOne.test(bit) ? number.setBit(bit) : number;
    }
    return number;
  }
}
