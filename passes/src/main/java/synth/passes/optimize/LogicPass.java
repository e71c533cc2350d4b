package synth.passes.optimize;

import synth.passes.PassContext;

/** The passes of logic optimisation that can be switched off. */
public enum LogicPass {
  REGISTERS("merge-registers"),
  SWEEP("sweep"),
  BALANCE("balance"),
  REWRITE("rewrite"),
  REFACTOR("refactor"),
  RESUBSTITUTE("resubstitute"),
  DONT_CARES("dont-cares"),
  COLLAPSE("collapse"),
  WALK("random-walk"),
  REDUCE_DEPTH("reduce-depth"),
  CHOICES("choices");

  private final String label;

  LogicPass(String label) {
    this.label = label;
  }

  /** The name by which users know the pass. */
  public String label() {
    return label;
  }

  boolean runsIn(PassContext context) {
    return context.runs(label);
  }
}
