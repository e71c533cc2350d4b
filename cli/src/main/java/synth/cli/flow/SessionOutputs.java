package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.OutputFiles;
import synth.cli.files.Format;
import synth.cli.files.InputGuard;
import synth.cli.files.ReportFormat;
import synth.equiv.Conclusion;
import synth.reports.Reports;

/** The calls of a {@link Session} that write netlists, their companion files and reports. */
public sealed interface SessionOutputs permits Session {
  /** Writes the current design in the format of the file's extension. */
  @PublicApi
  default void write(Path netlist) {
    write(netlist, outputs().netlist(Format.of(netlist)));
  }

  /** Writes a file safely: whole or not at all, and never in place of an input. */
  default void write(Path file, OutputFiles.Content content) {
    guard().checkOutput(file);
    OutputFiles.write(file, content);
  }

  /** Writes the constraints, with the netlist's own names. */
  @PublicApi
  default void writeSdc(Path file) {
    write(file, outputs().constraints());
  }

  /** Writes the delays of the Verilog netlist as SDF. */
  @PublicApi
  default void writeSdf(Path file) {
    write(file, outputs().delays());
  }

  /** Writes the global placement of the Verilog netlist as DEF. */
  @PublicApi
  default void writeDef(Path file) {
    write(file, placement());
  }

  /** Writes simulation models of the cells in use, as {@code .v} or {@code .vhd}. */
  @PublicApi
  default void writeCellModels(Path file) {
    write(file, outputs().cellModels(Format.of(file)));
  }

  /**
   * Writes a bench that runs the RTL and its netlist side by side, as {@code .v} or {@code .vhd}.
   */
  @PublicApi
  default void writeTestbench(Path file) {
    verification().writeTestbench(file);
  }

  /** Writes the hints that make a later proof of the netlist quick. */
  @PublicApi
  default void writeGuide(Path file) {
    verification().writeGuide(file);
  }

  /**
   * Writes the difference that a proof found, if any, as {@code .txt}, {@code .vcd} or a {@code .v}
   * bench.
   */
  @PublicApi
  default void writeCounterexample(Conclusion conclusion, Path file) {
    verification().writeCounterexample(conclusion, List.of(file));
  }

  /** Writes the report on the current design, as {@code .txt}, {@code .json} or {@code .html}. */
  @PublicApi
  default void writeReport(Path file) {
    write(file, Outputs.report(ReportFormat.of(file), reports()));
  }

  /** Writes every warning and error so far. */
  @PublicApi
  default void writeLog(Path file) {
    write(
        file,
        out -> {
          for (Diagnostic diagnostic : diagnostics().all()) {
            out.append(diagnostic.render()).append('\n');
          }
        });
  }

  InputGuard guard();

  Diagnostics diagnostics();

  Outputs outputs();

  OutputFiles.Content placement();

  Verification verification();

  Reports reports();
}
