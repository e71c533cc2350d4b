package synth.reports.table;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.apache.commons.text.CaseUtils;

/** Writes tables as JSON. */
public final class JsonReport {
  /** Rises when a key goes or changes its meaning; new keys may appear freely. */
  public static final int VERSION = 1;

  private static final int DECIMALS = 6;

  private JsonReport() {}

  /** The summary, which has one row, is an object, and each other table an array of rows. */
  public static void write(Table summary, List<Table> tables, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent(" ");
    json.beginObject().name("version").value(VERSION);
    writeRow(json.name(summary.key()), keysOf(summary), summary.rows().get(0));
    for (Table table : tables) {
      List<String> keys = keysOf(table);
      json.name(table.key()).beginArray();
      for (List<Object> row : table.rows()) {
        writeRow(json, keys, row);
      }
      json.endArray();
    }
    json.endObject().flush();
    out.write("\n");
  }

  public static List<String> keysOf(Table table) {
    return table.columns().stream().map(words -> CaseUtils.toCamelCase(words, false)).toList();
  }

  private static void writeRow(JsonWriter json, List<String> keys, List<Object> row)
      throws IOException {
    json.beginObject();
    for (int column = 0; column < keys.size(); column++) {
      writeEntry(json.name(keys.get(column)), row.get(column));
    }
    json.endObject();
  }

  /** Writes an entry of a table; a figure that does not apply is null. */
  public static void writeEntry(JsonWriter json, Object entry) throws IOException {
    if (entry instanceof Double real && Double.isFinite(real)) {
      json.jsonValue(
          BigDecimal.valueOf(real)
              .setScale(DECIMALS, RoundingMode.HALF_EVEN)
              .stripTrailingZeros()
              .toPlainString());
    } else if (entry instanceof Double) {
      json.nullValue();
    } else if (entry instanceof Boolean truth) {
      json.value(truth);
    } else if (entry instanceof Number number) {
      json.value(number);
    } else {
      json.value(entry.toString());
    }
  }
}
