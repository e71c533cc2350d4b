package synth.passes;

import synth.logic.aig.Aig;

/** Tells what logic will cost once it is mapped, so that passes can choose between structures. */
@FunctionalInterface
public interface CostModel {
  /** The area of a quick mapping for least area, in any one unit. It may run on several threads. */
  double area(Aig logic);

  /** The model for when there is no library: every AND costs the same. */
  static CostModel nodeCount() {
    return Aig::andCount;
  }
}
