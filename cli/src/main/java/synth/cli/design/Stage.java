package synth.cli.design;

/** The parts of optimisation that a script can run alone, in their usual order. */
public enum Stage {
  MACHINES,
  WORDS,
  LOGIC,
  MAPPING,
  TIMING
}
