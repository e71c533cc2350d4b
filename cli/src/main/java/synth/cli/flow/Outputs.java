package synth.cli.flow;

import java.nio.file.Path;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.liberty.Library;
import synth.writers.UsedCells;
import synth.writers.verilog.VerilogCellModels;
import synth.writers.verilog.VerilogWriter;

/** Writes a design in each format. */
final class Outputs {
  private Outputs() {}

  static OutputFiles.Content netlist(Format format, Build build, Path file) {
    if (format != Format.VERILOG) {
      throw new InputException(Location.NONE, "unsupported", "cannot write " + file);
    }
    return out -> VerilogWriter.write(build.current(), out);
  }

  static OutputFiles.Content cellModels(Build build, Library library) {
    return out -> VerilogCellModels.write(UsedCells.of(build.current(), library), out);
  }
}
