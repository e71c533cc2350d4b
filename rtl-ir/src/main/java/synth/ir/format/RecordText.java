package synth.ir.format;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import synth.base.Location;
import synth.base.SourceFile;

/**
 * Any record of plain data, modules and designs in the IR's text form. Checkpoints and the entries
 * of the cache are such records.
 */
public final class RecordText {
  private RecordText() {}

  /** A record in which each location is written as the one that {@code places} gives for it. */
  public static String of(Record record, UnaryOperator<Location> places) {
    return NetlistText.VERSION_LINE + new RecordPrinter(places).tagged(record) + "\n";
  }

  /** A record after the text of every source file that it has a location in. */
  public static String withSources(Record record) {
    Map<String, SourceFile> files = new LinkedHashMap<>();
    String body =
        new RecordPrinter(
                location -> {
                  SourceFile file = Objects.requireNonNull(location.file());
                  files.putIfAbsent(file.name(), file);
                  return location;
                })
            .tagged(record);
    StringBuilder text = new StringBuilder(NetlistText.VERSION_LINE);
    for (SourceFile file : files.values()) {
      text.append("source ").append(TextTokens.quote(file.name())).append(" [\n");
      file.text().lines().forEach(line -> text.append(TextTokens.quote(line)).append('\n'));
      text.append("]\n");
    }
    return text.append(body).append('\n').toString();
  }

  /** Reads a record, and passes each of its locations through {@code places}. */
  public static <T extends Record> T read(
      SourceFile file, Class<T> type, UnaryOperator<Location> places) {
    TextTokens tokens = NetlistText.afterVersion(file);
    Map<String, SourceFile> sources = new HashMap<>();
    RecordParser records = new RecordParser(tokens, sources, places);
    while (tokens.accept("source")) {
      String name = tokens.string();
      sources.put(
          name, new SourceFile(name, String.join("", records.list(() -> tokens.string() + "\n"))));
    }
    T record = records.tagged(type);
    tokens.expect(TextTokens.END);
    return record;
  }
}
