package synth.flow.design.rtl;

import synth.ir.Design;

/**
 * The steps of inference, between which constraints are bound. None warns of a design that it has
 * seen before.
 */
public interface InferenceSteps {
  /** Gives every register its id, and leaves the hierarchy whole. */
  Design inferStorage(Design elaborated, boolean again);

  /** Flattens what is not kept. */
  Design flatten(Design stored, boolean again);

  /** Decides how the memories of a flattened design are built. */
  MemoryPlan planMemories(Design inferred, boolean again);
}
