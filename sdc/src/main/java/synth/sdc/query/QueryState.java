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

  private final Map<Target.Kind, ObjectTable> libraryTables = new EnumMap<>(Target.Kind.class);
  private @Nullable Library listed;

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
