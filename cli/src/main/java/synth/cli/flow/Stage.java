package synth.cli.flow;

/** The parts of optimisation that a script can run alone, in their usual order. */
public enum Stage {
  MACHINES,
  WORDS,
  LOGIC,
  MAPPING,
  TIMING
}
