package synth.passes.sequential;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Budget;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sequential.LiveRanges;
import synth.logic.sequential.NextStateRestriction;
import synth.logic.sequential.NextStateRestriction.Restricted;
import synth.logic.sweep.StorageBit;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.UnusedLogic;

/**
 * Removes the holds, clears and resets that only give a register a value which nothing can observe.
 * Each likely control register is tried in turn, and {@link LiveRanges} says in which of its codes
 * the others are dead. The outputs stay the same from every power-up state.
 *
 * @param visitsPerNode the budget: how often each node of the graph may be visited
 */
public record DeadValueRemoval(int visitsPerNode, boolean removesResets)
    implements Pass<LogicModule> {
  /** A module gets the budget of one with this many nodes at least. */
  private static final int LEAST_NODES = 2000;

  /** Fewer gates and resets than this are not worth registers that differ from the source. */
  private static final int LEAST_SAVING = 4;

  @Override
  public LogicModule run(LogicModule module, PassContext context) {
    FlipFlops flipFlops = new FlipFlops(module);
    if (flipFlops.bits.isEmpty() || !module.shell().annotations(DeadValues.class).isEmpty()) {
      return module;
    }
    Budget budget =
        new Budget((long) visitsPerNode * Math.max(LEAST_NODES, module.aig().nodeCount()));
    return new Run(module, flipFlops, budget, context.runs("dead-resets") && removesResets)
        .result();
  }

  /** Every analysis is of the unchanged graph, so that each holds beside the others. */
  private static final class Run {
    private final LogicModule module;
    private final FlipFlops flipFlops;
    private final Budget budget;
    private final boolean removesResets;
    private final int[] readers;
    private final int[] observed;

    /** The bits that always hold what the source says, control bits among them. */
    private final BitSet exact;

    /** The bits that stand for others of the source, whose relation to them must hold always. */
    private final BitSet standIns = new BitSet();

    private final BitSet differing = new BitSet();
    private final BitSet controlling = new BitSet();
    private final BitSet unreset = new BitSet();
    private final Map<Integer, Integer> newData = new LinkedHashMap<>();
    private final List<DeadValues> hints = new ArrayList<>();
    private final Aig target;

    Run(LogicModule module, FlipFlops flipFlops, Budget budget, boolean removesResets) {
      this.module = module;
      this.flipFlops = flipFlops;
      this.budget = budget;
      this.removesResets = removesResets;
      readers = Aigs.fanoutCounts(module.aig());
      observed = flipFlops.otherOutputs();
      target = Aigs.withoutOutputs(module.aig());
      exact = flipFlops.atCrossings();
      Set<String> survivors = new HashSet<>();
      module.shell().annotations(RegisterFate.class).forEach(fate -> survivors.add(fate.other()));
      module.shell().annotations(StateEncoding.class).forEach(it -> survivors.addAll(it.newBits()));
      for (int bit = 0; bit < flipFlops.bits.size(); bit++) {
        exact.set(bit, exact.get(bit) || !flipFlops.origin(bit).mayDifferFromSource());
        standIns.set(bit, !survivors.isEmpty() && survivors.contains(flipFlops.name(bit)));
      }
    }

    LogicModule result() {
      if (exact.cardinality() == flipFlops.bits.size()) {
        return module;
      }
      for (List<Integer> group : ControlRegisters.of(flipFlops, module.aig(), readers)) {
        if (budget.isExhausted()) {
          break;
        }
        List<StorageBit> control = group.stream().map(flipFlops.bits::get).toList();
        if (LiveRanges.canControl(control) && group.stream().allMatch(this::mayControl)) {
          LiveRanges.of(
                  module.aig(), flipFlops.bits, observed, bit -> !exact.get(bit), control, budget)
              .ifPresent(ranges -> exploit(group, ranges));
        }
      }
      return hints.isEmpty() ? module : rebuilt();
    }

    private boolean mayControl(int bit) {
      return !differing.get(bit) && flipFlops.origin(bit).id().kind() == ObjectId.Kind.REGISTER;
    }

    private void exploit(List<Integer> control, LiveRanges ranges) {
      NextStateRestriction restriction = new NextStateRestriction(target, readers, ranges);
      Map<Integer, Integer> data = new LinkedHashMap<>();
      BitSet resets = new BitSet();
      int gates = 0;
      for (int bit = 0; bit < flipFlops.bits.size(); bit++) {
        if (ranges.deadCodes(bit) == 0 || standIns.get(bit)) {
          continue;
        }
        resets.set(bit, removesResets && !unreset.get(bit) && ranges.isResetUnobservable(bit));
        if (!newData.containsKey(bit)) {
          Restricted whileLive = restriction.whileLive(bit, flipFlops.bits.get(bit).data());
          int saved =
              restriction.always(flipFlops.bits.get(bit).data()).gates() - whileLive.gates();
          if (saved > 0) {
            data.put(bit, whileLive.literal());
            gates += saved;
          }
        }
      }
      if (gates + resets.cardinality() >= LEAST_SAVING) {
        BitSet changed = (BitSet) resets.clone();
        data.keySet().forEach(changed::set);
        BitSet reached = ranges.differing(changed);
        hints.add(hint(control, ranges, reached, resets));
        newData.putAll(data);
        unreset.or(resets);
        differing.or(reached);
        control.forEach(controlling::set);
        exact.or(controlling);
      }
    }

    private DeadValues hint(List<Integer> control, LiveRanges ranges, BitSet bits, BitSet resets) {
      record Kind(long codes, boolean lostReset) {}
      Map<Kind, List<String>> names = new LinkedHashMap<>();
      for (int bit : bits.stream().toArray()) {
        Kind kind = new Kind(ranges.deadCodes(bit), resets.get(bit));
        names.computeIfAbsent(kind, absent -> new ArrayList<>()).add(flipFlops.name(bit));
      }
      List<DeadValues.Group> groups = new ArrayList<>();
      names.forEach(
          (kind, registers) -> {
            List<Integer> codes = BitSet.valueOf(new long[] {kind.codes}).stream().boxed().toList();
            groups.add(new DeadValues.Group(List.copyOf(registers), codes, kind.lostReset));
          });
      return new DeadValues(control.stream().map(flipFlops::name).toList(), List.copyOf(groups));
    }

    private LogicModule rebuilt() {
      Netlist shell = module.shell().copy();
      hints.forEach(shell::annotate);
      for (int bit : unreset.stream().toArray()) {
        Structure.Register old = flipFlops.register(bit);
        shell.set(
            flipFlops.cell(bit),
            new Structure.Register(
                old.clock(), old.enable(), old.data(), Net.ZERO, Net.ZERO, old.initial()));
      }
      // The hints hold only while the bits that they name stay what they are.
      protect(shell, differing, Set.of(Protection.NO_MERGE, Protection.NO_REENCODE));
      protect(
          shell,
          controlling,
          Set.of(Protection.NO_MERGE, Protection.NO_REENCODE, Protection.NO_REMOVE));
      int[] outputs = Aigs.outputs(module.aig());
      newData.forEach((bit, literal) -> outputs[flipFlops.dataOutput(bit)] = literal);
      for (int output : outputs) {
        target.addOutput(output);
      }
      return UnusedLogic.remove(new LogicModule(shell, target, module.inputs(), module.outputs()));
    }

    private void protect(Netlist shell, BitSet bits, Set<Protection> protections) {
      for (int bit : bits.stream().toArray()) {
        Origin origin = shell.origin(flipFlops.cell(bit));
        shell.setOrigin(flipFlops.cell(bit), origin.protectedBy(protections));
      }
    }
  }
}
