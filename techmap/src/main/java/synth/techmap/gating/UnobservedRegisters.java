package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Structure.Register;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;
import synth.techmap.netlist.ModuleEditor;

/**
 * Finds the registers that nothing reads while some other register has one value, as data are not
 * read without their valid flag. They need a clock only when that flag is about to be set.
 */
final class UnobservedRegisters {
  /** The nodes that the search may visit. */
  private static final long WORK = 40_000_000;

  /**
   * A register that hides others.
   *
   * @param observes the literal of its data that is 1 if they can be seen in the next cycle
   */
  record Flag(int id, int observes) {}

  private final ModuleEditor editor;
  private final Netlist shell;
  private final Aig aig;

  /** Each literal that the shell reads, followed by one that is 1 whenever it matters. */
  private final IntArrayList reads = new IntArrayList();

  private UnobservedRegisters(ModuleEditor editor, IntUnaryOperator loadCondition) {
    this.editor = editor;
    shell = editor.shell;
    aig = editor.aig;
    for (int id = 0; id < shell.cellCount(); id++) {
      for (int net : shell.cell(id).inputs().toArray()) {
        boolean isData = shell.cell(id) instanceof Register register && net == register.data();
        reads.add(editor.literal(net));
        reads.add(isData ? loadCondition.applyAsInt(id) : Aig.TRUE);
      }
    }
    shell.ports().stream()
        .flatMapToInt(port -> IntStream.of(port.outgoing().toArray()))
        .forEach(net -> reads.addElements(reads.size(), new int[] {editor.literal(net), Aig.TRUE}));
  }

  /**
   * The flag of each hidden register, by its cell.
   *
   * @param registers those that may hide or be hidden; they have one clock
   * @param loadCondition for any register, the enable of its clock gate as a literal
   * @param mayEnable whether an enable may read a literal
   */
  static Int2ObjectMap<Flag> find(
      ModuleEditor editor,
      List<Integer> registers,
      IntUnaryOperator loadCondition,
      IntPredicate mayEnable) {
    return new UnobservedRegisters(editor, loadCondition).search(registers, mayEnable);
  }

  private Int2ObjectMap<Flag> search(List<Integer> registers, IntPredicate mayEnable) {
    int[] fanouts = new int[aig.nodeCount()];
    for (int node = 1; node < fanouts.length; node++) {
      if (aig.isAnd(node)) {
        fanouts[Aig.node(aig.fanin0(node))]++;
        fanouts[Aig.node(aig.fanin1(node))]++;
      }
    }
    for (int at = 1; at < reads.size(); at += 2) {
      fanouts[Aig.node(reads.getInt(at))]++;
    }
    List<Integer> flags =
        registers.stream()
            .filter(id -> mayEnable.test(dataOf(id)))
            .sorted(Comparator.comparingInt(id -> -fanouts[Aig.node(stateOf(id))]))
            .limit(1 + WORK / Math.max(1, registers.size() + aig.nodeCount() / (Long.SIZE / 2)))
            .toList();
    Int2ObjectMap<Flag> found = new Int2ObjectLinkedOpenHashMap<>();
    BitSet hiding = new BitSet();
    for (int first = 0; first < flags.size(); first += Long.SIZE / 2) {
      List<Integer> some = flags.subList(first, Math.min(flags.size(), first + Long.SIZE / 2));
      long[] seen = observed(some);
      for (int run = 0; run < 2 * some.size(); run++) {
        int flag = some.get(run / 2);
        boolean hidesAtOne = run % 2 == 0;
        for (int id :
            mayHide(flag, hidesAtOne) && !found.containsKey(flag)
                ? registers
                : List.<Integer>of()) {
          if (id != flag && !hiding.get(id) && (seen[Aig.node(stateOf(id))] >> run & 1) == 0) {
            found.putIfAbsent(id, new Flag(flag, Aig.notIf(dataOf(flag), hidesAtOne)));
            hiding.set(flag);
          }
        }
      }
    }
    return found;
  }

  /** An asynchronous control must not bring stale data to light. */
  private boolean mayHide(int flag, boolean hidesAtOne) {
    Register register = (Register) shell.cell(flag);
    return editor.literal(hidesAtOne ? register.clear() : register.preset()) == Aig.FALSE;
  }

  /** For each node, the runs in which it has a path to the shell. Each flag is 1 and then 0. */
  private long[] observed(List<Integer> flags) {
    TernarySimulation values = new TernarySimulation(aig);
    for (int index = 0; index < flags.size(); index++) {
      values.set(stateOf(flags.get(index)), 1L << (2 * index), 2L << (2 * index));
    }
    values.run();
    long[] seen = new long[aig.nodeCount()];
    for (int at = 0; at < reads.size(); at += 2) {
      seen[Aig.node(reads.getInt(at))] |= ~values.zeros(reads.getInt(at + 1));
    }
    for (int node = seen.length - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        long passes = seen[node] & ~values.known(Aig.literal(node));
        seen[Aig.node(aig.fanin0(node))] |= passes;
        seen[Aig.node(aig.fanin1(node))] |= passes;
      }
    }
    return seen;
  }

  private int stateOf(int id) {
    return editor.literal(shell.firstNet(id));
  }

  private int dataOf(int id) {
    return editor.literal(((Register) shell.cell(id)).data());
  }
}
