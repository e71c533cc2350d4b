package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.GateReset;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.techmap.netlist.ModuleEditor;
import synth.timing.activity.SimulationModel;
import synth.timing.activity.Waveforms;
import synth.timing.constraints.Constraints;

/**
 * The terms from which the enables of a module can be made. A register's are the XOR of its data
 * and its state, and its {@link HoldConditions}.
 *
 * <p>An X on an enable would stay in the whole group for ever in simulation. So a term may read
 * only what the reset makes known, and the reset opens the gates that it needs to.
 */
final class GatingTerms {
  private static final int MOST_CONDITIONS = 3;
  private static final int MOST_PROOFS = 6;

  /** The literals of a register, and those that may be its hold conditions. */
  private record Register(int state, int data, int changes, IntList candidates) {}

  private final ModuleEditor editor;
  private final Aig aig;
  private final Waveforms waveforms;
  private final GatingPrices prices;
  private final double latestLevel;
  private final Int2ObjectMap<Register> registers = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<long[]> waves = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<ClockSamples> clocks = new Int2ObjectOpenHashMap<>();
  private final BitSet unknown = new BitSet();
  private final IntPredicate isKnown;
  private final ClockDomains domains;
  private final HoldConditions conditions;
  private final int[] levels;
  private final int reset;

  /** Adds the XORs to the editor's graph. */
  GatingTerms(
      ModuleEditor editor,
      SimulationModel model,
      Waveforms waveforms,
      Library library,
      Constraints constraints,
      GatingPrices prices,
      double latestLevel) {
    this.editor = editor;
    this.waveforms = waveforms;
    this.prices = prices;
    this.latestLevel = latestLevel;
    aig = editor.aig;
    Netlist shell = editor.shell;
    IntSet resetNets = new IntOpenHashSet();
    int anyReset = Aig.FALSE;
    for (SimulationModel.Source source : model.sources()) {
      int literal = editor.literal(source.net());
      for (boolean activeLow : new boolean[] {false, true}) {
        if (waveforms.controls().resets().contains(Aig.notIf(source.literal(), activeLow))) {
          resetNets.add(source.net());
          shell.annotate(new GateReset(Value.of(source.net()), activeLow));
          anyReset = aig.or(anyReset, Aig.notIf(literal, activeLow));
        }
      }
    }
    reset = anyReset;
    IntSet watched = IntOpenHashSet.of(Aig.node(reset));
    for (int id = 0; id < shell.cellCount(); id++) {
      for (int net : shell.cell(id).inputs().toArray()) {
        int node = Aig.node(editor.literal(net));
        watched.add(shell.cell(id) instanceof Structure.Instance ? node : 0);
      }
      if (shell.cell(id) instanceof Structure.Register bit) {
        int state = editor.literal(shell.firstNet(id));
        int data = editor.literal(bit.data());
        registers.put(id, new Register(state, data, aig.xor(state, data), new IntArrayList()));
        watched.addAll(
            IntList.of(Aig.node(state), Aig.node(data), Aig.node(editor.literal(bit.clock()))));
      }
    }
    domains = new ClockDomains(editor, library, constraints, model.sources(), resetNets);
    conditions = new HoldConditions(aig);
    for (Register register : registers.values()) {
      register.candidates.addAll(conditions.candidates(register.data, register.changes));
      register.candidates.forEach(literal -> watched.add(Aig.node(literal)));
    }
    levels = Aigs.levels(aig, new int[aig.inputCount()]);
    isKnown = waveforms.controls().knownAfterReset(waveforms.resetCycles());
    findUnknown();
    simulate(watched);
  }

  private void findUnknown() {
    for (int node = 1; node < aig.nodeCount(); node++) {
      unknown.set(
          node,
          aig.isInput(node)
              ? !isKnown.test(editor.netOfInput(aig.inputIndex(node)))
              : unknown.get(Aig.node(aig.fanin0(node))) || unknown.get(Aig.node(aig.fanin1(node))));
    }
  }

