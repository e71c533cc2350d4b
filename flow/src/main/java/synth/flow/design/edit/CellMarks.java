package synth.flow.design.edit;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import synth.ir.Design;
import synth.ir.Origin;
import synth.ir.Protection;

/**
 * What {@code set_dont_touch}, {@code set_size_only} and {@code set_dont_retime} have said of
 * cells, by their names.
 */
public final class CellMarks {
  private final Map<String, Boolean> dontTouch = new TreeMap<>();
  private final Map<String, Boolean> dontRetime = new TreeMap<>();
  private final Set<String> sizeOnly = new TreeSet<>();

  /** The marks as plain data. */
  public record State(
      Map<String, Boolean> dontTouch, Map<String, Boolean> dontRetime, Set<String> sizeOnly) {}

  public State state() {
    return new State(dontTouch, dontRetime, sizeOnly);
  }

  public void addAll(State other) {
    dontRetime.putAll(other.dontRetime);
    dontTouch.putAll(other.dontTouch);
    sizeOnly.addAll(other.sizeOnly);
  }

  public void setDontTouch(String cell, boolean on) {
    dontTouch.put(cell, on);
  }

  public void setDontRetime(String cell, boolean on) {
    dontRetime.put(cell, on);
  }

  public void setSizeOnly(String cell, boolean on) {
    if (on) {
      sizeOnly.add(cell);
    } else {
      sizeOnly.remove(cell);
    }
  }

  /** A cell's origin with its marks. Taking one off lets the cell change size, and no more. */
  public Origin applyTo(String cell, Origin unmarked) {
    Boolean stays = dontRetime.get(cell);
    Origin origin =
        stays == null
            ? unmarked
            : stays
                ? unmarked.protectedBy(Set.of(Protection.NO_RETIME))
                : unmarked.without(Protection.NO_RETIME);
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
  public Design applyTo(Design design) {
    if (dontTouch.isEmpty() && sizeOnly.isEmpty() && dontRetime.isEmpty()) {
      return design;
    }
    DesignEditor editor = new DesignEditor(design);
    Stream.of(dontTouch.keySet(), sizeOnly, dontRetime.keySet())
        .flatMap(Set::stream)
        .filter(editor::has)
        .forEach(cell -> editor.changeOrigin(cell, origin -> applyTo(cell, origin)));
    return editor.result();
  }
}
