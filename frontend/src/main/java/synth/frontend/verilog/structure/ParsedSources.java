package synth.frontend.verilog.structure;

import java.util.List;
import java.util.Optional;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.SourceText;

/** What has been read, as elaboration sees it. */
public interface ParsedSources {
  /** The files, the latest first. */
  List<SourceText> texts();

  /** A module, interface or primitive by name. */
  Optional<Definition> module(String name);

  Optional<Definition> findPackage(String name);

  /** Whether only a library file or folder defines the module. */
  boolean isOnDemand(String name);

  /** A data file that the source names. */
  SourceFile readData(String name, Location use);

  /** An expression from the command line. */
  Expr parseExpression(String text, Diagnostics diagnostics);
}
