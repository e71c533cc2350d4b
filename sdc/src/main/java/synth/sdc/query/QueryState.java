package synth.sdc.query;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.sdc.objects.DesignObject.LibCell;
import synth.sdc.objects.ObjectTable;
import synth.tcl.TclValue;
import synth.timing.constraints.Target;

/** What a session's commands have said about names and objects, besides constraints. */
public final class QueryState {
  /** For each design, the instance to which names are relative. */
  final Map<String, String> currentInstances = new HashMap<>();

  /** The user's own attributes, by their names and then by the objects' kinds and names. */
  final Map<String, Map<Target, TclValue>> userAttributes = new HashMap<>();

  char hierarchySeparator = '/';

  /** The result of a query that has found nothing and has said so, or was told not to. */
  final TclValue knownEmpty = TclValue.list(List.of());

  private Map<String, Double> units = new HashMap<>();

  private final Map<Target.Kind, ObjectTable> libraryTables = new EnumMap<>(Target.Kind.class);
  private @Nullable Library listed;

  /** What {@code set_units} has set, by the quantity's name. */
  public Map<String, Double> units() {
    return units;
  }

  /** Reads one SDC file, whose units and hierarchy separator end with it. */
  public void withinFile(Runnable reading) {
    Map<String, Double> outerUnits = units;
    char outerSeparator = hierarchySeparator;
    units = new HashMap<>(units);
    try {
      reading.run();
    } finally {
      units = outerUnits;
      hierarchySeparator = outerSeparator;
    }
  }

  /** A library's cells or its pins, which can be asked for before there is a design. */
  ObjectTable libraryTable(Library library, Target.Kind kind) {
    if (!library.equals(listed)) {
      listed = library;
      libraryTables.clear();
    }
    return libraryTables.computeIfAbsent(
        kind,
        unused -> {
          List<LibCell> cells = library.cells().stream().map(LibCell::new).toList();
          return new ObjectTable(
              kind == Target.Kind.LIBRARY_CELL
                  ? cells
                  : cells.stream().flatMap(cell -> cell.pins().stream()).toList());
        });
  }
}
