package synth.liberty;

/** A {@code pg_pin}. Synthesis leaves it open; a netlist that has been laid out may connect it. */
public record PowerPin(String name, Supply supply) {
  /** What the pin is to be tied to. */
  public enum Supply {
    POWER,
    GROUND,
    /** A well or substrate, which libraries label in either polarity. */
    BIAS;

    /** The supply of a {@code pg_type}. */
    public static Supply of(String type) {
      return type.endsWith("_power") ? POWER : type.endsWith("_ground") ? GROUND : BIAS;
    }
  }
}
