package synth.cli.flow;

import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.Spelling;
import synth.base.Workers;
import synth.cli.tcl.Wildcards;
import synth.ir.Netlist;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;

/** The target library. Its files are read in the background until something needs their cells. */
final class Libraries {
  /** A file's diagnostics wait until its cells are used, so that their order is always the same. */
  private record Reading(FutureTask<Library> task, Diagnostics findings) {}

  private record Ban(String pattern, boolean dontUse, Location location) {}

  private final Diagnostics diagnostics;
  private final List<Reading> pending = new ArrayList<>();
  private final List<Library> parts = new ArrayList<>();
  private final List<Ban> bans = new ArrayList<>();
  private @Nullable Library merged;

  Libraries(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void startReading(Path file, Workers workers) {
    Diagnostics findings = new Diagnostics();
    FutureTask<Library> task = new FutureTask<>(() -> LibertyReader.read(List.of(file), findings));
    if (workers.threads() > 1) {
      Workers.newThread(task).start();
    }
    pending.add(new Reading(task, findings));
    merged = null;
  }

  /** Bans the cells that match, or allows them whatever their library says. */
  void setDontUse(String pattern, boolean dontUse, Location location) {
    bans.add(new Ban(pattern.substring(pattern.indexOf('/') + 1), dontUse, location));
    merged = null;
  }

  /** The cells of all files, or the built-in library if there are none. */
  Library target() {
    if (merged == null) {
      merged = ReportedErrors.check(diagnostics, this::merge);
    }
    return merged;
  }

  private Library merge() {
    while (!pending.isEmpty()) {
      Reading reading = pending.remove(0);
      // Does nothing if another thread has begun the task.
      reading.task.run();
      diagnostics.attempt(() -> parts.add(Workers.await(reading.task)));
      reading.findings.all().forEach(diagnostics::report);
    }
    Library library =
        parts.isEmpty() ? GenericLibrary.load() : LibertyReader.merge(parts, diagnostics);
    for (Ban ban : bans) {
      List<String> names = library.cells().stream().map(LibraryCell::name).toList();
      if (names.stream().noneMatch(name -> Wildcards.matchesName(ban.pattern, name))) {
        diagnostics.warning(
            ban.location,
            "no-match",
            "no library cell matches '"
                + ban.pattern
                + "'"
                + Spelling.suggestion(ban.pattern, names));
      }
      library =
          library.withDontUse(cell -> Wildcards.matchesName(ban.pattern, cell.name()), ban.dontUse);
    }
    return library;
  }

  /** The cells' ports by name. A design that instantiates no cell never waits for the library. */
  Map<String, Netlist> signatures() {
    return new AbstractMap<>() {
      private final Map<String, Netlist> made = new LinkedHashMap<>();

      @Override
      public @Nullable Netlist get(Object name) {
        return library().cell(name.toString()).map(this::signature).orElse(null);
      }

      @Override
      public boolean containsKey(Object name) {
        return get(name) != null;
      }

      @Override
      public Set<Entry<String, Netlist>> entrySet() {
        if (made.size() < library().cells().size()) {
          library().cells().forEach(this::signature);
        }
        return made.entrySet();
      }

      /** Elaboration would report an ordinary fault again at each instance, and carry on. */
      private Library library() {
        try {
          return target();
        } catch (ReportedErrors e) {
          throw new CompletionException(e);
        }
      }

      private Netlist signature(LibraryCell cell) {
        return made.computeIfAbsent(cell.name(), name -> CellBehaviour.signature(cell));
      }
    };
  }
}
