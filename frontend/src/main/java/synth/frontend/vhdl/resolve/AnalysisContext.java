package synth.frontend.vhdl.resolve;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.standard.Standard;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Header;

/** What a construct needs of the analysis as a whole: other units, and a place for its faults. */
public interface AnalysisContext {
  Standard standard();

  UnitCatalog catalog();

  /** A library's primary unit, noting that the unit at path {@code user} depends on it. */
  @Nullable Declaration find(String library, String key, String user);

  /** An entity's architecture of this name, or its latest one if the name is empty. */
  Architecture architecture(Header entity, String key, Location requester);

  /** Analyses a package's body once no unit is half done, since the body may use those units. */
  void defer(String path, Runnable body);

  /** Runs a step and the package bodies that it needs, and fails if any part had a fault. */
  <T> T whole(Supplier<T> step);

  /** Runs one independent part. Its fault is reported and returned, and analysis goes on. */
  @Nullable InputException attempt(Runnable part);

  void warn(Location location, String name, String text);
}
