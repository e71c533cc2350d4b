package synth.frontend.vhdl.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.vhdl.parse.VhdlSourceParser;
import synth.frontend.vhdl.syntax.Edition;

/**
 * The design units of all files read, by library and name. A later unit replaces an earlier one.
 */
public final class UnitCatalog {
  private record FileKey(String name, String library) {}

  /** The units of a file, and what is to be said about it. */
  public record ParsedFile(
      SourceFile file,
      String library,
      Edition edition,
      List<SourceUnit> units,
      List<Diagnostic> diagnostics) {}

  private final Map<FileKey, ParsedFile> files = new LinkedHashMap<>();
  private final Map<String, List<SourceUnit>> byPath = new LinkedHashMap<>();
  private final Map<String, List<SourceUnit>> builtIn = new HashMap<>();
  private final Set<String> libraries = new LinkedHashSet<>();
  private final Map<@Nullable SourceFile, Edition> editions = new HashMap<>();
  private @Nullable UnitCatalog lender;

  /** Takes the packages that no file of this catalog holds from another. */
  public void borrowPackagesOf(UnitCatalog other) {
    lender = other;
  }

  /** Parses a file, unless it is here unchanged. Threads may share this while none adds. */
  public ParsedFile parseIfChanged(SourceFile file, String library, Edition edition) {
    ParsedFile earlier = files.get(new FileKey(file.name(), library));
    return earlier != null && isSame(earlier, file, edition)
        ? earlier
        : parse(file, library, edition);
  }

  private static boolean isSame(ParsedFile earlier, SourceFile file, Edition edition) {
    return earlier.edition() == edition && earlier.file().text().equals(file.text());
  }

  /** Adds a file in place of its earlier text, and returns the paths of the units that changed. */
  public Set<String> add(ParsedFile given, Diagnostics diagnostics) {
    FileKey key = new FileKey(given.file().name(), given.library());
    ParsedFile earlier = files.remove(key);
    boolean unchanged = earlier != null && isSame(earlier, given.file(), given.edition());
    ParsedFile parsed = earlier != null && unchanged ? earlier : given;
    files.put(key, parsed);
    libraries.add(parsed.library());
    editions.remove(earlier == null ? null : earlier.file());
    editions.put(parsed.file(), parsed.edition());
    parsed.diagnostics().forEach(diagnostics::report);
    Set<String> changed = new HashSet<>();
    for (SourceUnit unit : earlier == null ? List.<SourceUnit>of() : earlier.units()) {
      List<SourceUnit> family = family(unit.path());
      family.remove(unit);
      // Reading a file again makes its units the latest, which matters only if they have rivals.
      if (!unchanged || family.stream().anyMatch(other -> isRival(other, unit, earlier))) {
        changed.add(unit.path());
      }
    }
    for (SourceUnit unit : parsed.units()) {
      family(unit.path()).add(unit);
      if (!unchanged) {
        changed.add(unit.path());
      }
    }
    return changed;
  }

  private static boolean isRival(SourceUnit other, SourceUnit unit, @Nullable ParsedFile file) {
    return other.kind() == unit.kind() && (file == null || !file.units().contains(other));
  }

  private List<SourceUnit> family(String path) {
    return byPath.computeIfAbsent(path, absent -> new ArrayList<>());
  }

  /** Whether every file was read as an edition before VHDL-2008. */
  public boolean isBefore2008() {
    return files.values().stream().noneMatch(file -> file.edition().has2008());
  }

  /** The edition that the file of a place was read as. */
  public Edition editionAt(Location location) {
    return editions.getOrDefault(location.file(), Edition.ANY);
  }

  public boolean hasLibrary(String library) {
    return libraries.contains(library);
  }

  /** The primary units of a name in all libraries. */
  public List<SourceUnit> namesakes(String key) {
    return libraries.stream().flatMap(library -> Stream.ofNullable(primary(library, key))).toList();
  }

  public @Nullable SourceUnit primary(String library, String key) {
    List<SourceUnit> found = units(library, key).stream().filter(SourceUnit::isPrimary).toList();
    return found.isEmpty() ? null : found.get(found.size() - 1);
  }

  /** The architectures or the package bodies of a primary unit, the latest last. */
  public List<SourceUnit> secondaries(String library, String key, SourceUnit.Kind kind) {
    return units(library, key).stream().filter(unit -> unit.kind() == kind).toList();
  }

  /** The primary units of the files read, in all libraries. */
  public List<SourceUnit> primaries() {
    return byPath.values().stream()
        .flatMap(List::stream)
        .filter(unit -> unit.equals(primary(unit.library(), unit.primary())))
        .toList();
  }

  /** The packages, package bodies and contexts that share a file with a unit. */
  public List<SourceUnit> packagesInFileOf(SourceUnit unit) {
    return files.values().stream()
        .filter(file -> file.units().contains(unit))
        .flatMap(file -> file.units().stream())
        .filter(SourceUnit::isPackageOrContext)
        .toList();
  }

  private List<SourceUnit> units(String library, String key) {
    String path = library + "." + key;
    List<SourceUnit> own = byPath.getOrDefault(path, List.of());
    String resource = BuiltInSources.resourceOf(path);
    if (!own.isEmpty() || resource == null) {
      return own.isEmpty() && lender != null ? lender.packages(library, key) : own;
    }
    return builtIn.computeIfAbsent(resource, UnitCatalog::parseResource).stream()
        .filter(unit -> unit.primary().equals(key))
        .toList();
  }

  /** The units of a package or a context. A borrower's {@code work} may be any library. */
  private List<SourceUnit> packages(String library, String key) {
    Stream<List<SourceUnit>> elsewhere =
        library.equals("work") ? byPath.values().stream() : Stream.empty();
    return Stream.concat(Stream.of(units(library, key)), elsewhere)
        .filter(
            family ->
                !family.isEmpty()
                    && family.get(0).primary().equals(key)
                    && family.get(0).isPackageOrContext())
        .findFirst()
        .orElse(List.of());
  }

  private static List<SourceUnit> parseResource(String name) {
    ParsedFile parsed = parse(BuiltInSources.load(name), "ieee", Edition.VHDL_2008);
    if (!parsed.diagnostics().isEmpty()) {
      throw new IllegalStateException(parsed.diagnostics().get(0).render());
    }
    return parsed.units();
  }

  private static ParsedFile parse(SourceFile file, String library, Edition edition) {
    VhdlSourceParser.Result result = VhdlSourceParser.parse(file, edition);
    List<SourceUnit> units =
        result.units().stream()
            .flatMap(tree -> SourceUnit.of(tree, library, edition).stream())
            .toList();
    return new ParsedFile(file, library, edition, units, result.diagnostics());
  }
}
