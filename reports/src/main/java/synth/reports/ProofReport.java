package synth.reports;

import synth.equiv.Conclusion;
import synth.equiv.report.TraceTable;
import synth.reports.table.Table;

/** The outcome of a check of equivalence, as text. */
public final class ProofReport {
  private ProofReport() {}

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
