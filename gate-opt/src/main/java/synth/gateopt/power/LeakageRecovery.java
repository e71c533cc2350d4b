package synth.gateopt.power;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.gateopt.network.Technology;
import synth.gateopt.tune.edit.DontTouch;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.liberty.LibraryCell;
import synth.passes.Objective;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Gives gates the threshold that leaks least, as far as their slack allows. Each round spends a
 * share of the slack along every path, by an estimate; the timer then has the last word. Without a
 * clock, slack is what a path lacks of the longest.
 */
public final class LeakageRecovery {
  /** Small shares first, so that the gates at the start of a path do not take all of its slack. */
  private static final double[] SHARES = {0.25, 0.5, 0.75, 1, 1};

  /** A slower gate also has a slower edge, which delays its readers. */
  private static final double SLEW_ALLOWANCE = 1.3;

  private final Technology technology;
  private final GateNetwork network;
  private final Timer timer;
  private final DontTouch dontTouch;
  private final double leastSlack;
  private final Map<LibraryCell, List<LibraryCell>> variants = new HashMap<>();

  private LeakageRecovery(
      GateNetwork network, Technology technology, Constraints constraints, Objective objective) {
    this.technology = technology;
    this.network = network;
    timer = new Timer(network, technology.library(), constraints);
    dontTouch = new DontTouch(timer, technology.library());
    leastSlack =
        objective.constrained()
            ? Objective.safetyMargin(timer.longestPath())
            : objective.isTimed() ? timer.worstSlack() : Double.NEGATIVE_INFINITY;
  }

  public static GateNetwork run(
      GateNetwork tuned, Technology technology, Constraints constraints, Objective objective) {
    LeakageRecovery recovery =
        new LeakageRecovery(tuned.copy(), technology, constraints, objective);
    for (double share : SHARES) {
      recovery.round(share);
    }
    return recovery.network;
  }

  private void round(double share) {
    double before = Math.min(leastSlack, timer.worstSlack());
    Int2ObjectMap<LibraryCell> former = swap(share);
    while (!former.isEmpty()) {
      timer.update();
      int[] late =
          former
              .keySet()
              .intStream()
              .filter(gate -> timer.slackAround(gate) < leastSlack)
              .toArray();
      if (late.length == 0 && timer.worstSlack() >= before) {
        return;
      }
      for (int gate : late.length > 0 ? late : former.keySet().toIntArray()) {
        network.setCell(gate, former.remove(gate), network.inputs(gate));
      }
      if (former.isEmpty()) {
        timer.update();
      }
    }
  }

  /** Returns the cell that each changed gate had. */
  private Int2ObjectMap<LibraryCell> swap(double share) {
    Int2ObjectMap<LibraryCell> former = new Int2ObjectLinkedOpenHashMap<>();
    double[] added = new double[network.gateCount()];
    for (int gate : network.topologicalOrder()) {
      for (int net : network.isLogic(gate) ? network.inputs(gate) : new int[0]) {
        added[gate] =
            Math.max(added[gate], network.driver(net) < 0 ? 0 : added[network.driver(net)]);
      }
      if (!network.isCell(gate) || !dontTouch.canResize(gate)) {
        continue;
      }
      LibraryCell cell = network.cell(gate);
      for (LibraryCell variant : variantsOf(cell)) {
        double slower = SLEW_ALLOWANCE * slowerBy(gate, variant);
        if (!(added[gate] + slower > share * (timer.slackAround(gate) - leastSlack))) {
          added[gate] += slower;
          former.put(gate, cell);
          network.setCell(gate, variant, network.inputs(gate));
          break;
        }
      }
    }
    return former;
  }

  private List<LibraryCell> variantsOf(LibraryCell cell) {
    return variants.computeIfAbsent(
        cell,
        first ->
            technology.thresholds().leakingLessThan(cell).stream()
                .filter(other -> EquivalentCells.behaveAlike(cell, other))
                .toList());
  }

  private double slowerBy(int gate, LibraryCell variant) {
    double most = 0;
    for (int output = 0; output < network.outputCount(gate); output++) {
      double load = timer.load(network.output(gate, output), RISE);
      for (int input = 0; input < network.inputCount(gate); input++) {
        int net = network.input(gate, input);
        double slew = Math.max(timer.slew(net, RISE), timer.slew(net, FALL));
        most =
            Math.max(
                most,
                variant.delay(input, output, slew, load)
                    - network.cell(gate).delay(input, output, slew, load));
      }
    }
    return most;
  }
}
