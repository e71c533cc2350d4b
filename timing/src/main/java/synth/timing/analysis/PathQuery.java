package synth.timing.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.timing.constraints.Constraint.PathException.Points;

/** Which paths to report: the {@code count} worst of those that match, where null matches any. */
public record PathQuery(
    @Nullable Points from, List<Points> through, @Nullable Points to, int count) {
  public static PathQuery worst(int count) {
    return new PathQuery(null, List.of(), null, count);
  }
}
