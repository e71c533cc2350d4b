package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.logic.aig.Aig;
import synth.techmap.netlist.ModuleEditor;
import synth.timing.activity.SimulationModel.Source;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * Which clock each signal is synchronous to. A new enable may read only the signals of its own
 * clock: one that changes at any time could pass half a pulse to every register of the group. A
 * register that samples such a signal may be metastable, and so counts as one itself.
 */
final class ClockDomains {
  /** Of a constant, a reset or a timed input, which any clock may read. */
  private static final int ANY = -1;

  private static final int ASYNCHRONOUS = -2;

  private final ModuleEditor editor;
  private final Netlist shell;
  private final Library library;
  private final IntSet timedInputs = new IntOpenHashSet();
  private final int[] domains;

  /** The resets are nets among the sources. */
  ClockDomains(
      ModuleEditor editor,
      Library library,
      Constraints constraints,
      List<Source> sources,
      IntSet resets) {
    this.editor = editor;
    this.library = library;
    shell = editor.shell;
    findTimedInputs(constraints, sources);
    timedInputs.addAll(resets);
    int[] plain = propagate(this::domainOf);
    domains =
        propagate(
            net ->
                shell.driver(net) instanceof Structure.Register register
                        && !fits(plain, editor.literal(register.data()), rootOf(register.clock()))
                    ? ASYNCHRONOUS
                    : domainOf(net));
  }

  /**
   * Under SDC clocks those with an input delay and no false path. Without any, all but those that a
   * flip-flop samples directly, as the first of a synchroniser does.
   */
  private void findTimedInputs(Constraints constraints, List<Source> sources) {
    Set<Target> timed = new HashSet<>();
    constraints.all(PortDelay.class).stream()
        .filter(PortDelay::input)
        .forEach(delay -> timed.addAll(delay.targets()));
    Set<Target> excepted = new HashSet<>();
    constraints.all(PathException.class).forEach(each -> excepted.addAll(each.targets()));
    IntSet sampled = new IntOpenHashSet();
    for (Cell cell : shell.cells()) {
      if (cell instanceof Structure.Register register) {
        sampled.add(Aig.node(editor.literal(register.data())));
      }
    }
    for (Source source : sources) {
      List<Target> names =
          List.of(
              Target.port(source.name()),
              Target.port(Origin.NONE.renamed(source.name()).signalName()));
      if (shell.driver(source.net()) instanceof Structure.Input
          && names.stream().noneMatch(excepted::contains)
          && (constraints.clocks().isEmpty()
              ? !sampled.contains(Aig.node(editor.literal(source.net())))
              : names.stream().anyMatch(timed::contains))) {
        timedInputs.add(source.net());
      }
    }
  }

  private int domainOf(int net) {
    if (shell.driver(net) instanceof Structure.Register register) {
      return rootOf(register.clock());
    }
    return timedInputs.contains(net) ? ANY : ASYNCHRONOUS;
  }

  private int[] propagate(IntUnaryOperator ofNet) {
    Aig aig = editor.aig;
    int[] found = new int[aig.nodeCount()];
    Arrays.fill(found, ANY);
    for (int node = 1; node < found.length; node++) {
      if (aig.isInput(node)) {
        found[node] = ofNet.applyAsInt(editor.netOfInput(aig.inputIndex(node)));
      } else {
        int first = found[Aig.node(aig.fanin0(node))];
        int second = found[Aig.node(aig.fanin1(node))];
        found[node] =
            first == ANY ? second : second == ANY || second == first ? first : ASYNCHRONOUS;
      }
    }
    return found;
  }

  /** The literal of the clock from which a net comes through any clock gates. */
  int rootOf(int clockNet) {
    int literal = editor.literal(clockNet);
    for (int steps = 0; steps < shell.cellCount(); steps++) {
      if (Aig.isComplemented(literal)
          || !editor.aig.isInput(Aig.node(literal))
          || !(shell.driver(editor.netOfInput(editor.aig.inputIndex(Aig.node(literal))))
              instanceof Structure.Instance gate)) {
        break;
      }
      LibraryCell cell = library.cell(gate.module()).orElse(null);
      Pin clock =
          cell == null
              ? null
              : cell.inputs().stream()
                  .filter(pin -> pin.role() == Pin.Role.GATE_CLOCK)
                  .findFirst()
                  .orElse(null);
      if (cell == null || clock == null) {
        break;
      }
      literal = editor.literal(CellBehaviour.inputsOf(gate, cell)[clock.index()]);
    }
    return literal;
  }

  /** Whether an enable on a root clock may read a literal. */
  boolean mayRead(int literal, int root) {
    return fits(domains, literal, root);
  }

  private static boolean fits(int[] domains, int literal, int root) {
    return domains[Aig.node(literal)] == ANY || domains[Aig.node(literal)] == root;
  }
}
