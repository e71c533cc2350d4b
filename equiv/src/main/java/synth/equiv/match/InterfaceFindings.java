package synth.equiv.match;

import java.util.ArrayList;
import java.util.List;
import synth.base.Location;

/**
 * What is amiss with the ports, black boxes and supplies of two designs.
 *
 * @param differences the ways in which they certainly do not fit
 * @param ambiguities what could not be paired, so that no proof can start
 * @param assumptions what a proof would have to take on trust
 */
public record InterfaceFindings(
    List<Finding> differences, List<Finding> ambiguities, List<Finding> assumptions) {
  /** One sentence about a place in a source. */
  public record Finding(Location location, String text) {}

  InterfaceFindings() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public boolean isEmpty() {
    return differences.isEmpty() && ambiguities.isEmpty() && assumptions.isEmpty();
  }

  void difference(Location location, String text) {
    differences.add(new Finding(location, text));
  }

  void ambiguity(Location location, String text) {
    ambiguities.add(new Finding(location, text));
  }

  void assumption(Location location, String text) {
    assumptions.add(new Finding(location, text));
  }
}
