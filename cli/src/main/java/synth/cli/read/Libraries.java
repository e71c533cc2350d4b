package synth.cli.read;

import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.base.Workers;
import synth.base.cache.UserCache;
import synth.flow.store.Checkpoint.LibrarySetup;
import synth.gateopt.network.Technology;
import synth.ir.Netlist;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.MemoryMacro;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;
import synth.tcl.GlobPattern;
import synth.timing.constraints.MinMax;

/** The target library. It is read and prepared for mapping while the sources are parsed. */
public final class Libraries {
  private record Ban(String pattern, boolean dontUse, Location location) {}

  /** A file, and what is done to its cells once they are read. */
  private static final class Source {
    private final Path path;
    private final UnaryOperator<Library> restriction;
    private final Set<Long> contents = new ConcurrentSkipListSet<>();

    Source(Path path, UnaryOperator<Library> restriction) {
      this.path = path;
      this.restriction = restriction;
    }

    Background<Library> read(String corner, UserCache cache) {
      return new Background<>(
          findings -> {
            LibertyReader.Reading reading = LibertyReader.read(path, corner, cache, findings);
            contents.add(reading.content());
            return restriction.apply(reading.library());
          });
    }
  }

  /** What follows from the files and bans so far. */
  private record Derived(Background<Library> library, Background<Technology> technology) {}

  private final Diagnostics diagnostics;
  private final UserCache cache;
  private final List<Background<Library>> files = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();
  private final Set<Path> paths = new HashSet<>();
  private final List<Ban> bans = new ArrayList<>();
  private Derived derived;
  private final List<Library> fastCorner = new ArrayList<>();
  private final List<Long> fastCornerContents = new ArrayList<>();
  private final List<MemoryMap> memoryMaps = new ArrayList<>();
  private String holdCorner = "";
  private String corner = LibertyReader.DEFAULT_CORNER;

  /** The same files under the operating conditions of the shortest paths. */
  private List<Library> scaledForHold = List.of();

  private @Nullable Library merged;

  public Libraries(UserCache cache, Diagnostics diagnostics) {
    this.cache = cache;
    this.diagnostics = diagnostics;
    derived = derive(List.of(), List.of(), cache);
  }

  public void startReading(Path path, Workers workers) {
    start(path, workers, library -> library);
  }

  /** Adds cells that sources may instantiate, but that synthesis may not choose. */
  public void startReadingForLinking(Path path, Workers workers) {
    start(
        path,
        workers,
        library ->
            new Library(
                library.header(),
                library.cells().stream().map(cell -> cell.with(LibraryCell.Mark.DONT_USE)).toList(),
                library.power()));
  }

  /** Adds a file to the fast corner, which times the same cells for hold analysis. */
  public void readFastCorner(Path path) {
    LibertyReader.Reading reading =
        ReportedErrors.check(
            diagnostics,
            () -> LibertyReader.read(path, LibertyReader.DEFAULT_CORNER, cache, diagnostics));
    fastCorner.add(reading.library());
    fastCornerContents.add(reading.content());
    merged = null;
  }

  /** Adds descriptions of SRAM macros. An earlier description of a cell stays in force. */
  public void readMemoryMap(Path path) {
    memoryMaps.add(new MemoryMap(SourceFile.read(path, Location.NONE)));
  }

  /** The described macros that synthesis may choose. */
  public List<MemoryMacro> macros() {
    Map<String, MemoryMacro> byCell = new LinkedHashMap<>();
    for (MemoryMap map : memoryMaps) {
      List<MemoryMacro> described = map.macrosOf(target());
      if (described.isEmpty()) {
        diagnostics.warning(
            map.location(), "no-match", "this memory map describes no cell of the libraries");
      }
      described.forEach(macro -> byCell.putIfAbsent(macro.cell().name(), macro));
    }
    return byCell.values().stream().filter(macro -> !isBannedByUser(macro.cell())).toList();
  }

  /** Macros come marked {@code dont_use}, since Liberty does not say how to use them. */
  private boolean isBannedByUser(LibraryCell cell) {
    return bans.stream()
        .filter(ban -> GlobPattern.matchesName(ban.pattern, cell.name()))
        .reduce((earlier, later) -> later)
        .filter(Ban::dontUse)
        .isPresent();
  }

  /** Reads the files again under other operating conditions, for one analysis or both. */
  public void setCorner(MinMax minMax, String name) {
    boolean isInForce = name.equals(target().header().conditions().name()) && sources.size() == 1;
    if (minMax == MinMax.MIN) {
      holdCorner = name;
      scaledForHold =
          isInForce
              ? List.of()
              : sources.stream().map(source -> source.read(name, cache).take(diagnostics)).toList();
      merged = null;
    } else if (!isInForce && !name.equals(corner)) {
      corner = name;
      files.clear();
      sources.forEach(source -> files.add(source.read(name, cache)));
      deriveAnew();
    }
  }

  /** Fingerprints of the files as they were read, in order, those of the fast corner last. */
  public List<Long> contents() {
    target();
    return Stream.concat(
            sources.stream().flatMap(source -> source.contents.stream()),
            fastCornerContents.stream())
        .toList();
  }

