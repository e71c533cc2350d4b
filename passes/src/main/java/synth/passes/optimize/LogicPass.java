package synth.passes.optimize;

import synth.passes.Pass;

/** The passes of logic optimisation that can be switched off. */
public enum LogicPass implements Pass {
  MERGE_REGISTERS,
  SWEEP,
  BALANCE,
  REWRITE,
  REFACTOR,
  RESUBSTITUTE,
  DONT_CARES,
  COLLAPSE,
  RANDOM_WALK,
  REDUCE_DEPTH,
  CHOICES
}
