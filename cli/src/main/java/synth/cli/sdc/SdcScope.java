package synth.cli.sdc;

import synth.base.Diagnostics;
import synth.liberty.Library;
import synth.timing.constraints.Constraints;

/** What SDC commands work on. The design may change between two of them. */
public interface SdcScope {
  DesignObjects objects();

  Constraints constraints();

  Library library();

  Diagnostics diagnostics();

  /** Makes another built design the current one. */
  void select(String module);
}
