package synth.flow.store;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.base.SourceFile;
import synth.base.cache.Fingerprint;
import synth.gateopt.tune.Tuning;
import synth.ir.Netlist;
import synth.ir.format.PackedModule;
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

  /** A {@link Result} in an entry. It has no module if the job left that as it was. */
  private record Stored(
      @Nullable PackedModule module, List<Diagnostic> diagnostics, Set<String> passes) {}

  /**
   * Stands for a module or a request. Locations count by their numbers in {@code places}, so an
   * entry still serves after its source has moved to other lines or another folder.
   */
  private record Digest(String hash, List<Location> places) {}

  private record Key(List<Digest> modules, Record request) {}

  private static final SourceFile NUMBERED = new SourceFile("", "");

  private final Path folder;
  private final byte[] context;

  /** That of a result is the key of its entry, so no module is printed to be hashed twice. */
  private final Map<Netlist, Digest> digests = Collections.synchronizedMap(new WeakHashMap<>());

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
    Fingerprint program = new Fingerprint();
    programFiles()
        .forEach(file -> program.add(ByteBuffer.wrap(InputFiles.read(file, Location.NONE))));
    digest.update(Long.toString(program.value()).getBytes(StandardCharsets.UTF_8));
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
   * What a job makes of the first of some modules: the stored result, or else that of {@code work},
   * which is then stored. The modules must not be edited afterwards.
   */
  public Result result(List<Netlist> modules, Record request, Supplier<Result> work) {
    Digest key = key(modules, request);
    Netlist given = modules.get(0);
    Result result =
        read(key, Stored.class)
            .map(
                stored ->
                    new Result(
                        stored.module == null ? given : stored.module.unpack(),
                        stored.diagnostics,
                        stored.passes))
            .orElseGet(() -> store(key, given, work.get()));
    digests.putIfAbsent(result.module, key);
    return result;
  }

  private Result store(Digest key, Netlist given, Result result) {
    if (result.diagnostics.stream()
        .noneMatch(found -> found.severity() == Diagnostic.Severity.ERROR)) {
      PackedModule changed = result.module == given ? null : PackedModule.of(result.module);
      write(key, new Stored(changed, result.diagnostics, result.passes));
    }
    return result;
  }

  /** The same for plain data that is worked out from some modules. */
  public <R extends Record> R answer(
      List<Netlist> modules, Record question, Class<R> type, Supplier<R> work) {
    Digest key = key(modules, question);
    return read(key, type).orElseGet(() -> write(key, work.get()));
  }

  private Digest key(List<Netlist> modules, Record request) {
    return digest(new Key(modules.stream().map(this::digestOf).toList(), request));
  }

  private Digest digestOf(Netlist module) {
    Digest digest = digests.get(module);
    if (digest == null) {
      digest = digest(PackedModule.of(module));
      digests.put(module, digest);
    }
    return digest;
  }

  private Digest digest(Record content) {
    Map<Location, Location> numbers = new LinkedHashMap<>();
    String text =
        RecordText.of(
            content,
            place ->
                numbers.computeIfAbsent(place, first -> new Location(NUMBERED, numbers.size(), 0)));
    MessageDigest digest = newDigest();
    digest.update(context);
    return new Digest(
        HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8))),
        List.copyOf(numbers.keySet()));
  }

  private Path entry(Digest key) {
    return folder.resolve(key.hash + ".ir.gz");
  }

  private <R extends Record> R write(Digest key, R content) {
    Map<Location, Location> numbers = new HashMap<>();
    key.places.forEach(place -> numbers.put(place, new Location(NUMBERED, numbers.size(), 0)));
    OutputFiles.write(
        entry(key),
        out -> out.write(RecordText.of(content, place -> numbers.getOrDefault(place, place))));
    return content;
  }

  /** Empty if the entry is missing or damaged. The checksum of gzip finds any damage. */
  private <R extends Record> Optional<R> read(Digest key, Class<R> type) {
    try {
      return Files.exists(entry(key))
          ? Optional.of(
              RecordText.read(
                  SourceFile.read(entry(key), Location.NONE),
                  type,
                  place ->
                      place.fileAndLine().startsWith(":") ? key.places.get(place.line()) : place))
          : Optional.empty();
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }
}
