package synth.equiv.trace;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.function.Predicate;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.ComparePoints;
import synth.logic.aig.Aig;

/**
 * The miter of two designs as a machine with a bad condition. In one step, the bits of any set of
 * clocks take their next values; an extra input for each clock says whether it is among them.
 */
final class TransitionSystem {
  final Miter miter;
  final Aig aig;
  final int bad;

  /** The nodes that the bad condition depends on, in any number of steps. */
  final FaninCone cone;

  private final Int2IntMap nextOfNode = new Int2IntOpenHashMap();
  private final Int2IntMap tickOfClock = new Int2IntOpenHashMap();
  private final Int2IntMap clockOfTick = new Int2IntOpenHashMap();
  private int candidateUnknown = Aig.FALSE;

  /** The bits of machines take part as if they had no links. */
  TransitionSystem(Pairing pairing, List<StateLink> links, Predicate<ComparePoint> watched) {
    Correspondence plain = new Correspondence(links, List.of());
    miter = new Miter(pairing, plain);
    aig = miter.aig();
    for (int state = 0; state < pairing.candidate().states().size(); state++) {
      StateElement.Controls controls = miter.candidateControls(state);
      addState(miter.candidateState(state), controls);
      controls
          .signals()
          .forEach(signal -> candidateUnknown = aig.or(candidateUnknown, signal.unknown()));
    }
    for (int state = 0; state < links.size(); state++) {
      if (links.get(state).kind() == StateLink.Kind.FREE
          || links.get(state).kind() == StateLink.Kind.MACHINE) {
        addState(miter.referenceState(state), miter.referenceControls(state));
      }
    }
    bad =
        ComparePoints.of(miter, plain).stream()
            .filter(watched)
            .map(ComparePoint::goal)
            .reduce(candidateUnknown, aig::or);
    cone = FaninCone.of(aig, bad);
    // The list of inputs grows as their next values are added.
    for (int at = 0; at < cone.inputs().size(); at++) {
      cone.add(aig, nextOfNode.getOrDefault(cone.inputs().getInt(at), Aig.FALSE));
    }
  }

  private void addState(int output, StateElement.Controls controls) {
    // Each latch follows its data in its own time, as if it had a clock of its own.
    int trigger = controls.isClocked() ? controls.clock().value() : -output;
    int tick = tickOfClock.computeIfAbsent(trigger, key -> aig.addInput());
    clockOfTick.put(Aig.node(tick), trigger);
    Ternary clocked = Ternary.known(aig.mux(tick, controls.next().value(), output));
    nextOfNode.put(Aig.node(output), controls.forced(aig, clocked).value());
  }

  boolean isState(int node) {
    return nextOfNode.containsKey(node);
  }

  boolean isTick(int node) {
    return clockOfTick.containsKey(node);
  }

  /**
   * Whether a node is a tick that is sure to come while some inputs are held: that of a latch, or
   * of another input. A clock that logic makes may well stand still.
   */
  boolean isSureTick(int node, List<Integer> held) {
    if (!isTick(node)) {
      return false;
    }
    int clock = Aig.node(clockOfTick.get(node));
    return clock < 0
        || (aig.isInput(clock)
            && !isState(clock)
            && held.stream().noneMatch(literal -> Aig.node(literal) == clock));
  }

  int next(int node) {
    return nextOfNode.get(node);
  }
}
