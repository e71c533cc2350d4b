package synth.cli.report;

import java.nio.file.Path;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.equiv.report.TraceBench;
import synth.equiv.report.TraceTable;
import synth.equiv.report.TraceVcd;
import synth.equiv.trace.Counterexample;

/** The outcome of a check of equivalence, as text. */
public final class ProofReport {
  private ProofReport() {}

  /** The forms in which a counterexample is written. */
  public enum TraceFormat {
    TABLE,
    WAVES,
    BENCH;

    public static TraceFormat of(String extension, Path file) {
      return switch (extension) {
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

  /** The verdict and its notes, for the whole report. */
  public static Table table(Conclusion conclusion) {
    Table table = Table.of("proof", "Equivalence with the RTL", "verdict", "notes");
    table.add(
        conclusion.verdict().toString(),
        String.join("; ", conclusion.notes().stream().map(Object::toString).toList()));
    return table;
  }

  /** The verdict on a subject, its notes, and the end of its counterexample. */
  public static String text(String subject, Conclusion conclusion) {
    StringBuilder text =
        new StringBuilder("Equivalence of " + subject + ": " + conclusion.verdict() + "\n");
    conclusion.notes().forEach(note -> text.append("  ").append(note).append('\n'));
    conclusion.counterexample().ifPresent(trace -> text.append(TraceTable.brief(trace).indent(4)));
    return text.toString();
  }
}