  private void simulate(IntSet nodes) {
    int[] windows = IntStream.range(0, waveforms.windowCount()).toArray();
    long[][] inputs =
        waveforms.of(
            IntStream.range(0, aig.inputCount()).map(editor::netOfInput).toArray(), windows);
    nodes.forEach(node -> waves.put(node, new long[windows.length]));
    Simulation simulation = new Simulation(aig);
    for (int window : windows) {
      for (int input = 0; input < inputs.length; input++) {
        simulation.setInput(input, inputs[input][window]);
      }
      simulation.run();
      waves.forEach((node, words) -> words[window] = simulation.value(Aig.literal(node)));
    }
  }

  private long[] wave(int literal) {
    return Arrays.stream(waves.get(Aig.node(literal)))
        .map(word -> word ^ Aig.complementMask(literal))
        .toArray();
  }

  /** The samples for the root of a clock net. */
  ClockSamples clock(int net) {
    int root = domains.rootOf(net);
    return clocks.computeIfAbsent(
        root, first -> new ClockSamples(waveforms, wave(root), clock -> term(reset, clock)));
  }

  /** The cycles of its root in which a clock net ticks. */
  long[] pulses(int net) {
    long[] wave = wave(editor.literal(net));
    // A sample is of the step before an edge.
    Arrays.setAll(wave, window -> wave[window] >>> 1);
    return clock(net).sample(wave);
  }

  /** Not if the only reset acts on it without a clock. */
  boolean needsReset(Structure.Register register) {
    return waveforms.controls().resets().size() > 1
        || (editor.literal(register.clear()) == Aig.FALSE
            && editor.literal(register.preset()) == Aig.FALSE);
  }

  /** The toggles at the pins of the multiplexer that would hold a register. */
  double holdingToggles(int id, ClockSamples clock) {
    Register register = registers.get(id);
    return clock.toggles(wave(register.state)) + clock.toggles(wave(register.data));
  }

  private Term term(int literal, ClockSamples clock) {
    long[] wave = wave(literal);
    return new Term(
        literal, clock.sample(wave), prices.orInput(clock.toggles(wave)), depthShare(literal));
  }

  private double depthShare(int literal) {
    return StrictMath.pow(2, levels[Aig.node(literal)] - latestLevel);
  }

  private boolean isSafe(int literal, int root) {
    return domains.mayRead(literal, root)
        && !unknown.get(Aig.node(literal))
        && depthShare(literal) <= 1;
  }

  /** The enable of a gate as its term, unless a new enable may not read it. */
  List<Term> ofGate(int enableNet, int clockNet) {
    int enable = editor.literal(enableNet);
    return mayEnable(enable, clockNet) ? List.of(of(enable, clockNet)) : List.of();
  }

  boolean mayEnable(int literal, int clockNet) {
    return isSafe(literal, domains.rootOf(clockNet));
  }

  /** Of a literal at a pin of a register or an instance. */
  Term of(int literal, int clockNet) {
    return term(literal, clock(clockNet));
  }

  List<Term> ofRegister(int id) {
    int clockNet = ((Structure.Register) editor.shell.cell(id)).clock();
    int root = domains.rootOf(clockNet);
    ClockSamples clock = clock(clockNet);
    Register register = registers.get(id);
    if (!editor.shell.origin(id).mayRetime()) {
      // Constraints may name its clock pin, or excuse the paths to it.
      return List.of();
    }
    long[] state = wave(register.state);
    long[] data = wave(register.data);
    long[] differs = new long[state.length];
    Arrays.setAll(differs, window -> state[window] ^ data[window]);
    long[] changes = clock.sample(differs);
    List<Term> terms = new ArrayList<>();
    register
        .candidates
        .intStream()
        .filter(literal -> isSafe(literal, root))
        .mapToObj(literal -> term(literal, clock))
        .filter(term -> Arrays.equals(changes, ClockSamples.and(changes, term.cycles())))
        .sorted(Comparator.comparingDouble(term -> clock.rate(term.cycles())))
        .limit(MOST_PROOFS)
        .filter(term -> conditions.isProved(register.changes, term.literal()))
        .limit(MOST_CONDITIONS)
        .forEachOrdered(terms::add);
    if (isSafe(register.changes, root)) {
      double toggles = clock.toggles(differs);
      double price =
          prices.twoWayGate(holdingToggles(id, clock) + toggles) + prices.orInput(toggles);
      terms.add(new Term(register.changes, changes, price, depthShare(register.changes)));
    }
    return terms;
  }
}
