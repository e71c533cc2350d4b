package synth.reports.change;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.reports.table.JsonReport;

/** A JSON report that this release or an earlier one wrote, read back for a comparison. */
public final class EarlierReport {
  /** A row of a table, or the summary. */
  record Row(Map<?, ?> fields) {
    String text(String key) {
      return fields.get(key) instanceof String text ? text : "";
    }

    /** NaN for a figure that is null or that the report lacks. */
    double figure(String key) {
      return fields.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  private final String name;
  private final Map<?, ?> parts;

  private EarlierReport(String name, Map<?, ?> parts) {
    this.name = name;
    this.parts = parts;
  }

  public static EarlierReport read(SourceFile file) {
    Map<String, Object> parts;
    try {
      parts = new Gson().fromJson(file.text(), new TypeToken<Map<String, Object>>() {});
    } catch (JsonParseException notJson) {
      throw refusal(file, "this is no JSON report; write one with -report FILE.json");
    }
    if (parts == null
        || !(parts.get("version") instanceof Number version)
        || !(parts.get("summary") instanceof Map)) {
      throw refusal(file, "this JSON file is no report of synth's");
    } else if (version.intValue() > JsonReport.VERSION) {
      throw refusal(
          file,
          "this report has version "
              + version.intValue()
              + ", and this release reads up to version "
              + JsonReport.VERSION);
    }
    return new EarlierReport(file.name(), parts);
  }

  private static InputException refusal(SourceFile file, String text) {
    return new InputException(file.locate(0), "bad-report", text);
  }

  public String name() {
    return name;
  }

  public Row summary() {
    return new Row(parts.get("summary") instanceof Map<?, ?> fields ? fields : Map.of());
  }

  /** The rows of a table; none if the release that wrote the report did not have it. */
  public Optional<List<Row>> table(String key) {
    return parts.get(key) instanceof List<?> rows
        ? Optional.of(
            rows.stream()
                .map(row -> new Row(row instanceof Map<?, ?> fields ? fields : Map.of()))
                .toList())
        : Optional.empty();
  }
}
