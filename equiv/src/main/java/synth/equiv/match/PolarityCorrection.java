package synth.equiv.match;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import synth.equiv.engine.SatEngine;
import synth.equiv.model.StateElement;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.Verdict;

/**
 * Corrects the polarity of links from single steps, which reach bits that a run seldom writes. Two
 * bits that are linked rightly change together; if only the link itself is wrong, each write
 * changes exactly one of them. So corrections spread along the flow of data, one register in each
 * round.
 */
final class PolarityCorrection {
  private static final int RANDOM_PATTERNS = 4;
  private static final int MAX_PATTERNS = 256;
  private static final long MAX_GATE_STEPS = 200_000_000;
  private static final int MAX_ROUNDS = 64;
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(100, 0);

  private final Miter miter;
  private final List<StateLink> links;
  private final int[] linked;
  private final int[] referenceChanges;
  private final int[] candidateChanges;
  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(7);

  /** Partial assignments, among which is one that changes each bit of the reference. */
  private final List<IntList> patterns =
      new ArrayList<>(Collections.nCopies(RANDOM_PATTERNS, IntList.of()));

  /** The miter has no links of its own. */
  PolarityCorrection(Miter miter, List<StateLink> links) {
    this.miter = miter;
    this.links = new ArrayList<>(links);
    linked =
        IntStream.range(0, links.size())
            .filter(state -> links.get(state).kind() == StateLink.Kind.CANDIDATE)
            .toArray();
    referenceChanges = new int[links.size()];
    candidateChanges = new int[links.size()];
    for (int state : linked) {
      int partner = links.get(state).index();
      referenceChanges[state] =
          changes(miter.referenceControls(state), miter.referenceState(state));
      candidateChanges[state] =
          changes(miter.candidateControls(partner), miter.candidateState(partner));
    }
    simulation = new Simulation(miter.aig());
  }

  private int changes(StateElement.Controls controls, int output) {
    return miter.aig().xor(output, controls.forced(miter.aig(), controls.next()).value());
  }

  List<StateLink> corrected() {
    collectPatterns();
    long rounds =
        Math.min(MAX_ROUNDS, MAX_GATE_STEPS / patterns.size() / miter.aig().nodeCount() + 1);
    boolean flipped = true;
    for (int round = 0; flipped && round < rounds; round++) {
      flipped = flipWrongLinks();
    }
    return links;
  }

  private void collectPatterns() {
    SatEngine solver = new SatEngine(miter.aig());
    BitSet changed = new BitSet();
    int simulated = 0;
    for (int state : linked) {
      for (; simulated < patterns.size(); simulated++) {
        simulate(patterns.get(simulated));
        IntStream.of(linked)
            .filter(any -> Long.bitCount(simulation.value(referenceChanges[any])) > 2)
            .forEach(changed::set);
      }
      if (!changed.get(state)
          && patterns.size() < MAX_PATTERNS
          && solver.solve(referenceChanges[state], Aig.TRUE, LIMITS) == Verdict.SATISFIABLE) {
        patterns.add(new IntArrayList(solver.answer()));
      }
    }
  }

  private boolean flipWrongLinks() {
    int[] disagreements = new int[links.size()];
    for (IntList pattern : patterns) {
      simulate(pattern);
      for (int state : linked) {
        long mine = simulation.value(referenceChanges[state]);
        long theirs = simulation.value(candidateChanges[state]);
        disagreements[state] += Long.bitCount(mine ^ theirs) - 4 * Long.bitCount(mine & theirs);
      }
    }
    IntStream.of(linked)
        .forEach(state -> links.set(state, links.get(state).invertedIf(disagreements[state] > 0)));
    return IntStream.of(disagreements).anyMatch(count -> count > 0);
  }

  private void simulate(IntList pattern) {
    simulation.randomize(random);
    pattern.forEach(fixed -> simulation.setInput(fixed >> 1, (fixed & 1) - 1L));
    for (int state : linked) {
      StateLink link = links.get(state);
      int input = miter.aig().inputIndex(Aig.node(miter.candidateState(link.index())));
      simulation.setInput(
          input, simulation.value(miter.referenceState(state) ^ (link.inverted() ? 1 : 0)));
    }
    simulation.run();
  }
}
