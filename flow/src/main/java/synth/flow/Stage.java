package synth.flow;

/** The parts of the flow that a script can run alone, in their order. */
public enum Stage {
  MACHINES,
  WORDS,
  LOGIC,
  MAPPING,
  TIMING
}
