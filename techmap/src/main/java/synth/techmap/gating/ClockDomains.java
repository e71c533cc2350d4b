package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;
import synth.timing.exceptions.ExceptedPaths;

/**
 * Which clock each signal is synchronous to. A new enable may read only the signals of its own
 * clock: one that changes at any time could pass half a pulse to every register of the group. A
 * register that samples such a signal, or is cleared by one, counts as one itself.
 */
final class ClockDomains {
  /** Of a constant, a reset or an input that is timed against every clock. */
  private static final int ANY = -1;

  private static final int ASYNCHRONOUS = -2;

  private final ModuleEditor editor;
  private final Netlist shell;
  private final Library library;
  private final ExceptedPaths excepted;

  /** The names of the clocks that constraints put on inputs, by their literals. */
  private final Map<Integer, List<String>> clocks = new LinkedHashMap<>();

  private final Int2IntMap inputDomains = new Int2IntOpenHashMap();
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
    excepted = new ExceptedPaths(constraints);
    findClocks(constraints, sources);
    inputDomains.defaultReturnValue(ASYNCHRONOUS);
    findTimedInputs(constraints, sources);
    resets.forEach(net -> inputDomains.put(net, ANY));
    int[] plain = propagate(this::domainOf);
    domains = propagate(net -> mayBeMetastable(net, plain) ? ASYNCHRONOUS : domainOf(net));
  }

  private boolean mayBeMetastable(int net, int[] plain) {
    return shell.driver(net) instanceof Structure.Register register
        && (excepted.endAt(shell.origin(shell.driverId(net)))
            || IntStream.of(register.data(), register.clear(), register.preset())
                .anyMatch(pin -> !fits(plain, editor.literal(pin), rootOf(register.clock()))));
  }

  private void findClocks(Constraints constraints, List<Source> sources) {
    Map<Target, List<String>> bySource = new HashMap<>();
    for (Clock clock : constraints.clocks()) {
      for (Target source : clock.sources()) {
        bySource.computeIfAbsent(source, first -> new ArrayList<>()).add(clock.name());
      }
    }
    for (Source source : sources) {
      List<String> names = namedBy(bySource, source);
      if (!names.isEmpty()) {
        clocks.put(editor.literal(source.net()), names);
      }
    }
  }

  /** What is listed under a bit of a port, or under the whole port. */
  private static <T> List<T> namedBy(Map<Target, List<T>> byTarget, Source source) {
    return targetsOf(source).stream()
        .flatMap(target -> byTarget.getOrDefault(target, List.of()).stream())
        .toList();
  }

  private static List<Target> targetsOf(Source source) {
    return List.of(
        Target.port(source.name()), Target.port(Origin.NONE.renamed(source.name()).signalName()));
  }

  /**
   * Under SDC clocks those with an input delay and no false path. Without any, all but those that a
   * flip-flop samples directly, as the first of a synchroniser does.
   */
  private void findTimedInputs(Constraints constraints, List<Source> sources) {
    Map<Target, List<String>> launching = new HashMap<>();
    for (PortDelay delay : constraints.all(PortDelay.class)) {
      for (Target port : delay.input() ? delay.targets() : List.<Target>of()) {
        launching.computeIfAbsent(port, first -> new ArrayList<>()).add(delay.clock());
      }
    }
    Set<Target> named = new HashSet<>(constraints.marked(Mark.Kind.EXCEPTED_OUTSIDE));
    constraints.all(PathException.class).forEach(each -> named.addAll(each.targets()));
    IntSet sampled = new IntOpenHashSet();
    for (Cell cell : shell.cells()) {
      if (cell instanceof Structure.Register register) {
        sampled.add(Aig.node(editor.literal(register.data())));
      }
    }
    for (Source source : sources) {
      List<String> launches = namedBy(launching, source);
      if (shell.driver(source.net()) instanceof Structure.Input
          && targetsOf(source).stream().noneMatch(named::contains)
          && (constraints.clocks().isEmpty()
              ? !sampled.contains(Aig.node(editor.literal(source.net())))
              : !launches.isEmpty())) {
        inputDomains.put(source.net(), domainOfInput(launches));
      }
    }
  }

  /** That of the clocks against which it is timed, if they are all or one. */
  private int domainOfInput(List<String> launches) {
    List<Integer> timed =
        clocks.keySet().stream().filter(root -> areTimed(launches, root)).toList();
    return timed.size() == clocks.size() ? ANY : timed.size() == 1 ? timed.get(0) : ASYNCHRONOUS;
  }

  /** Whether the paths from each of some clocks are timed against a clock of a root. */
  private boolean areTimed(List<String> launches, int root) {
    List<String> captures = clocksAt(root);
    return launches.stream()
        .allMatch(launch -> captures.stream().anyMatch(capture -> !excepted.join(launch, capture)));
  }

  private List<String> clocksAt(int root) {
    return clocks.getOrDefault(Aig.regular(root), List.of());
  }

  private int domainOf(int net) {
    if (shell.driver(net) instanceof Structure.Register register) {
      int root = rootOf(register.clock());
      return excepted.startAt(shell.origin(shell.driverId(net))) || !areTimed(clocksAt(root), root)
          ? ASYNCHRONOUS
          : root;
    }
    return inputDomains.get(net);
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
