package synth.frontend.verilog.expression;

import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.verilog.scope.Scope;

/** What lies outside the module being built. */
public interface Environment {
  /** A package, or {@code $unit}, by name. */
  Scope findPackage(String name, Location use);

  /** A data file that the source names. */
  SourceFile readData(String name, Location use);
}
