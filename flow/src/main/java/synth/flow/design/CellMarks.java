package synth.flow.design;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import synth.ir.Design;
import synth.ir.Origin;
import synth.ir.Protection;

/** What {@code set_dont_touch} and {@code set_size_only} have said of cells, by their names. */
public final class CellMarks {
  private final Map<String, Boolean> dontTouch = new LinkedHashMap<>();
  private final Set<String> sizeOnly = new LinkedHashSet<>();

  void addAll(CellMarks other) {
    dontTouch.putAll(other.dontTouch);
    sizeOnly.addAll(other.sizeOnly);
  }

  void setDontTouch(String cell, boolean on) {
    dontTouch.put(cell, on);
  }

  void setSizeOnly(String cell, boolean on) {
    if (on) {
      sizeOnly.add(cell);
    } else {
      sizeOnly.remove(cell);
    }
  }

  /** A cell's origin with its marks. Taking one off lets the cell change size, and no more. */
  public Origin applyTo(String cell, Origin origin) {
    boolean untouched =
        dontTouch.getOrDefault(cell, origin.protections().containsAll(Protection.DONT_TOUCH));
    if (untouched) {
      return origin.protectedBy(Protection.DONT_TOUCH);
    } else if (!sizeOnly.contains(cell) && !dontTouch.containsKey(cell)) {
      return origin;
    }
    Origin sizable = origin.without(Protection.NO_RESIZE).without(Protection.NO_FLATTEN);
    return sizeOnly.contains(cell) ? sizable.protectedBy(Protection.SIZE_ONLY) : sizable;
  }

  /** Marks on cells that the design does not have are passed over. */
  Design applyTo(Design design) {
    if (dontTouch.isEmpty() && sizeOnly.isEmpty()) {
      return design;
    }
    DesignEditor editor = new DesignEditor(design);
    Stream.concat(dontTouch.keySet().stream(), sizeOnly.stream())
        .filter(editor::has)
        .forEach(cell -> editor.changeOrigin(cell, origin -> applyTo(cell, origin)));
    return editor.result();
  }
}
