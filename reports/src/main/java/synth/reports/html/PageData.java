package synth.reports.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import synth.base.Diagnostic;
import synth.base.Location;
import synth.base.SourceFile;
import synth.flow.design.Snapshot;
import synth.reports.Reports;
import synth.reports.cost.Measure;
import synth.reports.cost.SummaryReport;
import synth.reports.cost.TracedCell;
import synth.reports.table.JsonReport;
import synth.reports.table.Table;
import synth.reports.timing.PathStage;
import synth.reports.timing.PlacementReport;
import synth.reports.timing.TimingTables;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.TimingPath;

/**
 * Writes what the page shows as sections of JSON, which its scripts parse when a view first needs
 * them. Every table of the report is one. Markup in names and sources is escaped.
 */
final class PageData {
  /** Writes the one JSON value of a section. */
  private interface Section {
    void write(JsonWriter json) throws IOException;
  }

  /** A longer file is a library or a netlist, which would only slow the page down. */
  private static final int LONGEST_FILE = 4_000_000;

  private final Reports reports;
  private final Snapshot snapshot;
  private final Writer out;

  PageData(Reports reports, Writer out) {
    this.reports = reports;
    this.out = out;
    snapshot = reports.snapshot();
  }

  void write() throws IOException {
    List<Table> tables =
        Stream.concat(Stream.of(SummaryReport.table(snapshot)), reports.tables().stream()).toList();
    for (Table table : tables) {
      section("table-" + table.key(), json -> writeTable(table, json));
    }
    List<TracedCell> cells = TracedCell.all(snapshot);
    section("contents", json -> writeContents(tables, json));
    section("files", json -> writeFiles(cells, json));
    section("paths", this::writePaths);
    section("netlist", json -> new NetlistData(snapshot, json).write());
    Optional<PlacementReport> placed = PlacementReport.of(snapshot);
    if (placed.isPresent()) {
      section("placement", json -> new PlacementData(placed.get(), json).write());
    }
  }

  private void section(String name, Section section) throws IOException {
    out.write("<script type=\"application/json\" id=\"data-" + name + "\">");
    JsonWriter json = new JsonWriter(out);
    json.setHtmlSafe(true);
    section.write(json);
    out.write("</script>\n");
  }

  private static void writeContents(List<Table> tables, JsonWriter json) throws IOException {
    json.beginArray();
    for (Table table : tables) {
      json.beginObject().name("key").value(table.key()).name("title").value(table.title());
      json.name("rows").value(table.rows().size()).endObject();
    }
    json.endArray();
  }

  private static void writeTable(Table table, JsonWriter json) throws IOException {
    writeArray(table.columns(), json.beginObject().name("columns"));
    json.name("rows").beginArray();
    for (List<Object> row : table.rows()) {
      writeArray(row, json);
    }
    json.endArray().endObject();
  }

  static void writeArray(List<?> entries, JsonWriter json) throws IOException {
    json.beginArray();
    for (Object entry : entries) {
      JsonReport.writeEntry(json, entry);
    }
    json.endArray();
  }

  /** The text of each source that a module, a cell or a warning points to. */
  private void writeFiles(List<TracedCell> cells, JsonWriter json) throws IOException {
    Map<String, SourceFile> files = new TreeMap<>();
    Stream.of(
            snapshot.source().netlists().stream().map(module -> module.header().location()),
            cells.stream().map(cell -> cell.source().location()),
            snapshot.diagnostics().stream().map(Diagnostic::location))
        .flatMap(locations -> locations)
        .map(Location::file)
        .filter(Objects::nonNull)
        .filter(file -> file.text().length() <= LONGEST_FILE)
        .forEach(file -> files.putIfAbsent(file.name(), file));
    json.beginObject();
    for (SourceFile file : files.values()) {
      json.name(file.name()).value(file.text());
    }
    json.endObject();
  }

  private void writePaths(JsonWriter json) throws IOException {
    json.beginArray();
    for (TimingPath path :
        snapshot
            .timer()
            .map(timer -> timer.paths(PathQuery.worst(Measure.WORST_PATHS)))
            .orElse(List.of())) {
      json.beginObject().name("start").value(path.start().name());
      json.name("end").value(path.end().name()).name("clock").value(path.capture().clock());
      JsonReport.writeEntry(json.name("slack"), path.slack());
      writeArray(
          path.points().stream().map(TimingPath.Point::instance).toList(), json.name("instances"));
      writeTable(
          PathStage.table(PathStage.of(path, snapshot.sources().get())), json.name("stages"));
      writeTable(TimingTables.points(path.points(), snapshot.sources().get()), json.name("points"));
      json.endObject();
    }
    json.endArray();
  }
}
