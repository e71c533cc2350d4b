package synth.cli.files;

import java.nio.file.Path;
import synth.cli.syntax.UsageException;
import synth.equiv.report.TraceBench;
import synth.equiv.report.TraceTable;
import synth.equiv.report.TraceVcd;
import synth.equiv.trace.Counterexample;

/** The forms in which a counterexample is written. */
public enum TraceFormat {
  TABLE,
  WAVES,
  BENCH;

  /** The form that a file's extension stands for. */
  public static TraceFormat of(Path file) {
    return switch (Format.isDevice(file) ? "txt" : Format.extension(file)) {
      case "txt" -> TABLE;
      case "vcd" -> WAVES;
      case "v" -> BENCH;
      default ->
          throw new UsageException(
              "the counterexample '" + file + "' must end in .txt, .vcd or .v");
    };
  }

  public String text(Counterexample trace) {
    return switch (this) {
      case TABLE -> trace.describe() + "\n" + TraceTable.full(trace);
      case WAVES -> TraceVcd.text(trace);
      case BENCH -> TraceBench.text(trace);
    };
  }
}
