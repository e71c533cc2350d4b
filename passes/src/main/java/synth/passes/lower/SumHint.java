package synth.passes.lower;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.datapath.SumJournal;
import synth.passes.datapath.TimedAig;

/**
 * Turns the compressor trees of a {@link SumJournal}, and all that they read, into a hint. It also
 * holds the gates of wide prefix graphs: the netlist resembles those, and not a ripple of carries.
 * The same goes for rebuilt networks of exclusive ors.
 */
public final class SumHint {
  private static final int UNSET = -1;

  /** The checker needs no help with an adder, comparator or divider of fewer gates. */
  private static final int LEAST_PREFIX_GATES = 300;

  private final Aig aig;
  private final List<String> sources = new ArrayList<>();
  private final List<SumStructure.Step> steps = new ArrayList<>();

  /** For each node, its literal in the hint. */
  private final int[] literals;

  private int signalCount = 1;

  private SumHint(Aig aig) {
    this.aig = aig;
    literals = new int[aig.nodeCount()];
    Arrays.fill(literals, 1, literals.length, UNSET);
  }

  /**
   * The graph's inputs are the given nets of the netlist.
   *
   * @param prefixGates the gates of the operators whose carries need not ripple
   * @param xorOutputs the nodes at which rebuilt networks of exclusive ors end
   */
  static Optional<SumStructure> of(
      TimedAig gates, BitSet prefixGates, BitSet xorOutputs, Netlist netlist, Value inputs) {
    SumHint hint = new SumHint(gates.aig());
    BitSet copied = wideRuns(prefixGates, gates.aig());
    copied.or(xorOutputs);
    BitSet read = new BitSet();
    hint.mark(IntArrayList.toList(copied.stream().map(Aig::literal)), read);
    List<SumJournal.Entry> needed = new ArrayList<>();
    List<SumJournal.Entry> entries = gates.journal().entries();
    for (int at = entries.size() - 1; at >= 0; at--) {
      SumJournal.Entry entry = entries.get(at);
      if ((entry instanceof SumJournal.Heap heap && !heap.counters().isEmpty())
          || entry
              .results()
              .intStream()
              .anyMatch(bit -> hint.aig.isAnd(Aig.node(bit)) && read.get(Aig.node(bit)))) {
        needed.add(0, entry);
        hint.mark(entry.operands(), read);
      }
    }
    read.stream()
        .filter(hint.aig::isInput)
        .forEach(
            node ->
                hint.addSource(node, sourceName(netlist, inputs.get(hint.aig.inputIndex(node)))));
    for (SumJournal.Entry entry : needed) {
      // The checker keeps the first of two equal signals, so the gates as built come first.
      entry.results().intStream().filter(bit -> copied.get(Aig.node(bit))).forEach(hint::literal);
      hint.add(entry);
    }
    copied.stream().map(Aig::literal).forEach(hint::literal);
    return hint.steps.isEmpty()
        ? Optional.empty()
        : Optional.of(new SumStructure(hint.sources, hint.steps));
  }

  /** The gates that are in use, among those of long runs. */
  private static BitSet wideRuns(BitSet gates, Aig aig) {
    int[] readers = Aigs.fanoutCounts(aig);
    BitSet wide = new BitSet();
    for (int start = gates.nextSetBit(0), end; start >= 0; start = gates.nextSetBit(end)) {
      end = gates.nextClearBit(start);
      if (end - start >= LEAST_PREFIX_GATES) {
        IntStream.range(start, end).filter(node -> readers[node] > 0).forEach(wide::set);
      }
    }
    return wide;
  }

  /** The name by which a hint knows an input, a stored bit or the output of an instance. */
  public static String sourceName(Netlist netlist, int net) {
    String name = netlist.origin(netlist.driverId(net)).name();
    int bit = netlist.bitOf(net);
    if (netlist.driver(net) instanceof Structure.Instance instance) {
      Structure.Instance.PinBit output = instance.outputAt(bit);
      return name
          + "."
          + output.pin().name()
          + (output.pin().width() == 1 ? "" : "[" + output.bit() + "]");
    } else if (netlist.driver(net) instanceof Structure.Input) {
      for (Port port : netlist.ports()) {
        if (bit < port.incoming().width() && port.incoming().get(bit) == net) {
          return port.bitName(bit);
        }
      }
    }
    return name;
  }

  private void mark(IntList roots, BitSet read) {
    IntArrayList stack = new IntArrayList(roots);
    while (!stack.isEmpty()) {
      int node = Aig.node(stack.popInt());
      if (!read.get(node) && aig.isAnd(node)) {
        stack.add(aig.fanin0(node));
        stack.add(aig.fanin1(node));
      }
      read.set(node);
    }
  }

  private void addSource(int node, String name) {
    sources.add(name);
    literals[node] = newSignal();
  }

  private void add(SumJournal.Entry entry) {
    if (entry instanceof SumJournal.Carries chain) {
      int carry = Aig.FALSE;
      for (int bit = 0; bit < chain.results().size(); bit++) {
        int passed = gate(literal(chain.propagate().getInt(bit)), carry);
        carry = Aig.not(gate(Aig.not(literal(chain.generate().getInt(bit))), Aig.not(passed)));
        redefine(chain.results().getInt(bit), carry);
      }
      return;
    }
    SumJournal.Heap heap = (SumJournal.Heap) entry;
    List<List<Integer>> columns =
        heap.columns().stream()
            .map(bits -> bits.intStream().mapToObj(this::literal).toList())
            .toList();
    steps.add(new SumStructure.Heap(columns, heap.counters()));
    BitSet taken = new BitSet();
    heap.operands().forEach(bit -> taken.set(Aig.node(bit)));
    for (int bit : heap.results()) {
      int signal = newSignal();
      if (!taken.get(Aig.node(bit))) {
        taken.set(Aig.node(bit));
        redefine(bit, signal);
      }
    }
  }

  private void redefine(int literal, int signal) {
    if (aig.isAnd(Aig.node(literal))) {
      literals[Aig.node(literal)] = Aig.notIf(signal, Aig.isComplemented(literal));
    }
  }

  /** Copies the gates below a literal that the hint still lacks. */
  private int literal(int root) {
    IntArrayList stack = IntArrayList.of(Aig.node(root));
    while (!stack.isEmpty()) {
      int node = stack.topInt();
      if (literals[node] != UNSET) {
        stack.popInt();
      } else if (literals[Aig.node(aig.fanin0(node))] == UNSET) {
        stack.add(Aig.node(aig.fanin0(node)));
      } else if (literals[Aig.node(aig.fanin1(node))] == UNSET) {
        stack.add(Aig.node(aig.fanin1(node)));
      } else {
        literals[node] =
            gate(Aigs.image(literals, aig.fanin0(node)), Aigs.image(literals, aig.fanin1(node)));
      }
    }
    return Aigs.image(literals, root);
  }

  private int gate(int first, int second) {
    steps.add(new SumStructure.Gate(first, second));
    return newSignal();
  }

  private int newSignal() {
    return Aig.literal(signalCount++, false);
  }
}
