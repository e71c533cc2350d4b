package synth.liberty.reader;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.cache.Fingerprint;
import synth.base.cache.FlatReader;
import synth.base.cache.UserCache;
import synth.liberty.CellPower;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.PowerTables;
import synth.liberty.WireLoad;

/**
 * Reads Liberty files, plain or gzip. A file that cannot be read raises an {@link InputException}.
 */
public final class LibertyReader {
  /** Stands for the default operating conditions of each library. */
  public static final String DEFAULT_CORNER = "";

  private static final String PREPARED = "cells";

  /** A library, and a fingerprint of the text that it was read from, included files too. */
  public record Reading(Library library, long content) {}

  private LibertyReader() {}

  /** The cells of one or more files, as one library. See {@link #merge}. */
  public static Library read(List<Path> files, Diagnostics diagnostics) {
    return read(files, DEFAULT_CORNER, diagnostics);
  }

  /** The same, with each library that has operating conditions of some name scaled to them. */
  public static Library read(List<Path> files, String corner, Diagnostics diagnostics) {
    List<Library> parts = new ArrayList<>();
    for (Path file : files) {
      parts.add(read(file, corner, UserCache.NONE, diagnostics).library());
    }
    return merge(parts, diagnostics);
  }

  /** One file, from its prepared form if the cache has that. */
  public static Reading read(Path file, String corner, UserCache cache, Diagnostics diagnostics) {
    if (!Files.isRegularFile(file)) {
      // A pipe can be read only once.
      LibertySource source = open(file);
      Library library = read(source, corner, power(source, corner), diagnostics);
      return new Reading(library, source.addTo(new Fingerprint()).value());
    }
    PowerTables power = power(file, corner);
    Fingerprint content = fingerprint(file, corner);
    Optional<FlatReader> prepared = cache.read(PREPARED, content);
    if (prepared.isPresent()) {
      return new Reading(
          new PreparedLibraryReader(prepared.get(), file).read(power, diagnostics),
          content.value());
    }
    LibertySource source = open(file);
    List<Diagnostic> warnings = new ArrayList<>();
    Diagnostics findings = new Diagnostics(warnings::add);
    try {
      Library library = read(source, corner, power, findings);
      if (source.included.isEmpty()
          && findings.errorCount() == 0
          && fingerprint(file, corner).value() == content.value()) {
        cache.write(
            PREPARED, content, out -> new PreparedLibraryWriter(out).write(library, warnings));
      }
      return new Reading(
          library, (source.included.isEmpty() ? content : source.addTo(content)).value());
    } finally {
      warnings.forEach(diagnostics::report);
    }
  }

  private static Fingerprint fingerprint(Path file, String corner) {
    try {
      return new Fingerprint().add(corner).add(file);
    } catch (IOException e) {
      throw InputFiles.failure(file, Location.NONE, e);
    }
  }

  /** Reads text that shows in diagnostics as the file {@code name}. */
  public static Library parse(String name, String text, Diagnostics diagnostics) {
    LibertySource source = new LibertySource(Path.of(name), text.getBytes(StandardCharsets.UTF_8));
    return read(source, DEFAULT_CORNER, power(source, DEFAULT_CORNER), diagnostics);
  }

  private static LibertySource open(Path file) {
    return new LibertySource(file, InputFiles.read(file, Location.NONE));
  }

  /** Reads the file again if power is asked for, so that other runs need not keep its bytes. */
  private static PowerTables power(Path file, String corner) {
    return new PowerTables(() -> PowerReader.read(open(file), corner));
  }

  private static PowerTables power(LibertySource source, String corner) {
    return new PowerTables(() -> PowerReader.read(source, corner));
  }

  private static Map<String, CellPower> mergePower(List<Library> parts) {
    Map<String, CellPower> cells = new HashMap<>();
    for (Library part : parts) {
      SlewConversion slews =
          new SlewConversion(parts.get(0).header().slewSpan() / part.header().slewSpan());
      part.power().cells().forEach((name, power) -> cells.putIfAbsent(name, slews.convert(power)));
    }
    return cells;
  }

  /**
   * Joins libraries. The first gives the name, the units and the thresholds of slews, and of two
   * cells of one name, the cell.
   */
  public static Library merge(List<Library> parts, Diagnostics diagnostics) {
    return merge(parts, new PowerTables(() -> mergePower(parts)), diagnostics);
  }

  private static Library merge(List<Library> parts, PowerTables power, Diagnostics diagnostics) {
    Map<String, LibraryCell> cells = new LinkedHashMap<>();
    List<WireLoad> wireLoads = new ArrayList<>();
    List<WireLoad.Selection> defaults = List.of();
    Set<String> banned = new HashSet<>();
    Library.Header first = parts.get(0).header();
    for (Library part : parts) {
      SlewConversion slews = new SlewConversion(first.slewSpan() / part.header().slewSpan());
      List<String> repeated = new ArrayList<>();
      for (LibraryCell cell : part.cells()) {
        if (cells.putIfAbsent(cell.name(), slews.convert(cell)) != null) {
          repeated.add(cell.name());
        } else if (part.isBanned(cell)) {
          banned.add(cell.name());
        }
      }
      if (!repeated.isEmpty()) {
        diagnostics.warning(
            Location.NONE,
            "liberty-duplicate-cell",
            "library '"
                + part.name()
                + "' defines '"
                + repeated.get(0)
                + "'"
                + (repeated.size() > 1 ? " and " + (repeated.size() - 1) + " more cells" : "")
                + " again; the first definition is used");
      }
      wireLoads.addAll(part.header().wireLoads());
      defaults = defaults.isEmpty() ? part.header().defaultWireLoads() : defaults;
    }
    return new Library(
            new Library.Header(
                first.name(),
                first.timeUnit(),
                first.capacitanceUnit(),
                wireLoads,
                defaults,
                first.slewSpan(),
                first.conditions(),
                parts.stream()
                    .flatMap(part -> part.header().corners().stream())
                    .distinct()
                    .toList()),
            List.copyOf(cells.values()),
            power)
        .withDontUse(cell -> banned.contains(cell.name()), true);
  }

  private static Library read(
      LibertySource source, String corner, PowerTables power, Diagnostics diagnostics) {
    List<Library> parts = new ArrayList<>();
    for (Group library : Scanner.scan(source).all("library")) {
      LibraryScope scope = new LibraryScope(library, corner);
      List<LibraryCell> cells = new ArrayList<>();
      library.all("cell").forEach(cell -> cells.add(CellReader.read(cell, scope, diagnostics)));
      parts.add(new Library(scope.header(), DelayCells.mark(cells), PowerTables.NONE));
    }
    if (parts.stream().allMatch(part -> part.cells().isEmpty())) {
      throw new InputException(
          source.locate(0), "liberty-syntax", "the file holds no Liberty library with cells");
    }
    return merge(parts, power, diagnostics);
  }
}
