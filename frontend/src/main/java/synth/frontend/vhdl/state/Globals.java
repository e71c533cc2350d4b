package synth.frontend.vhdl.state;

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
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.vhdl.tree.Declaration;

/** What all modules of one elaboration share: packages' constants, and allocated objects. */
public final class Globals {
  private final VhdlEnvironment packages = new VhdlEnvironment(null, false);
  private final Set<Declaration> inProgress = new HashSet<>();
  private final Set<Declaration> unreadGenerics = new HashSet<>();
  private final List<Store.Cell> heap = new ArrayList<>();
  private final List<Deque<String>> files = new ArrayList<>();
  private final boolean has2008;
  private final Consumer<Path> fileListener;

  /** Tells {@code fileListener} of each data file that the design reads. */
  public Globals(boolean has2008, Consumer<Path> fileListener) {
    this.has2008 = has2008;
    this.fileListener = fileListener;
  }

  public boolean has2008() {
    return has2008;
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

  /** Opens a text file, beside the source or else in the current folder, and returns its number. */
  public int open(String name, Location location) {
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
    files.add(new ArrayDeque<>(SourceFile.read(path, location).text().lines().toList()));
    fileListener.accept(path);
    return files.size();
  }

  /** The lines that are left in an open file. */
  public Deque<String> lines(long file) {
    return files.get((int) file - 1);
  }
}
