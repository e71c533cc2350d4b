package synth.timing.wires;

/** An estimate of wires. Lengths are in the model's own unit, loads in pF and delays in ns. */
public interface WireModel {
  /** The length of a net's wire, with what lies beyond the pins of kept modules. */
  float lengthOfNet(int net);

  /** The length of a wire of which only the number of readers is known. */
  float length(int fanout);

  float capacitance(float length);

  boolean hasResistance();

  /** The delay to every reader. The load is the whole net's, the wire's own included. */
  float delay(float length, int fanout, float load);
}
