package synth.frontend.vhdl.state;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.VhdlType;

/** What all modules of one elaboration share: packages' constants, and allocated objects. */
public final class Globals {
  private final VhdlEnvironment packages = new VhdlEnvironment(null, false);
  private final Set<Declaration> inProgress = new HashSet<>();
  private final Set<Declaration> unreadGenerics = new HashSet<>();
  private final List<Store.Cell> heap = new ArrayList<>();
  private final List<Deque<String>> files = new ArrayList<>();
  private final Set<List<Object>> warnings = new HashSet<>();
  private final Function<Location, Edition> editions;
  private final Consumer<Path> fileListener;

  /** Tells {@code fileListener} of each data file that the design reads. */
  public Globals(Function<Location, Edition> editions, Consumer<Path> fileListener) {
    this.editions = editions;
    this.fileListener = fileListener;
  }

  /** The edition that the file of a place was read as. */
  public Edition editionAt(Location location) {
    return editions.apply(location);
  }

  public boolean hasWarned(Location location, String name) {
    return warnings.contains(List.of(location, name));
  }

  public void noteWarning(Location location, String name) {
    warnings.add(List.of(location, name));
  }

  public VhdlEnvironment packages() {
    return packages;
  }

  public Set<Declaration> inProgress() {
    return inProgress;
  }

  /** The top's generics that nothing has read so far, and that its gates do not depend on. */
  public Set<Declaration> unreadGenerics() {
    return unreadGenerics;
  }

  /** Adds an object, and returns the access value for it, which is never 0. */
  public int allocate(Store.Cell cell) {
    heap.add(cell);
    return heap.size();
  }

  public Store.Cell designated(long pointer) {
    return heap.get((int) pointer - 1);
  }

  /** Opens a file, beside the source or else in the current folder, and returns its number. */
  public int open(String name, VhdlType.Opaque type, Location location) {
    Path path;
    try {
      path = Path.of(name);
      SourceFile source = location.file();
      if (source != null) {
        Path beside = Path.of(source.name()).resolveSibling(path);
        path = Files.exists(beside) ? beside : path;
      }
    } catch (InvalidPathException malformed) {
      throw new InputException(location, "unreadable-file", "'" + name + "' is not a file name");
    }
    Stream<String> items =
        type.element() == null
            ? SourceFile.read(path, location).text().lines()
            : new String(InputFiles.read(path, location), StandardCharsets.ISO_8859_1)
                .chars()
                .mapToObj(Character::toString);
    files.add(items.collect(Collectors.toCollection(ArrayDeque::new)));
    fileListener.accept(path);
    return files.size();
  }

  /** The lines that are left in an open text file, or the bytes of another. */
  public Deque<String> lines(long file) {
    return files.get((int) file - 1);
  }
}