  /** What has been said of the library, beyond its files. */
  public LibrarySetup setup() {
    Library library = target();
    return new LibrarySetup(
        library.name(),
        corner,
        holdCorner,
        library.cells().stream()
            .filter(cell -> !library.isUsable(cell))
            .map(LibraryCell::name)
            .toList(),
        memoryMaps.stream().map(MemoryMap::location).toList(),
        library.cells().stream()
            .filter(cell -> cell.isSpecial() || cell.isBlackBox())
            .filter(this::isBannedByUser)
            .map(LibraryCell::name)
            .toList());
  }

  /** Says the same again. */
  public void restore(LibrarySetup earlier) {
    if (!earlier.corner().equals(corner)) {
      setCorner(MinMax.MAX, earlier.corner());
    }
    if (!earlier.holdCorner().isEmpty()) {
      setCorner(MinMax.MIN, earlier.holdCorner());
    }
    Library library = target();
    Set<String> unusable = Set.copyOf(earlier.dontUse());
    for (LibraryCell cell : library.cells()) {
      if (library.isUsable(cell) == unusable.contains(cell.name())) {
        setDontUse(cell.name(), library.isUsable(cell), Location.NONE);
      }
    }
    earlier.bannedMacros().forEach(macro -> setDontUse(macro, true, Location.NONE));
    List<MemoryMap> maps =
        earlier.memoryMaps().stream()
            .map(start -> new MemoryMap(Objects.requireNonNull(start.file())))
            .toList();
    memoryMaps.removeIf(map -> maps.stream().anyMatch(map::saysTheSameAs));
    memoryMaps.addAll(0, maps);
  }

  /** The files that were asked for so far. */
  public Set<Path> paths() {
    return Set.copyOf(paths);
  }

  private void start(Path path, Workers workers, UnaryOperator<Library> restriction) {
    paths.add(path.toAbsolutePath().normalize());
    Source source = new Source(path, restriction);
    Background<Library> file = source.read(corner, cache);
    sources.add(source);
    files.add(file);
    deriveAnew();
    if (workers.threads() > 1) {
      Background<Technology> technology = derived.technology;
      Workers.newThread(
              () -> {
                file.run();
                new Background<>(findings -> technology.get().templates()).run();
              })
          .start();
    }
  }

  /** Bans the cells that match, or allows them whatever their library says. */
  public void setDontUse(String pattern, boolean dontUse, Location location) {
    bans.add(new Ban(pattern.substring(pattern.indexOf('/') + 1), dontUse, location));
    deriveAnew();
  }

  /** The cells of all files, or the built-in library if there are none. */
  public Library target() {
    if (merged == null) {
      merged = ReportedErrors.check(diagnostics, this::takeLibrary);
    }
    return merged;
  }

  /** The {@link #target} as mapping needs it. */
  public Technology technology() {
    target();
    return derived.technology.get();
  }

  private Library takeLibrary() {
    if (files.removeIf(file -> !diagnostics.attempt(() -> file.take(diagnostics)))) {
      deriveAnew();
    }
    Library library = derived.library.take(diagnostics);
    if (fastCorner.isEmpty()) {
      return scaledForHold.isEmpty()
          ? library
          : library.withFastCorner(LibertyReader.merge(scaledForHold, new Diagnostics()));
    }
    Library fast = LibertyReader.merge(fastCorner, diagnostics);
    if (library.cells().stream().noneMatch(cell -> fast.cell(cell.name()).isPresent())) {
      diagnostics.warning(
          Location.NONE,
          "no-match",
          "the fast corner '" + fast.name() + "' has no cell of library '" + library.name() + "'");
    }
    return library.withFastCorner(fast);
  }

  private void deriveAnew() {
    derived.technology.cancel();
    derived = derive(List.copyOf(files), List.copyOf(bans), cache);
    merged = null;
  }

  private static Derived derive(List<Background<Library>> files, List<Ban> bans, UserCache cache) {
    Background<Library> library =
        new Background<>(
            findings -> merge(files.stream().map(Background::get).toList(), bans, findings));
    return new Derived(library, new Background<>(findings -> new Technology(library.get(), cache)));
  }

  private static Library merge(List<Library> parts, List<Ban> bans, Diagnostics findings) {
    Library library =
        parts.isEmpty() ? GenericLibrary.load() : LibertyReader.merge(parts, findings);
    for (Ban ban : bans) {
      List<String> names = library.cells().stream().map(LibraryCell::name).toList();
      if (names.stream().noneMatch(name -> GlobPattern.matchesName(ban.pattern, name))) {
        findings.warning(
            ban.location,
            "no-match",
            "no library cell matches '"
                + ban.pattern
                + "'"
                + Spelling.suggestion(ban.pattern, names));
      }
      library =
          library.withDontUse(
              cell -> GlobPattern.matchesName(ban.pattern, cell.name()), ban.dontUse);
    }
    return library;
  }

  /** The cells' ports by name. Only a look-up waits for the library. */
  public Map<String, Netlist> signatures() {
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
      public Set<String> keySet() {
        return library().cellNames();
      }

      @Override
      public Set<Entry<String, Netlist>> entrySet() {
        library().cells().forEach(this::signature);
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
