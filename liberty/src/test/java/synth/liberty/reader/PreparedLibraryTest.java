package synth.liberty.reader;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.cache.UserCache;
import synth.liberty.Library;

class PreparedLibraryTest {
  /** What the built-in library lacks: wire loads, a bus, a third axis, and things to warn of. */
  private static final String ODD_CELLS =
      """
      library (odd) {
        wire_load (small) { capacitance : 0.2; resistance : 0.1; slope : 3; fanout_length (1, 4); }
        default_wire_load : small;
        type (pair) { base_type : array; bit_from : 1; bit_to : 0; bit_width : 2; }
        lu_table_template (cube) {
          variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
          variable_3 : related_out_total_output_net_capacitance;
          index_1 ("0, 1"); index_2 ("0, 2"); index_3 ("0, 3");
        }
        cell (SPLIT) {
          area : 7;
          pg_pin (VDD) { pg_type : primary_power; }
          bus (A) { bus_type : pair; direction : input; capacitance : 0.01; }
          pin (N) { direction : output; function : "!A[0] ^ A[1]"; }
          pin (Y) { direction : output; function : "A[0] | A[1]"; max_capacitance : 0.4;
            timing () { related_pin : "A[0]"; related_output_pin : N; when : "!A[1]";
              cell_rise (cube) { values ("1, 2", "3, 4", "5, 6", "7, 8"); } }
            timing () { related_pin : absent; cell_rise (scalar) { values ("1"); } } }
        }
        cell (BROKEN) { pin (Y) { direction : output; function : "A &"; } }
      }
      """;

  private Path folder;
  private Path file;

  @BeforeEach
  void writeLibrary(@TempDir Path temporary) throws IOException {
    folder = temporary.resolve("cache");
    file = Files.writeString(temporary.resolve("cells.lib"), ODD_CELLS + GenericLibrary.text());
  }

  /** The library and its warnings, field by field, so that a field which is not stored shows. */
  private String read(UserCache cache) {
    Diagnostics diagnostics = new Diagnostics();
    Library library =
        LibertyReader.read(file, LibertyReader.DEFAULT_CORNER, cache, diagnostics).library();
    assertFalse(diagnostics.all().isEmpty());
    return describe(library.header())
        + describe(library.cells())
        + describe(library.usableCells().size())
        + diagnostics.all().stream().map(Diagnostic::render).toList();
  }

  private String read() {
    return read(new UserCache(folder, "one build"));
  }

  private static String describe(Object value) {
    if (value instanceof Optional<?> optional) {
      return describe(optional.orElse(null));
    } else if (value instanceof Collection<?> values) {
      Stream<String> each = values.stream().map(PreparedLibraryTest::describe);
      return (value instanceof Set ? each.sorted() : each).toList().toString();
    } else if (value != null && value.getClass().isArray()) {
      return describe(
          IntStream.range(0, Array.getLength(value)).mapToObj(at -> Array.get(value, at)).toList());
    } else if (value == null
        || value instanceof Enum
        || value instanceof Location
        || !value.getClass().getName().startsWith("synth.")) {
      return String.valueOf(value);
    }
    List<String> fields = new ArrayList<>();
    for (Field field : value.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        try {
          fields.add(field.getName() + "=" + describe(field.get(value)));
        } catch (IllegalAccessException e) {
          throw new AssertionError(e);
        }
      }
    }
    return fields.toString();
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  @Test
  void thePreparedFormLosesNothingAndIsNotWrittenAgain() throws IOException {
    String parsed = read(UserCache.NONE);
    assertEquals(parsed, read());
    Files.setLastModifiedTime(entries().get(0), FileTime.fromMillis(0));
    assertEquals(parsed, read());
    assertEquals(0, Files.getLastModifiedTime(entries().get(0)).toMillis());
  }

  @Test
  void aChangeOfTheSameLengthAndDateIsSeen() throws IOException {
    String before = read();
    FileTime date = Files.getLastModifiedTime(file);
    Files.writeString(file, Files.readString(file).replace("area : 7;", "area : 8;"));
    Files.setLastModifiedTime(file, date);
    assertNotEquals(before, read());
    assertEquals(read(UserCache.NONE), read());
  }

  @Test
  void aDamagedEntryOrThatOfAnotherBuildIsMadeAgain() throws IOException {
    String parsed = read();
    Path entry = entries().get(0);
    byte[] whole = Files.readAllBytes(entry);
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 1;
    read(new UserCache(folder, "another build"));
    for (byte[] bad : List.of(Files.readAllBytes(entry), flipped, new byte[3])) {
      Files.write(entry, bad);
      assertEquals(parsed, read());
      assertEquals(describe(whole), describe(Files.readAllBytes(entry)));
    }
  }

  @Test
  void aLibraryThatIncludesAnotherFileIsAlwaysParsed() throws IOException {
    Path part = Files.writeString(file.resolveSibling("part.lib"), "cell (EXTRA) { area : 1; }");
    Files.writeString(
        file, ODD_CELLS.replace("default_wire", "include_file (part.lib); default_wire"));
    String before = read();
    Files.writeString(part, "cell (EXTRA) { area : 2; }");
    assertNotEquals(before, read());
  }

  @Test
  void aFolderThatCannotBeMadeDoesNoHarm() {
    assertEquals(read(UserCache.NONE), read(new UserCache(file.resolve("below"), "one build")));
  }
}
