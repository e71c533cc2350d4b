package synth.equiv.trace;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;

/**
 * Runs a model with 0, 1 and X as an event simulator would: after each change of the sources, clock
 * edges, open latches and asynchronous controls act until nothing moves. A bit whose value would
 * depend on delays, in a race or an oscillation, becomes X.
 */
final class EventSimulator {
  /** A design that still moves after this many rounds oscillates. */
  private static final int OSCILLATION_ROUNDS = 100;

  private final Model model;
  private final List<StateElement> states;

  /** For each literal, the runs in which it is certainly 1. */
  private final long[] ones;

  private final TernaryWord[] clocks;
  private final long[] written;

  /** What each flip-flop would have captured before the sources changed. */
  private final TernaryWord[] settledNext;

  private long timingDependent;
  private boolean started;

  EventSimulator(Model model) {
    this.model = model;
    states = model.states();
    ones = new long[2 * model.aig().nodeCount()];
    ones[Aig.TRUE] = -1;
    clocks = new TernaryWord[states.size()];
    Arrays.fill(clocks, TernaryWord.X);
    written = new long[states.size()];
    settledNext = clocks.clone();
  }

  void setSource(int index, TernaryWord value) {
    set(model.sources().get(index).literal(), value);
  }

  void setState(int index, TernaryWord value) {
    set(states.get(index).output(), value);
  }

  TernaryWord state(int index) {
    int literal = states.get(index).output();
    return new TernaryWord(ones[literal], ones[Aig.not(literal)]);
  }

  /** The runs in which a stored bit has been given a value since power-up. */
  long written(int index) {
    return written[index];
  }

  /**
   * The runs in which some X is due to a race or an oscillation, which another simulator may
   * resolve.
   */
  long timingDependent() {
    return timingDependent;
  }

  TernaryWord value(Ternary signal) {
    return new TernaryWord(high(signal), low(signal));
  }

  private long high(Ternary signal) {
    return ones[signal.value()] & ones[Aig.not(signal.unknown())];
  }

  private long low(Ternary signal) {
    return ones[Aig.not(signal.value())] & ones[Aig.not(signal.unknown())];
  }

  /** The first call sees no clock edge. */
  void settle() {
    Budget.checkInterrupt();
    boolean moved = true;
    for (int round = 0; moved; round++) {
      evaluate();
      TernaryWord[] updated = new TernaryWord[states.size()];
      boolean isFirst = round == 0;
      Arrays.setAll(updated, index -> update(index, isFirst));
      started = true;
      moved = false;
      for (int index = 0; index < updated.length; index++) {
        TernaryWord old = state(index);
        if (round >= OSCILLATION_ROUNDS) {
          timingDependent |= old.violatedBy(updated[index]);
          updated[index] = updated[index].merge(old);
        }
        moved |= !updated[index].equals(old);
        setState(index, updated[index]);
      }
    }
  }

  /**
   * Gives every stored bit its next value, whatever its clock, once the gates have been computed.
   */
  void clockAll() {
    List<TernaryWord> next =
        states.stream()
            .map(StateElement::controls)
            .map(controls -> forced(controls, value(controls.next())))
            .toList();
    IntStream.range(0, states.size()).forEach(index -> setState(index, next.get(index)));
    evaluate();
  }

  /** Computes the gates alone. */
  void evaluate() {
    Aig aig = model.aig();
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        ones[2 * node] = ones[aig.fanin0(node)] & ones[aig.fanin1(node)];
        ones[2 * node + 1] = ones[Aig.not(aig.fanin0(node))] | ones[Aig.not(aig.fanin1(node))];
      }
    }
  }

  /** What a stored bit holds once its asynchronous controls have acted on {@code otherwise}. */
  TernaryWord forced(StateElement.Controls controls, TernaryWord otherwise) {
    if ((low(controls.clear()) & low(controls.preset())) == -1) {
      return otherwise;
    }
    TernaryWord unlessCleared = value(controls.preset()).choose(TernaryWord.of(-1), otherwise);
    return value(controls.clear()).choose(TernaryWord.of(0), unlessCleared);
  }

  /** Data that the sources change together with the clock race with it. */
  private TernaryWord update(int index, boolean sourcesChanged) {
    StateElement.Controls controls = states.get(index).controls();
    TernaryWord acts = TernaryWord.of(-1);
    TernaryWord next = value(controls.next());
    if (controls.isClocked()) {
      TernaryWord before = clocks[index];
      TernaryWord now = value(controls.clock());
      acts =
          started
              ? new TernaryWord(before.low() & now.high(), before.high() | now.low())
              : TernaryWord.of(0);
      clocks[index] = now;
      TernaryWord captured = forced(controls, next);
      long races = sourcesChanged ? acts.high() & captured.unlike(settledNext[index]) : 0;
      settledNext[index] = captured;
      timingDependent |= races;
      next = races == 0 ? next : next.unknownIn(races);
    }
    written[index] |=
        (acts.high() & high(controls.enable())) | high(controls.clear()) | high(controls.preset());
    return forced(controls, acts.choose(next, state(index)));
  }

  private void set(int literal, TernaryWord value) {
    ones[literal] = value.high();
    ones[Aig.not(literal)] = value.low();
  }
}
