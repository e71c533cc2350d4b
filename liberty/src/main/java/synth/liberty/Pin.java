package synth.liberty;

import org.jspecify.annotations.Nullable;

/**
 * One bit of a cell's interface. An inout is two pins of one name, an input and an output.
 *
 * @param index the position among the cell's inputs, or among its outputs
 * @param function what an output drives, in terms of inputs and state variables, if that is known
 * @param threeState when an output floats; the constant 0 if it never does
 * @param fanoutLoad what an input counts as against its driver's limit on fanout
 */
public record Pin(
    String name,
    boolean isOutput,
    int index,
    Role role,
    @Nullable BooleanExpression function,
    BooleanExpression threeState,
    double riseCapacitance,
    double fallCapacitance,
    double fanoutLoad,
    Limits limits) {
  /** What the library says that a pin is for. */
  public enum Role {
    PLAIN,
    CLOCK,
    GATE_CLOCK,
    GATE_ENABLE,
    GATE_TEST,
    GATE_OUTPUT,
    SCAN_DATA,
    SCAN_ENABLE,
    /** The pin of a pad that leads off the chip. */
    PAD
  }

  /** Design rules in pF, ns and loads; infinite where there is none. */
  public record Limits(double capacitance, double transition, double fanout) {
    public static final Limits NONE =
        new Limits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The limits that meet both these and the others. */
    public Limits tighten(Limits other) {
      return new Limits(
          Math.min(capacitance, other.capacitance),
          Math.min(transition, other.transition),
          Math.min(fanout, other.fanout));
    }
  }

  public Pin withLimits(Limits other) {
    return new Pin(
        name,
        isOutput,
        index,
        role,
        function,
        threeState,
        riseCapacitance,
        fallCapacitance,
        fanoutLoad,
        other);
  }

  /** The mean of the rising and falling capacitance, in pF. */
  public double capacitance() {
    return (riseCapacitance + fallCapacitance) / 2;
  }
}
