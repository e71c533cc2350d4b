package synth.base.cache;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import synth.base.OutputFiles;

/**
 * A folder of derived data, each entry under the fingerprint of what it was derived from. An entry
 * is written whole or not at all, so runs may share the folder. One that is missing, damaged or of
 * another build is made again, and a folder that cannot be written only costs time.
 */
public final class UserCache {
  /** Keeps nothing. */
  public static final UserCache NONE = new UserCache(null, "");

  private final @Nullable Path folder;
  private final String build;

  /** {@code build} tells apart the programs that may derive or lay out the data differently. */
  public UserCache(@Nullable Path folder, String build) {
    this.folder = folder;
    this.build = build;
  }

  /** The cache of the user with this environment, if the program runs from its archives. */
  public static UserCache of(Map<String, String> environment) {
    String base = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", environment.get("LOCALAPPDATA"));
    File program = programFile();
    if ((base.isEmpty() && home == null) || !program.isFile()) {
      return NONE;
    }
    Path root = base.isEmpty() ? Path.of(home, ".cache") : Path.of(base);
    return new UserCache(root.resolve("synth").resolve("libraries"), archivesBeside(program));
  }

  private static File programFile() {
    try {
      return new File(UserCache.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String archivesBeside(File program) {
    File[] files = Objects.requireNonNull(program.getParentFile().listFiles());
    Arrays.sort(files);
    StringBuilder archives = new StringBuilder();
    for (File file : files) {
      if (file.getName().startsWith("synth") && file.getName().endsWith(".jar")) {
        archives.append(file.length()).append(' ').append(file.lastModified()).append(' ');
      }
    }
    return archives.toString();
  }

  public Optional<FlatReader> read(String kind, Fingerprint source) {
    if (folder == null) {
      return Optional.empty();
    }
    try {
      ByteBuffer entry = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name(kind, source))));
      return entry.remaining() > Long.BYTES && entry.getLong() == checksum(entry)
          ? Optional.of(new FlatReader(entry))
          : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  public void write(String kind, Fingerprint source, Consumer<FlatWriter> content) {
    if (folder == null) {
      return;
    }
    try {
      Files.createDirectories(folder);
      FlatWriter writer = new FlatWriter();
      content.accept(writer);
      ByteBuffer data = writer.toBytes();
      ByteBuffer entry = ByteBuffer.allocate(Long.BYTES + data.remaining());
      entry.putLong(checksum(data)).put(data);
      OutputFiles.replace(folder.resolve(name(kind, source)), out -> out.write(entry.array()));
    } catch (IOException unwritable) {
      // The next run derives the data again.
    }
  }

  private static String name(String kind, Fingerprint source) {
    return Long.toHexString(source.value()) + "." + kind;
  }

  /** It covers the build too, so that another build's entry looks damaged. */
  private long checksum(ByteBuffer data) {
    return new Fingerprint().add(build).add(data).value();
  }
}
