package synth.timing.activity;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.timing.activity.Activity.Recording;

/**
 * A VCD or SAIF file, plain or gzip, and what is wanted of it. It is read as a stream.
 *
 * @param scope the top's instance in the file, with dots or slashes; empty to look for it
 * @param inputs the bits that drive the design; each change of one begins a step
 * @param sampled the other bits whose waveforms are kept
 * @param packed the design's names of bits that the file may number within a packed signal
 */
public record ActivityFile(
    Path path, String scope, Set<String> inputs, Set<String> sampled, Map<String, String> packed) {
  public Recording read() {
    try (InputStream in = InputFiles.open(path)) {
      ActivityTokens tokens = new ActivityTokens(in, path.toString());
      return switch (tokens.skipSpace()) {
        case '$' -> new VcdReader(this, tokens).read();
        case '(', '/' -> new SaifReader(this, tokens).read();
        default -> throw tokens.fault("this is neither a VCD nor a SAIF file");
      };
    } catch (IOException e) {
      throw InputFiles.failure(path, Location.NONE, e);
    }
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  /** A name as the design has it: without escapes, and with square brackets. */
  static String plain(String name) {
    return name.replace("\\", "").replace('(', '[').replace(')', ']');
  }

  /** The entries below the top's instance, by their names there. */
  <T> Map<String, T> insideTop(Map<String, T> byFullName) {
    String prefix = prefixOfTop(byFullName.keySet());
    Map<String, T> inside = new HashMap<>();
    byFullName.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            inside.put(name.substring(prefix.length()), value);
          }
        });
    packed.forEach(
        (dumped, name) -> {
          if (inside.containsKey(dumped)) {
            inside.putIfAbsent(name, inside.get(dumped));
          }
        });
    return inside;
  }

  /** Unless it is given, the deepest of the instances that have most of the design's names. */
  private String prefixOfTop(Collection<String> names) {
    String given = plain(scope).replace('/', '.').replaceAll("^\\.|\\.$", "") + ".";
    if (!scope.isEmpty() && names.stream().anyMatch(name -> name.startsWith(given))) {
      return given;
    }
    Set<String> wanted =
        Stream.of(inputs, sampled, packed.keySet())
            .flatMap(Set::stream)
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Map<String, Integer> matches = new TreeMap<>();
    for (String name : names) {
      int start = 0;
      do {
        if (wanted.contains(name.substring(start).toLowerCase(Locale.ROOT))) {
          matches.merge(name.substring(0, start), 1, Integer::sum);
        }
        start = name.indexOf('.', start) + 1;
      } while (start > 0);
    }
    String best =
        matches.entrySet().stream()
            .max(
                Map.Entry.<String, Integer>comparingByValue()
                    .thenComparing(Map.Entry::getKey, Comparator.comparingInt(String::length)))
            .orElseThrow(() -> fault("names no input or register of the design"))
            .getKey();
    if (!scope.isEmpty()) {
      throw fault(
          "has no signals in '" + scope + "'; did you mean '" + best.replaceAll("\\.$", "") + "'?");
    }
    return best;
  }

  InputException fault(String problem) {
    return new InputException(Location.NONE, "activity-file", "'" + path + "' " + problem);
  }
}
