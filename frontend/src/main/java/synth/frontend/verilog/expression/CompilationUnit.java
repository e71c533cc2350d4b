package synth.frontend.verilog.expression;

import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.verilog.scope.VerilogScope;

/** What lies outside the module being built. */
public interface CompilationUnit {
  /** A package, or {@code $unit}, by name. */
  VerilogScope findPackage(String name, Location use);

  boolean hasPackage(String name);

  /** A data file that the source names. */
  SourceFile readData(String name, Location use);
}
