package synth.benchmarks.designs;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;

/** Lists the designs to measure: those of a suite file, or generated ones. */
public final class Suite {
  private static final int VERSION = 1;

  private Suite() {}

  /** The named designs of a suite file, or all of them. Its paths start at its own folder. */
  public static List<Benchmark> read(Path file, List<String> names) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("there is no suite " + file);
    }
    JsonObject suite = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    if (!suite.has("version")
        || suite.get("version").getAsInt() != VERSION
        || !suite.has("designs")) {
      throw new IOException(file + " is not a suite of version " + VERSION);
    }
    JsonObject entries = suite.getAsJsonObject("designs");
    List<Benchmark> designs = new ArrayList<>();
    for (String name : names.isEmpty() ? entries.keySet() : names) {
      if (!entries.has(name)) {
        throw new IOException(file + " has no design " + name);
      }
      designs.add(
          design(name, entries.getAsJsonObject(name), file.toAbsolutePath().resolveSibling("")));
    }
    return designs;
  }

  private static Benchmark design(String name, JsonObject entry, Path folder) throws IOException {
    List<Path> files = expand(strings(entry, "files"), folder);
    return new Benchmark(
        name,
        entry.has("top") ? entry.get("top").getAsString() : name,
        files,
        entry.has("peerFiles") ? expand(strings(entry, "peerFiles"), folder) : files,
        strings(entry, "clocks"),
        strings(entry, "resets"));
  }

  private static List<String> strings(JsonObject entry, String key) {
    JsonArray array = entry.has(key) ? entry.getAsJsonArray(key) : new JsonArray();
    return array.asList().stream().map(JsonElement::getAsString).toList();
  }

  /** A file's name may be a glob. */
  private static List<Path> expand(List<String> patterns, Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String pattern : patterns) {
      int slash = pattern.lastIndexOf('/') + 1;
      Path parent = folder.resolve(pattern.substring(0, slash));
      int before = files.size();
      if (Files.isDirectory(parent)) {
        try (DirectoryStream<Path> matches =
            Files.newDirectoryStream(parent, pattern.substring(slash))) {
          files.addAll(StreamSupport.stream(matches.spliterator(), false).sorted().toList());
        }
      }
      if (files.size() == before) {
        throw new IOException("no file matches " + pattern);
      }
    }
    return files;
  }

  /** Writes the designs named as {@code GENERATOR:SIZE}, or each generator's usual one. */
  public static List<Benchmark> generated(List<String> names, Path folder) throws IOException {
    Files.createDirectories(folder);
    List<Benchmark> designs = new ArrayList<>();
    for (String name :
        names.isEmpty() ? Arrays.stream(Generator.values()).map(Generator::top).toList() : names) {
      Generator.Request request = Generator.Request.parse(name);
      String top = request.generator().top();
      List<Path> files = List.of(folder.resolve(top + request.size() + ".v").toAbsolutePath());
      Files.writeString(files.get(0), request.verilog());
      designs.add(
          new Benchmark(top + request.size(), top, files, files, List.of("clk"), List.of()));
    }
    return designs;
  }
}
