package synth.logic.resub;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.logic.aig.NodeSet;
import synth.logic.edit.AigEditor;
import synth.logic.edit.EditableAig;
import synth.logic.edit.Move;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;

/**
 * Simulation-guided resubstitution with don't-cares. Simulating the whole network suggests how to
 * re-express a gate wherever it is observed, and SAT proves the best suggestion or refutes it with
 * a pattern that guides later ones. Removing a redundant gate or wire is the simplest case.
 */
public final class GuidedResubstitution implements Move {
  /**
   * How far to look.
   *
   * @param fanoutWindow how many gates beyond the root are searched for don't-cares
   * @param gates the most new gates in a replacement
   * @param words the length of a simulation signature, at 64 patterns a word
   */
  public record Options(int divisors, int fanoutWindow, int gates, int words, int conflictLimit) {
    public static final Options QUICK =
        new Options(
            /* divisors= */ 40,
            /* fanoutWindow= */ 12,
            /* gates= */ 1,
            /* words= */ 8,
            /* conflictLimit= */ 20);
    public static final Options THOROUGH =
        new Options(
            /* divisors= */ 80,
            /* fanoutWindow= */ 30,
            /* gates= */ 2,
            /* words= */ 8,
            /* conflictLimit= */ 40);
  }

  private static final int MAX_BINATES = 32;
  private static final int MAX_READERS_SCANNED = 32;
  private static final int WORK_PER_CONFLICT_ALLOWED = 5;
  private static final int WORK_PER_GATE_SAVED = 1000;
  private static final int UPDATES_PER_WORK = 8;

  private final EditableAig network;
  private final Options options;
  private final SimulationSignatures signatures;
  private final FanoutWindow fanoutWindow;
  private final Solver solver;
  private final DivisorTable divisors = new DivisorTable();
  private final Resynthesis resynthesis;
  private final NodeSet nearby = new NodeSet();
  private final IntArrayList miterGates = new IntArrayList();
  private final long[] care;

  /** The creation stamp of the last gate for which the solver gave up. */
  private int tooHard;

  private int fewestGates;

  /**
   * The work of proving and simulating, which can be long in deep logic, may not outrun this. It
   * grows with each gate seen and each one saved.
   */
  private long allowance = WORK_PER_GATE_SAVED * 50L;

  public GuidedResubstitution(EditableAig network, Options options) {
    this.network = network;
    this.options = options;
    fewestGates = network.gateCount();
    signatures = new SimulationSignatures(network, options.words());
    fanoutWindow = new FanoutWindow(network, options.fanoutWindow());
    solver = new CircuitSolver(network);
    resynthesis = new Resynthesis(divisors, signatures.words(), options.gates(), MAX_BINATES);
    care = new long[signatures.words()];
  }

  @Override
  public void propose(AigEditor editor) {
    int root = editor.root();
    allowance += (long) WORK_PER_GATE_SAVED * Math.max(0, fewestGates - network.gateCount());
    fewestGates = Math.min(fewestGates, network.gateCount());
    allowance += (long) WORK_PER_CONFLICT_ALLOWED * options.conflictLimit();
    if (network.creationStamp(root) == tooHard
        || solver.work() + signatures.updates() / UPDATES_PER_WORK > allowance) {
      return;
    }
    fanoutWindow.collect(root);
    fanoutWindow.findCare(signatures, care);
    collectNearby(editor);
    long[] table = signatures.table();
    divisors.clear(table);
    for (int index = 0; index < nearby.size(); index++) {
      int node = nearby.get(index);
      if (editor.isEarlyEnough(node)) {
        divisors.add(node, signatures.offset(node));
      }
    }
    resynthesis.clear();
    int offset = signatures.offset(root);
    for (int word = 0; word < care.length; word++) {
      resynthesis.specify(word, table[offset + word], care[word]);
    }
    resynthesis.propose(editor);
  }

  @Override
  public boolean confirm(AigEditor editor) {
    if (!signatures.isExhaustive() && !prove(editor)) {
      return false;
    }
    for (int index = 1; index < fanoutWindow.members().size(); index++) {
      network.revise(fanoutWindow.members().get(index));
    }
    return true;
  }

  private boolean prove(AigEditor editor) {
    int root = Aig.literal(editor.root(), false);
    int candidate = editor.buildBest();
    miterGates.add(candidate);
    int observed = fanoutWindow.buildCare(this::addMiterGate);
    Verdict verdict = Verdict.UNSATISFIABLE;
    for (int phase = 0; phase < 2 && verdict == Verdict.UNSATISFIABLE; phase++) {
      int differs = addMiterGate(root ^ phase, Aig.not(candidate) ^ phase);
      verdict = solver.solve(differs, observed, options.conflictLimit());
    }
    if (verdict == Verdict.SATISFIABLE) {
      signatures.addPattern(solver.model());
    } else if (verdict == Verdict.UNDECIDED) {
      tooHard = network.creationStamp(editor.root());
    }

    while (!miterGates.isEmpty()) {
      network.discardIfUnused(Aig.node(miterGates.popInt()));
    }
    return verdict == Verdict.UNSATISFIABLE;
  }

  private int addMiterGate(int first, int second) {
    miterGates.add(network.and(first, second));
    return miterGates.topInt();
  }

  /**
   * Takes what the root and its fanout window read, nearest first, and then other readers of that.
   */
  private void collectNearby(AigEditor editor) {
    nearby.clear();
    NodeSet members = fanoutWindow.members();
    for (int index = 0; index < members.size() && nearby.size() < options.divisors() / 6; index++) {
      addFanins(editor, members.get(index));
    }
    for (int index = 0; index < nearby.size() && nearby.size() < options.divisors() / 2; index++) {
      if (network.isAnd(nearby.get(index))) {
        addFanins(editor, nearby.get(index));
      }
    }
    addReaders(editor, /* enclosed= */ true);
    addReaders(editor, /* enclosed= */ false);
  }

  private void addFanins(AigEditor editor, int gate) {
    for (int edge = EditableAig.faninEdge(gate); edge < EditableAig.faninEdge(gate + 1); edge++) {
      if (editor.isUsable(Aig.node(network.fanin(edge)))) {
        nearby.add(Aig.node(network.fanin(edge)));
      }
    }
  }

  private void addReaders(AigEditor editor, boolean enclosed) {
    for (int index = 0; index < nearby.size() && nearby.size() < options.divisors(); index++) {
      int edge = network.firstEdge(nearby.get(index));
      for (int scanned = 0;
          edge != EditableAig.NO_EDGE && scanned < MAX_READERS_SCANNED;
          scanned++) {
        int reader = EditableAig.readerOf(edge);
        if (nearby.contains(Aig.node(network.fanin(EditableAig.sibling(edge))))) {
          if (reader != editor.root() && nearby.add(reader)) {
            editor.refreshLevel(reader);
          }
        } else if (!enclosed && network.isAnd(reader) && editor.isUsable(reader)) {
          nearby.add(reader);
        }
        edge = network.nextEdge(edge);
      }
    }
  }
}
