package synth.base;

import org.jspecify.annotations.Nullable;

/** A place in a source. Lines and columns count from 1. */
public record Location(@Nullable SourceFile file, int line, int column) {
  /** For what no source line caused. */
  public static final Location NONE = new Location(null, 0, 0);

  public boolean isKnown() {
    return file != null;
  }

  /** The short form for reports: {@code file:line}. */
  public String fileAndLine() {
    return file == null ? "" : file.name() + ":" + line;
  }

  @Override
  public String toString() {
    return file == null ? "synth" : fileAndLine() + ":" + column;
  }
}
