package synth.passes.fsm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Spelling;
import synth.ir.Circuit;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;
import synth.passes.fsm.InputFunctions.Demand;
import synth.passes.infer.analysis.Cofactors;

/**
 * Reads a machine's table off its logic, by holding the flip-flops at each code in turn and
 * following the codes that come next. The coding style plays no part.
 */
final class Extraction {
  private static final int MOST_STATES = 1024;

  /** Exploring takes time in the square of the states, which only a declared machine is worth. */
  private static final int MOST_UNDECLARED_STATES = 256;

  private static final int MOST_BITS_WITHOUT_NAMES = 8;

  private final Circuit circuit;
  private final StateVector.Options options;
  private final StateRegister register;
  private final ControlRegion region;
  private final InputFunctions functions;
  private final Map<BigInteger, State> byCode = new LinkedHashMap<>();
  private final List<State> found = new ArrayList<>();

  /** The next state while the first reset is not active. */
  private final Value running;

  private final Map<BigInteger, String> labels;

  private int explored;

  private Extraction(Circuit circuit, StateRegister register, ControlRegion region, BitSet leaves) {
    this.circuit = circuit;
    this.register = register;
    this.region = region;
    options = register.vector().options();
    functions = new InputFunctions(circuit.netlist(), leaves);
    // The first reset stands outside the table; any other is also an ordinary input.
    labels = register.labels(circuit.netlist());
    running =
        register.resets().isEmpty()
            ? register.next()
            : new Cofactors(circuit)
                .with(register.resets().get(0).net(), false)
                .of(register.next());
  }

  /** Adds logic to the circuit, whose first {@code cellCount} cells must be compact. */
  static StateTable run(Circuit circuit, int cellCount, StateVector vector) {
    StateRegister register = StateRegister.of(vector, circuit);
    ControlRegion region = ControlRegion.of(circuit.netlist(), cellCount, register.bits());
    try {
      return new Extraction(circuit, register, region, new BitSet()).run();
    } catch (NodeLimitException tooLarge) {
      // Treating all logic that is independent of the state as inputs only hides how they are
      // related.
      BitSet leaves = new BitSet();
      leaves.set(0, circuit.netlist().firstNet(cellCount - 1));
      leaves.andNot(region.dependent());
      try {
        return new Extraction(circuit, register, region, leaves).run();
      } catch (NodeLimitException stillTooLarge) {
        throw new NotExtractableException("its transition conditions are too complex");
      }
    }
  }

  private StateTable run() {
    for (StateVector.State named : register.vector().states()) {
      add(register.codeOf(named.code()), named.name());
    }
    List<State> roots = new ArrayList<>();
    register.resets().forEach(reset -> roots.add(stateOf(reset.code())));
    options.initial().forEach(name -> roots.add(named(name)));
    boolean startsAnywhere = roots.isEmpty();
    if (startsAnywhere && found.isEmpty()) {
      addEveryCode();
    }
    for (String name : options.preserved()) {
      named(name).preserved = true;
      roots.add(named(name));
    }
    exploreFound();
    List<State> states = new ArrayList<>(found);
    State unusedCodes = options.reachable() ? null : unusedCodes(states);
    if (options.reachable() && !startsAnywhere) {
      states.retainAll(reachableFrom(roots));
    }
    if (unusedCodes == null && register.resets().isEmpty()) {
      // With no reset, the machine must find its way in from whatever code it powers up in.
      unusedCodes = roots.isEmpty() ? states.get(0) : roots.get(0);
    }
    Set<State> kept = Set.copyOf(states);
    List<State> removed =
        found.stream()
            .filter(state -> !kept.contains(state) && !state.isFree() && options.reachable())
            .toList();
    int resetting = resetting();
    return new StateTable(
        register,
        region,
        functions.bdd(),
        functions.variableNets(),
        resetting,
        states,
        unusedCodes,
        removed);
  }

