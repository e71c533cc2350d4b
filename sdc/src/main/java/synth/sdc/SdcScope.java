package synth.sdc;

import java.util.List;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.liberty.Library;
import synth.timing.constraints.Constraints;

/** What SDC commands work on. The design may change between two of them. */
public interface SdcScope {
  DesignObjects objects();

  QueryState queries();

  Constraints constraints();

  Library library();

  Diagnostics diagnostics();

  /** Keeps optimisation from changing the modules or cells with some names. */
  void setDontTouch(List<String> names);

  /** Bans the library cells that match, or allows them whatever their library says. */
  void setDontUse(String pattern, boolean dontUse, Location location);

  /** Makes another built design the current one. */
  void select(String module);
}
