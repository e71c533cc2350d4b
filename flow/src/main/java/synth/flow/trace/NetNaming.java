package synth.flow.trace;

import static synth.flow.trace.SignatureMatch.NONE;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;
import synth.timing.GateNetwork;

/**
 * Names the nets of a mapped module after the RTL signals that they equal. Simulation proposes each
 * pair and SAT must prove it; a proved net then stands for its signal in later proofs, which keeps
 * them local. The proofs share a budget, and a net that it does not reach stays unnamed.
 */
public final class NetNaming {
  private static final int CONFLICT_LIMIT = 200;

  /** Past a pair that could not be decided, only an easy proof has a chance. */
  private static final int DOUBTFUL_CONFLICT_LIMIT = 10;

  /** The solver's assignments for each gate, and the gates that a small module counts as more. */
  private static final int WORK_PER_GATE = 80;

  private static final int BONUS_GATES = 2000;

  private final SignatureMatch match;
  private final GateLogic gates;
  private final GateNetwork network;
  private final Solver solver;
  private final Budget budget;
  private final IntUnaryOperator candidates;

  /** The literal of each net, which is the RTL's own once the two are proved equal. */
  private final int[] images;

  private final BitSet doubtful = new BitSet();

  /** The first net that has each literal. */
  private final Int2IntMap nets = new Int2IntOpenHashMap();

  private NetNaming(SignatureMatch match, List<SignalName> signals) {
    this.match = match;
    gates = match.gates();
    network = gates.network();
    solver = new CircuitSolver(match.aig());
    budget = new Budget((long) WORK_PER_GATE * (gates.order().length + BONUS_GATES));
    BitSet named = new BitSet();
    for (SignalName signal : signals) {
      for (int net : signal.value().toArray()) {
        named.set(Aig.node(match.rtl().literal(net)));
      }
    }
    candidates = match.among(node -> match.aig().isAnd(node) && (named.get(node) || isInSum(node)));
    images = new int[network.netCount()];
    Arrays.setAll(images, gates::literal);
    nets.defaultReturnValue(Net.X);
  }

  /** The same cells and nets as {@code mapped}, with more names. Its RTL is {@code rtl}. */
  public static Netlist run(Netlist rtl, Netlist mapped, Library library) {
    List<SignalName> signals = rtl.annotations(SignalName.class);
    NetNaming naming = new NetNaming(new SignatureMatch(rtl, mapped, library), signals);
    naming.prove();
    return naming.annotate(mapped, signals);
  }

  /** The carries that survive have no names, but with them proved each sum bit is easy. */
  private boolean isInSum(int node) {
    int owner = match.rtl().owner(node);
    return owner != RtlLogic.NONE
        && match.rtl().netlist().cell(owner) instanceof Operator.Arithmetic;
  }

  private void prove() {
    for (int net = Net.Z + 1; net < images.length; net++) {
      if (!gates.isSynthesized(network.driver(net))) {
        nets.putIfAbsent(images[net], net);
      }
    }
    BitSet rebuilt = new BitSet();
    for (int gate : gates.order()) {
      boolean isDoubtful = false;
      boolean readsRebuilt = false;
      for (int net : network.inputs(gate)) {
        isDoubtful |= doubtful.get(net);
        readsRebuilt |= rebuilt.get(net);
      }
      if (readsRebuilt) {
        gates.build(gate, images);
      }
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        doubtful.set(net, isDoubtful);
        if (network.inputCount(gate) > 1) {
          prove(net);
        }
        rebuilt.set(net, images[net] != gates.literal(net));
        nets.putIfAbsent(images[net], net);
      }
    }
  }

  private void prove(int net) {
    int signal = candidates.applyAsInt(gates.literal(net));
    if (signal == NONE || signal == images[net] || budget.isExhausted()) {
      return;
    }
    long workBefore = solver.work();
    Verdict verdict =
        solver.differ(
            images[net], signal, doubtful.get(net) ? DOUBTFUL_CONFLICT_LIMIT : CONFLICT_LIMIT);
    budget.spend(solver.work() - workBefore);
    if (verdict == Verdict.UNSATISFIABLE) {
      images[net] = signal;
      doubtful.clear(net);
    } else if (verdict != Verdict.SATISFIABLE) {
      doubtful.set(net);
    }
  }

  /** Fills in the bits that had lost their nets, and names the complements that have no name. */
  private Netlist annotate(Netlist mapped, List<SignalName> signals) {
    Map<String, SignalName> inRtl = new LinkedHashMap<>();
    signals.forEach(signal -> inRtl.put(signal.name(), signal));
    Set<String> complementNames = new HashSet<>();
    signals.forEach(signal -> complementNames.add(SignalName.complementOf(signal.name())));
    complementNames.removeAll(inRtl.keySet());
    Netlist result = mapped.copy();
    result.removeAnnotations(SignalName.class);
    BitSet named = new BitSet();
    Set<String> taken = new HashSet<>();
    mapped.ports().forEach(port -> taken.add(port.name()));
    for (SignalName signal : mapped.annotations(SignalName.class)) {
      if (complementNames.contains(signal.name())) {
        continue;
      }
      SignalName filled = fill(signal, inRtl.get(signal.name()));
      result.annotate(filled);
      taken.add(signal.name());
      for (int net : filled.value().toArray()) {
        named.set(net);
      }
    }
    for (SignalName signal : signals) {
      Value complements =
          signal.value().map(net -> netOf(net, true)).map(net -> named.get(net) ? Net.X : net);
      if (!complements.isConstant() && taken.add(SignalName.complementOf(signal.name()))) {
        result.annotate(
            new SignalName(SignalName.complementOf(signal.name()), signal.range(), complements));
      }
    }
    return result;
  }

  private SignalName fill(SignalName signal, @Nullable SignalName inRtl) {
    Value now = signal.value();
    if (inRtl == null || inRtl.value().width() != now.width()) {
      return signal;
    }
    return new SignalName(
        signal.name(),
        signal.range(),
        Value.generate(
            now.width(),
            bit -> now.get(bit) == Net.X ? netOf(inRtl.value().get(bit), false) : now.get(bit)));
  }

  /** The net that equals a net of the RTL, or its complement; X if none does. */
  private int netOf(int rtlNet, boolean complemented) {
    int literal = match.rtl().literal(rtlNet);
    return Aig.node(literal) == 0 ? Net.X : nets.get(Aig.notIf(literal, complemented));
  }
}