  private int resetting() {
    return register.resets().stream()
        .filter(reset -> !reset.asynchronous())
        .mapToInt(reset -> functions.demand(reset.net()).one())
        .reduce(Bdd.FALSE, functions.bdd()::or);
  }

  private void addEveryCode() {
    if (register.width() > MOST_BITS_WITHOUT_NAMES) {
      throw new NotExtractableException("it has neither a reset nor named states");
    }
    for (int code = 0; code < 1 << register.width(); code++) {
      stateOf(BigInteger.valueOf(code));
    }
  }

  /**
   * What the source does in an unused code, such as recovering. If it stays among unused codes, so
   * does the result. Any states that it leads through are added to {@code states}.
   */
  private @Nullable State unusedCodes(List<State> states) {
    BigInteger code = BigInteger.ZERO;
    while (byCode.containsKey(code)) {
      code = code.add(BigInteger.ONE);
    }
    if (code.bitLength() > register.width()) {
      return null;
    }
    State unusedCodes = add(code, "others");
    exploreFound();
    if (unusedCodes.isFree()) {
      return null;
    }
    found.stream().skip(states.size() + 1L).forEach(states::add);
    return unusedCodes;
  }

  private State named(String name) {
    List<String> names = found.stream().map(state -> state.name).toList();
    return found.stream()
        .filter(state -> state.name.equals(name))
        .findFirst()
        .or(() -> found.stream().filter(state -> state.name.equalsIgnoreCase(name)).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    register.vector().location(),
                    "unknown-state",
                    "'"
                        + register.vector().name()
                        + "' has no state named '"
                        + name
                        + "'"
                        + Spelling.suggestion(name, names)));
  }

  private State stateOf(BigInteger code) {
    return add(code, labels.getOrDefault(code, "s" + Value.constant(code, register.width())));
  }

  private State add(BigInteger code, String name) {
    return byCode.computeIfAbsent(
        code,
        first -> {
          int most = register.vector().declared() ? MOST_STATES : MOST_UNDECLARED_STATES;
          if (found.size() == most) {
            throw new NotExtractableException("it has more than " + most + " states");
          }
          found.add(new State(name, code));
          return found.get(found.size() - 1);
        });
  }

  private void exploreFound() {
    for (; explored < found.size(); explored++) {
      explore(found.get(explored));
    }
  }

  private void explore(State state) {
    Cofactors inState = new Cofactors(circuit).with(register.bits(), state.code);
    Demand[] outputs = demands(inState.of(region.outputs()));
    state.ones = Arrays.stream(outputs).mapToInt(Demand::one).toArray();
    state.zeros = Arrays.stream(outputs).mapToInt(Demand::zero).toArray();
    state.datapath = inState.of(region.datapath());
    Demand[] next = demands(inState.of(running));
    int specified = Bdd.FALSE;
    for (Demand bit : next) {
      specified = functions.bdd().or(specified, functions.bdd().or(bit.one(), bit.zero()));
    }
    addTransitions(state, next, 0, BigInteger.ZERO, specified);
  }

  private Demand[] demands(Value nets) {
    return Arrays.stream(nets.toArray()).mapToObj(functions::demand).toArray(Demand[]::new);
  }

  private void addTransitions(State from, Demand[] next, int bit, BigInteger code, int condition) {
    if (condition == Bdd.FALSE) {
      return;
    } else if (bit == next.length) {
      from.transitions.add(new State.Transition(condition, stateOf(code)));
      return;
    }
    addTransitions(
        from, next, bit + 1, code, functions.bdd().and(condition, Bdd.not(next[bit].one())));
    addTransitions(
        from, next, bit + 1, code.setBit(bit), functions.bdd().and(condition, next[bit].one()));
  }

  private Set<State> reachableFrom(List<State> roots) {
    Graph<State, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    Graphs.addAllVertices(graph, found);
    found.forEach(from -> from.transitions.forEach(step -> graph.addEdge(from, step.target())));
    Set<State> reached = new HashSet<>();
    new BreadthFirstIterator<>(graph, roots).forEachRemaining(reached::add);
    return reached;
  }
}
