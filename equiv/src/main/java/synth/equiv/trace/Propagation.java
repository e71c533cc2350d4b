package synth.equiv.trace;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.equiv.engine.SatEngine;
import synth.equiv.match.Miter;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.InductionStep;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * Looks for inputs that carry a wrong next value to an output, as test generation does for a fault.
 * After the first clock edge both sides are the reference's logic, so that they share most gates;
 * simulation of the real netlist has the last word.
 */
final class Propagation {
  private static final int MAX_DEPTH = 12;
  private static final int MAX_NODES = 300_000;
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(3000, 0);

  /** The inputs of the miter that are 1 at the start, and the sources' values in each cycle. */
  record Path(BitSet ones, List<long[]> frames) {}

  private final Model reference;
  private final ClocksAndResets ports;
  private final Aig aig = new Aig();
  private final int miterInputs;
  private final List<int[]> frames = new ArrayList<>();
  private int[] right;
  private int[] wrong;

  Propagation(InductionStep step, ClocksAndResets ports) {
    Miter miter = step.miter();
    this.ports = ports;
    reference = miter.pairing().reference();
    List<StateLink> links = step.correspondence().links();
    right = new int[links.size()];
    wrong = new int[links.size()];
    for (int state = 0; state < links.size(); state++) {
      StateLink link = links.get(state);
      right[state] = next(miter.aig(), miter.referenceControls(state));
      wrong[state] =
          link.kind() == StateLink.Kind.CANDIDATE
              ? next(miter.aig(), miter.candidateControls(link.index()).invertedIf(link.inverted()))
              : right[state];
    }
    BitSet refuted = new BitSet();
    step.refuted().stream()
        .map(ComparePoint::state)
        .filter(state -> state != ComparePoint.NO_STATE)
        .forEach(refuted::set);
    miterInputs = miter.aig().inputCount();
    int[] images = copy(miter.aig(), Aigs.copyInputs(miter.aig(), aig));
    Arrays.setAll(
        wrong, state -> Aigs.image(images, refuted.get(state) ? wrong[state] : right[state]));
    Arrays.setAll(right, state -> Aigs.image(images, right[state]));
    frames.add(
        IntStream.range(0, reference.sources().size())
            .map(source -> Aigs.image(images, miter.source(source)))
            .toArray());
  }

  private static int next(Aig logic, StateElement.Controls controls) {
    return controls.forced(logic, controls.next()).value();
  }

  Optional<Path> search() {
    SatEngine solver = new SatEngine(aig);
    int[] nexts =
        reference.states().stream()
            .mapToInt(state -> next(reference.aig(), state.controls()))
            .toArray();
    while (frames.size() <= MAX_DEPTH
        && aig.nodeCount() < MAX_NODES
        && !Arrays.equals(right, wrong)) {
      int[] sources = Aigs.addInputs(aig, reference.sources().size());
      ports
          .resets()
          .forEach(reset -> sources[reset.source()] = reset.level() ? Aig.FALSE : Aig.TRUE);
      frames.add(sources);
      int[] inRight = frame(sources, right);
      int[] inWrong = frame(sources, wrong);
      int seen = Aig.FALSE;
      for (Terminal.Sink sink : reference.sinks()) {
        for (Ternary signal : List.of(sink.value(), sink.driven())) {
          seen = aig.or(seen, signal.image(inRight).isViolatedBy(aig, signal.image(inWrong)));
        }
      }
      if (solver.solve(seen, Aig.TRUE, LIMITS) == Verdict.SATISFIABLE) {
        return Optional.of(path(solver.answer()));
      }
      right = Arrays.stream(nexts).map(next -> Aigs.image(inRight, next)).toArray();
      wrong = Arrays.stream(nexts).map(next -> Aigs.image(inWrong, next)).toArray();
    }
    return Optional.empty();
  }

  private int[] frame(int[] sources, int[] states) {
    int[] images = new int[reference.aig().nodeCount()];
    for (int source = 0; source < sources.length; source++) {
      images[Aig.node(reference.sources().get(source).literal())] = sources[source];
    }
    for (int state = 0; state < states.length; state++) {
      images[Aig.node(reference.states().get(state).output())] = states[state];
    }
    return copy(reference.aig(), images);
  }

  private int[] copy(Aig logic, int[] images) {
    IntStream.range(1, images.length)
        .filter(logic::isAnd)
        .forEach(node -> images[node] = Aigs.copyAnd(logic, node, images, aig));
    return images;
  }

  private Path path(IntList answer) {
    BitSet ones = new BitSet();
    answer.forEach(fixed -> ones.set(fixed >> 1, (fixed & 1) == 0));
    IntPredicate isOne =
        literal ->
            literal == Aig.TRUE
                || (literal != Aig.FALSE && ones.get(aig.inputIndex(Aig.node(literal))));
    return new Path(
        ones.get(0, miterInputs),
        frames.stream()
            .map(
                frame ->
                    Arrays.stream(frame)
                        .mapToLong(literal -> isOne.test(literal) ? -1 : 0)
                        .toArray())
            .toList());
  }
}
