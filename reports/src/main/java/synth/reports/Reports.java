package synth.reports;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import synth.cli.report.Summary;
import synth.flow.design.Snapshot;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingReport;

/** The whole report on a design, as text or JSON. */
public record Reports(Snapshot snapshot) {
  /**
   * Rises when a key of the JSON report goes or changes its meaning; new keys may appear freely.
   */
  public static final int JSON_VERSION = 1;

  private static final int DECIMALS = 6;

  public Table diagnostics() {
    Table table = Table.of("diagnostics", "Warnings", "source", "name", "text");
    snapshot
        .diagnostics()
        .forEach(each -> table.add(each.location().fileAndLine(), each.name(), each.text()));
    return table;
  }

  /** The tables that follow area and timing. */
  public List<Table> details() {
    MachineReport machines = MachineReport.of(snapshot);
    List<Table> tables =
        new ArrayList<>(snapshot.proof().map(ProofReport::table).stream().toList());
    tables.addAll(List.of(machines.overview(), machines.states()));
    tables.addAll(machines.transitions());
    tables.addAll(
        List.of(
            RegisterReport.table(snapshot),
            StructureReport.resources(snapshot),
            StructureReport.hierarchy(snapshot)));
    return tables;
  }

  public void writeText(Writer out) throws IOException {
    out.write(SummaryReport.of(snapshot).text() + "\n");
    for (Table table : new AreaReport(snapshot).tables()) {
      out.write(table.text());
    }
    out.write(
        snapshot
            .timer()
            .map(timer -> TimingReport.text(timer, PathQuery.worst(1)) + "\n")
            .orElse(""));
    for (Table table : details()) {
      out.write(table.rows().isEmpty() ? "" : table.text());
    }
    out.write(diagnostics().text());
  }

  public void writeJson(Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent(" ");
    json.beginObject().name("version").value(JSON_VERSION);
    writeSummary(json.name("summary"), SummaryReport.of(snapshot));
    List<Table> tables = new ArrayList<>(new AreaReport(snapshot).tables());
    snapshot.timer().ifPresent(timer -> tables.addAll(new TimingTables(timer).tables()));
    tables.addAll(details());
    tables.add(diagnostics());
    for (Table table : tables) {
      writeTable(json.name(table.key()), table);
    }
    json.endObject().flush();
    out.write("\n");
  }

  private void writeSummary(JsonWriter json, Summary summary) throws IOException {
    json.beginObject().name("top").value(summary.top());
    json.name("library").value(snapshot.library().name());
    json.name("cells").value(summary.cells());
    json.name("registers").value(summary.registers());
    json.name("latches").value(summary.latches());
    writeEntry(json.name("area"), summary.area());
    writeEntry(json.name("longestPath"), summary.longestPath().orElse(Double.NaN));
    writeEntry(json.name("worstSlack"), summary.slack().orElse(Double.NaN));
    OptionalDouble total =
        snapshot.timer().stream()
            .filter(Timer::hasRequiredTimes)
            .mapToDouble(Timer::totalNegativeSlack)
            .findFirst();
    writeEntry(json.name("totalNegativeSlack"), total.orElse(Double.NaN));
    json.name("fullyTimed").value(summary.fullyTimed());
    json.endObject();
  }

  private static void writeTable(JsonWriter json, Table table) throws IOException {
    List<String> keys = table.columns().stream().map(Reports::camelCase).toList();
    json.beginArray();
    for (List<Object> row : table.rows()) {
      json.beginObject();
      for (int column = 0; column < keys.size(); column++) {
        writeEntry(json.name(keys.get(column)), row.get(column));
      }
      json.endObject();
    }
    json.endArray();
  }

  private static void writeEntry(JsonWriter json, Object entry) throws IOException {
    if (entry instanceof Double real && Double.isFinite(real)) {
      json.jsonValue(
          BigDecimal.valueOf(real)
              .setScale(DECIMALS, RoundingMode.HALF_EVEN)
              .stripTrailingZeros()
              .toPlainString());
    } else if (entry instanceof Double) {
      json.nullValue();
    } else if (entry instanceof Number number) {
      json.value(number);
    } else {
      json.value(entry.toString());
    }
  }

  private static String camelCase(String words) {
    int space = words.indexOf(' ');
    return space < 0
        ? words
        : words.substring(0, space)
            + words.substring(space + 1, space + 2).toUpperCase(Locale.ROOT)
            + camelCase(words.substring(space + 2));
  }
}
