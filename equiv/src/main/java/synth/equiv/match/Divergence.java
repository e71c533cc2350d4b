package synth.equiv.match;

import java.util.List;
import synth.equiv.model.StateElement.Controls;
import synth.logic.aig.Aig;

/** The ways in which two stored bits that are equal now can come to differ, as literals. */
public record Divergence(int clock, int clear, int preset, int next) {
  /** The actual bit may do anything where a control of the expected one is X. */
  public static Divergence between(Aig aig, Controls expected, Controls actual) {
    int captures = aig.and(mayChange(actual), Aig.not(isForced(aig, actual)));
    boolean sameKind = expected.isClocked() == actual.isClocked();
    return new Divergence(
        sameKind ? expected.clock().isViolatedBy(aig, actual.clock()) : Aig.TRUE,
        expected.clear().isViolatedBy(aig, actual.clear()),
        expected.preset().isViolatedBy(aig, actual.preset()),
        aig.and(captures, expected.next().isViolatedBy(aig, actual.next())));
  }

  /** The literal that says that a bit which is 0 has to become 1. */
  public static int leavesZero(Aig aig, Controls controls) {
    int captures = aig.and(mayChange(controls), Aig.not(isForced(aig, controls)));
    return aig.or(controls.preset().isOne(aig), aig.and(captures, controls.next().isOne(aig)));
  }

  /** A flip-flop whose clock is constant never takes its next value. */
  private static int mayChange(Controls controls) {
    return controls.isFrozen() ? Aig.FALSE : Aig.TRUE;
  }

  private static int isForced(Aig aig, Controls controls) {
    return aig.or(controls.clear().isOne(aig), controls.preset().isOne(aig));
  }

  List<Integer> all() {
    return List.of(clock, clear, preset, next);
  }
}
