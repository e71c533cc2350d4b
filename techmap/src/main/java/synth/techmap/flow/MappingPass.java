package synth.techmap.flow;

import synth.passes.PassContext;

/** The passes of mapping that can be switched off. */
public enum MappingPass {
  ADDER_CELLS("adder-cells"),
  REWIRE("rewire"),
  POLARITY("register-polarity"),
  PACK_REGISTERS("pack-registers"),

  SEARCH("search");

  private final String label;

  MappingPass(String label) {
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
