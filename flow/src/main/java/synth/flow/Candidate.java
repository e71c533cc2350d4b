package synth.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import synth.gateopt.network.QualityOfResult;
import synth.timing.GateNetwork;

/** One mapping of a module, as the sign-off timer measures it. */
record Candidate(GateNetwork network, QualityOfResult measured) {
  private static final double NOTICEABLE_DELAY = 0.005;

  /** The cheapest; the first among equals. */
  static Candidate bestOf(List<Candidate> candidates) {
    return candidates.stream()
        .min(Comparator.comparingDouble(each -> each.measured.cost()))
        .orElseThrow();
  }

  /** This candidate, or the result of a second attempt if one is offered and is better. */
  <T> Candidate retry(Optional<T> attempt, Function<T, Candidate> build) {
    return attempt.map(build).map(second -> bestOf(List.of(this, second))).orElse(this);
  }

  /** Whether it misses a clock by more than another does, or else has a clearly longer path. */
  boolean isSlowerThan(Candidate other) {
    return measured.worstSlack() < Math.min(0, other.measured.worstSlack())
        || measured.longestPath() > (1 + NOTICEABLE_DELAY) * other.measured.longestPath();
  }

  /** The worst slack, as a share of the longest path. */
  double relativeSlack() {
    return measured.worstSlack() / Math.max(measured.longestPath(), Float.MIN_NORMAL);
  }

  /**
   * A faster strategy if the clock is missed, and a smaller one if it is met with room to spare.
   */
  Optional<Strategy> betterStrategy(Strategy tried, double missedBy, double metBy) {
    Strategy better =
        relativeSlack() < -missedBy
            ? Strategy.FAST
            : relativeSlack() >= metBy ? Strategy.SMALL : tried;
    return better == tried ? Optional.empty() : Optional.of(better);
  }
}
