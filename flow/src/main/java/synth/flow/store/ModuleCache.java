package synth.flow.store;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.base.SourceFile;
import synth.gateopt.tune.Tuning;
import synth.ir.Netlist;
import synth.ir.format.RecordText;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.passes.Pass;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.writers.Namespace;

/**
 * A folder of optimised modules, each under the hash of all that it was made from. An entry is
 * written whole or not at all and never changes, so runs may share the folder without locks.
 */
public final class ModuleCache {
  /** A class of each part of the program that bears on a result. */
  private static final List<Class<?>> PROGRAM =
      List.of(
          Location.class,
          Netlist.class,
          Aig.class,
          Library.class,
          Pass.class,
          GateNetwork.class,
          GateLibrary.class,
          Tuning.class,
          Namespace.class,
          ModuleCache.class);

  /**
   * What a job gave.
   *
   * @param passes the optional passes that it came to
   */
  public record Result(Netlist module, List<Diagnostic> diagnostics, Set<String> passes) {}

  private final Path folder;
  private final byte[] context;

  /** {@code librarySetup} holds all that was said of the library apart from its files' contents. */
  public ModuleCache(Path folder, List<Long> libraryContents, Record librarySetup) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          Location.NONE,
          "unwritable-file",
          "cannot make the folder '" + folder + "' for the cache: " + InputFiles.reason(e));
    }
    MessageDigest digest = newDigest();
    digest.update(libraryContents.toString().getBytes(StandardCharsets.UTF_8));
    programFiles().forEach(file -> digest.update(InputFiles.read(file, Location.NONE)));
    context =
        digest.digest(
            RecordText.of(librarySetup, place -> Location.NONE).getBytes(StandardCharsets.UTF_8));
  }

  private ModuleCache(Path folder, byte[] context) {
    this.folder = folder;
    this.context = context;
  }

  /** The entries of the same folder that were built on a named view of the library. */
  public ModuleCache forView(String name) {
    MessageDigest digest = newDigest();
    digest.update(context);
    return new ModuleCache(folder, digest.digest(name.getBytes(StandardCharsets.UTF_8)));
  }

  /** Its archives or classes, since two builds of one version need not give the same netlists. */
  private static List<Path> programFiles() {
    try {
      Set<Path> files = new LinkedHashSet<>();
      Set<Path> roots = new LinkedHashSet<>();
      for (Class<?> part : PROGRAM) {
        roots.add(Path.of(part.getProtectionDomain().getCodeSource().getLocation().toURI()));
      }
      for (Path root : roots) {
        try (Stream<Path> below = Files.walk(root.toRealPath())) {
          below.filter(Files::isRegularFile).sorted().forEach(files::add);
        }
      }
      return List.copyOf(files);
    } catch (IOException | URISyntaxException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /**
   * The result of a request: the stored one, or else that of {@code work}, which is then stored.
   * Locations are numbered in the order in which the request has them, so an entry still serves
   * after its source has moved to other lines or another folder.
   */
  public Result get(Record request, Supplier<Result> work) {
    SourceFile numbered = new SourceFile("", "");
    Map<Location, Location> numbers = new LinkedHashMap<>();
    String text =
        RecordText.of(
            request,
            place ->
                numbers.computeIfAbsent(place, first -> new Location(numbered, numbers.size(), 0)));
    MessageDigest digest = newDigest();
    digest.update(context);
    Path entry =
        folder.resolve(
            HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)))
                + ".ir.gz");
    Optional<Result> stored = read(entry, new ArrayList<>(numbers.keySet()));
    if (stored.isPresent()) {
      return stored.get();
    }
    Result result = work.get();
    if (result.diagnostics.stream()
        .noneMatch(found -> found.severity() == Diagnostic.Severity.ERROR)) {
      OutputFiles.write(
          entry,
          out -> out.write(RecordText.of(result, place -> numbers.getOrDefault(place, place))));
    }
    return result;
  }

  /** Empty if the entry is missing or damaged. The checksum of gzip finds any damage. */
  private static Optional<Result> read(Path entry, List<Location> places) {
    try {
      return Files.exists(entry)
          ? Optional.of(
              RecordText.read(
                  SourceFile.read(entry, Location.NONE),
                  Result.class,
                  place -> place.fileAndLine().startsWith(":") ? places.get(place.line()) : place))
          : Optional.empty();
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }
}
