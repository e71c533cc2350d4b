package synth.flow;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.flow.eco.PatchNames;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.reset.UnknownRepair;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.timing.GateNetwork;
import synth.timing.RiseFall;
import synth.timing.analysis.Timer;

/**
 * The passes that follow the patching of a module. They leave the earlier gates alone if they can.
 */
record PatchFlow(Flow flow, PatchNames names) {
  private static final int SWEEPS = 4;

  private static final Set<Protection> FROZEN =
      Set.of(Protection.NO_RESTRUCTURE, Protection.NO_RESIZE, Protection.NO_INVERT);

  /** What may be done to an earlier gate on a path that misses its timing, the least first. */
  private enum Licence {
    NOTHING,
    RESIZE,
    REPLACE
  }

  /** Improves the new gates for the goal, and places the module if wires count. */
  GateNetwork rewire(GateNetwork patched) {
    boolean hasPatch =
        IntStream.range(0, patched.gateCount()).anyMatch(gate -> isNew(patched, gate));
    AnnealingSchedule schedule = AnnealingSchedule.quick(hasPatch ? SWEEPS : 0);
    return around(patched, gate -> Licence.NOTHING, frozen -> flow.rewire(frozen, schedule));
  }

  /** Tunes the patch, and then more and more of the earlier gates, until the slack is enough. */
  GateNetwork closeTiming(GateNetwork patched, double leastSlack) {
    ModuleTarget target = flow.target();
    Candidate best = target.measure(patched);
    for (Licence licence :
        List.of(Licence.NOTHING, Licence.RESIZE, Licence.REPLACE, Licence.REPLACE)) {
      if (best.measured().worstSlack() >= leastSlack) {
        break;
      }
      GateNetwork gates = best.network();
      Timer timer = new Timer(gates.copy(), target.technology().library(), target.constraints());
      Candidate tuned =
          target.measure(
              around(
                  gates,
                  gate -> slackAt(timer, gate) < leastSlack ? licence : Licence.NOTHING,
                  licence == Licence.RESIZE ? flow::tune : flow::repairTiming));
      best = Candidate.bestOf(List.of(best, tuned));
    }
    return best.network();
  }

  private static double slackAt(Timer timer, int gate) {
    GateNetwork network = timer.graph().network();
    return IntStream.range(0, network.outputCount(gate))
        .map(output -> network.output(gate, output))
        .mapToDouble(
            net -> Math.min(timer.slack(net, RiseFall.RISE), timer.slack(net, RiseFall.FALL)))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Runs passes that may change the new gates, and the others as far as each has a licence. */
  private GateNetwork around(
      GateNetwork patched, IntFunction<Licence> licences, UnaryOperator<GateNetwork> passes) {
    GateNetwork open = patched.copy();
    int[] cells = IntStream.range(0, open.gateCount()).filter(open::isCell).toArray();
    for (int gate : cells) {
      Origin origin = open.origin(gate);
      Licence licence = isNew(open, gate) ? Licence.REPLACE : licences.apply(gate);
      if (licence == Licence.REPLACE && isSynthesized(open, gate)) {
        open.setOrigin(gate, origin.renamed(""));
      } else {
        open.setOrigin(
            gate,
            origin.protectedBy(licence == Licence.NOTHING ? FROZEN : Set.of(Protection.NO_INVERT)));
      }
    }
    GateNetwork result = passes.apply(open);
    for (int gate : cells) {
      if (result.isCell(gate)) {
        result.setOrigin(gate, patched.origin(gate));
      }
    }
    return result;
  }

  private boolean isNew(GateNetwork network, int gate) {
    return isSynthesized(network, gate) && !names.isEarlier(network.origin(gate));
  }

  private static boolean isSynthesized(GateNetwork network, int gate) {
    return network.isLogic(gate)
        && network.origin(gate).id().kind() == ObjectId.Kind.LOGIC
        && network.origin(gate).mayRestructure();
  }

  /**
   * Repairs X-pessimism only where a reset no longer clears what it does in the fresh module. The
   * pass would otherwise spend its budget of area once more on logic that has not changed.
   */
  GateNetwork repairUnknowns(GateNetwork patched, GateNetwork fresh, Netlist rtl, boolean isTop) {
    UnknownRepair repair = new UnknownRepair(rtl, isTop, flow.target().gates());
    int unknown = repair.pessimisticEndpoints(patched);
    return unknown > 0 && unknown > repair.pessimisticEndpoints(fresh)
        ? flow.runner().on(patched).pass("repair-unknowns", repair).result()
        : patched;
  }
}
