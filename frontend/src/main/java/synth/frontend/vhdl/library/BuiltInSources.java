package synth.frontend.vhdl.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;

/**
 * The built-in packages that are written in VHDL, and are parsed only if a design uses them.
 *
 * <p>To spare them hundreds of alike overloads, the lines from {@code -- each A B: a1 b1, a2 b2} to
 * {@code -- end each} are repeated with each set of words put in. With one placeholder the words
 * need no commas. The lines from {@code -- define WORD} to {@code -- end define} are parameters
 * that many subprograms share, and take the place of that word. A line {@code -- include NAME}
 * stands for another resource.
 */
public final class BuiltInSources {
  private static final String FILE_PREFIX = "built-in ";
  private static final String START = "-- each ";
  private static final String END = "-- end each";
  private static final Pattern INCLUSION = Pattern.compile("-- include (\\w+)");
  private static final Pattern DEFINITION =
      Pattern.compile("-- define (\\w+)\\R(.*?)-- end define", Pattern.DOTALL);
  private static final Map<String, String> RESOURCES =
      Map.of(
          "ieee.ieee_std_context", "contexts",
          "ieee.ieee_bit_context", "contexts",
          "ieee.fixed_float_types", "fixed_float_types",
          "ieee.scaled_numbers", "fixed_float_types",
          "ieee.fixed_generic_pkg", "fixed_pkg",
          "ieee.fixed_pkg", "fixed_pkg",
          "ieee.float_bits", "float_pkg",
          "ieee.float_generic_pkg", "float_pkg",
          "ieee.float_pkg", "float_pkg");

  private BuiltInSources() {}

  /** Whether a place lies in one of these packages, where a user cannot look. */
  public static boolean holds(Location location) {
    SourceFile file = location.file();
    return file != null && file.name().startsWith(FILE_PREFIX);
  }

  /** The name of the resource that holds the unit at a path, if there is one. */
  static @Nullable String resourceOf(String path) {
    return RESOURCES.get(path);
  }

  static SourceFile load(String resource) {
    String text =
        INCLUSION
            .matcher(text(resource))
            .replaceAll(line -> Matcher.quoteReplacement(text(line.group(1))));
    return new SourceFile(
        FILE_PREFIX + resource, expand(withoutDefinitions(text).lines().iterator()));
  }

  private static String text(String resource) {
    try (InputStream in = BuiltInSources.class.getResourceAsStream(resource + ".vhd")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static String withoutDefinitions(String text) {
    String rest = DEFINITION.matcher(text).replaceAll("");
    for (MatchResult definition : DEFINITION.matcher(text).results().toList()) {
      rest = rest.replace(definition.group(1), definition.group(2));
    }
    return rest;
  }

  /** Expands lines up to the end of the group that they are in. */
  private static String expand(Iterator<String> lines) {
    StringBuilder text = new StringBuilder();
    while (lines.hasNext()) {
      String line = lines.next().strip();
      if (line.equals(END)) {
        break;
      }
      text.append(
          line.startsWith(START)
              ? repeat(line.substring(START.length()), expand(lines))
              : line + "\n");
    }
    return text.toString();
  }

  private static String repeat(String heading, String body) {
    String[] parts = heading.split(": ");
    String[] placeholders = parts[0].split(" ");
    String[] words = parts[1].split(",? ");
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < words.length; first += placeholders.length) {
      String copy = body;
      for (int at = 0; at < placeholders.length; at++) {
        copy = copy.replace(placeholders[at], words[first + at]);
      }
      text.append(copy);
    }
    return text.toString();
  }
}
