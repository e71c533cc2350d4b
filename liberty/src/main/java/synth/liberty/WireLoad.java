package synth.liberty;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * An estimate of a net's wire from its fanout.
 *
 * @param capacitance in pF for each unit of length
 * @param resistance in kilohms for each unit of length
 * @param slope the length that each load adds beyond those listed
 * @param lengths the length for some fanouts
 */
public record WireLoad(
    String name,
    double capacitance,
    double resistance,
    double slope,
    NavigableMap<Integer, Double> lengths,
    Tree tree) {
  /** Where the readers sit on a wire, by the {@code tree_type} of the operating conditions. */
  public enum Tree {
    /** Next to the driver. */
    BEST_CASE,
    /** Each at the end of an equal branch. */
    BALANCED,
    /** All at the far end. */
    WORST_CASE;

    /** The share of a wire's resistance that the net's whole load is charged through. */
    public double resistanceShare(int fanout) {
      return switch (this) {
        case BEST_CASE -> 0;
        case BALANCED -> 1.0 / fanout / fanout;
        case WORST_CASE -> 1;
      };
    }
  }

  /** The model that a library picks for designs up to some area. */
  public record Selection(double maxArea, WireLoad model) {}

  public double length(int fanout) {
    Map.Entry<Integer, Double> below = lengths.floorEntry(fanout);
    Map.Entry<Integer, Double> above = lengths.higherEntry(fanout);
    if (below == null || above == null) {
      Map.Entry<Integer, Double> nearest =
          Objects.requireNonNullElse(below == null ? above : below, Map.entry(0, 0.0));
      return Math.max(0, nearest.getValue() + slope * (fanout - nearest.getKey()));
    }
    double share = (double) (fanout - below.getKey()) / (above.getKey() - below.getKey());
    return below.getValue() + share * (above.getValue() - below.getValue());
  }
}
