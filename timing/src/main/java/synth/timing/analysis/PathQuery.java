package synth.timing.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Paths;

/**
 * Which paths to report: the {@code count} worst of those that match, where null matches any.
 *
 * @param perEndpoint how many of them may end at one endpoint
 * @param unconstrained whether paths that nothing constrains are listed too, last and longest first
 */
public record PathQuery(
    @Nullable Points from,
    List<Points> through,
    @Nullable Points to,
    int count,
    int perEndpoint,
    boolean unconstrained) {
  public PathQuery(@Nullable Points from, List<Points> through, @Nullable Points to, int count) {
    this(from, through, to, count, /* perEndpoint= */ 1, /* unconstrained= */ false);
  }

  public static PathQuery worst(int count) {
    return new PathQuery(null, List.of(), null, count);
  }

  public PathQuery withUnconstrained() {
    return new PathQuery(from, through, to, count, perEndpoint, /* unconstrained= */ true);
  }

  Paths paths() {
    return new Paths(from, through, to, Edges.BOTH);
  }
}
