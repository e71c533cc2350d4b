package synth.timing.constraints;

import static java.util.function.Predicate.not;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import synth.timing.constraints.Constraint.PathException.Points;

/**
 * Some paths, as {@code -from}, {@code -through} and {@code -to} select them.
 *
 * @param from where they start, or null for anywhere
 * @param through they pass one point of each list, in order
 * @param endEdges the transitions at their ends
 */
public record Paths(
    @Nullable Points from, List<Points> through, @Nullable Points to, Edges endEdges) {

  /** The lists of objects, in the order of the paths. */
  public List<Points> points() {
    List<Points> all = new ArrayList<>(through);
    if (from != null) {
      all.add(0, from);
    }
    if (to != null) {
      all.add(to);
    }
    return all;
  }

  List<Target> targets() {
    return points().stream().flatMap(points -> points.targets().stream()).toList();
  }

  /** The paths that are left when an object is gone, if any. */
  Optional<Paths> without(Target gone) {
    return Optional.of(
            new Paths(
                only(from, not(gone::equals)), through, only(to, not(gone::equals)), endEdges))
        .filter(Paths::exist);
  }

  /**
   * What is left of these paths without some that are given in the same form, if the two overlap.
   */
  Optional<List<Paths>> minus(Paths other) {
    if (!through.equals(other.through)
        || endEdges != other.endEdges
        || !overlap(from, other.from)
        || !overlap(to, other.to)) {
      return Optional.empty();
    }
    List<Paths> rest = new ArrayList<>();
    if (other.from != null) {
      rest.add(new Paths(only(from, not(among(other.from))), through, to, endEdges));
    }
    if (other.to != null) {
      Points common = other.from == null ? from : only(from, among(other.from));
      rest.add(new Paths(common, through, only(to, not(among(other.to))), endEdges));
    }
    return Optional.of(rest.stream().filter(Paths::exist).toList());
  }

  /** Whether every list has an object. */
  public boolean exist() {
    return points().stream().noneMatch(list -> list.targets().isEmpty());
  }

  private static boolean overlap(@Nullable Points first, @Nullable Points second) {
    if (first == null || second == null) {
      return first == null && second == null;
    }
    return first.edges() == second.edges() && first.targets().stream().anyMatch(among(second));
  }

  private static Predicate<Target> among(Points points) {
    return new HashSet<>(points.targets())::contains;
  }

  private static @Nullable Points only(@Nullable Points points, Predicate<Target> wanted) {
    return points == null
        ? null
        : new Points(points.targets().stream().filter(wanted).toList(), points.edges());
  }
}
