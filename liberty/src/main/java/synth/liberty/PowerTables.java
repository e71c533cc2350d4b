package synth.liberty;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The power tables of a library's cells by name. They are read when they are first asked for. */
public final class PowerTables {
  public static final PowerTables NONE = new PowerTables(Map::of);

  private final Supplier<Map<String, CellPower>> reader;
  private @Nullable Map<String, CellPower> cells;

  public PowerTables(Supplier<Map<String, CellPower>> reader) {
    this.reader = reader;
  }

  public synchronized Map<String, CellPower> cells() {
    if (cells == null) {
      cells = reader.get();
    }
    return cells;
  }

  public CellPower of(LibraryCell cell) {
    return cells().getOrDefault(cell.name(), CellPower.NONE);
  }
}
