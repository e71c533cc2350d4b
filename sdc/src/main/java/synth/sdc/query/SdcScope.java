package synth.sdc.query;

import java.util.List;
import java.util.Optional;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Design;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.sdc.objects.DesignObjects;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** What SDC commands work on. The design may change between two of them. */
public interface SdcScope {
  DesignObjects objects();

  QueryState queries();

  Constraints constraints();

  Library library();

  Diagnostics diagnostics();

  boolean hasDesign();

  /** The timing of the design, once it is mapped. */
  Optional<Timer> timer();

  /** The design, once it is mapped. */
  Optional<Design> mapped();

  /** Keeps some modules, or instances of modules, with their library cells as they are. */
  void setModulesUntouched(List<String> names, boolean on);

  boolean isKeptUntouched(String moduleOrInstance);

  void setDontTouch(List<Target> cells, boolean on);

  void setSizeOnly(List<Target> cells, boolean on);

  /** Keeps registers where they are when others are retimed, or lets them move again. */
  void setDontRetime(List<Target> cells, boolean on);

  /** A cell's origin with what those three have said of it. */
  Origin withMarks(Target cell, Origin origin);

  /** Scales the libraries to operating conditions, for the longest paths or the shortest. */
  void setCorner(MinMax minMax, String name);

  /** Bans the library cells that match, or allows them whatever their library says. */
  void setDontUse(String pattern, boolean dontUse, Location location);

  /** Makes another built design the current one. */
  void select(String module);
}
