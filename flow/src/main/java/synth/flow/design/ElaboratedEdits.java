package synth.flow.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import synth.ir.Design;

/**
 * The edits of a hierarchy since elaboration. A design does not say who protected a cell, so a mark
 * is taken off by making the other edits again.
 */
final class ElaboratedEdits {
  /** An edit, which is given the modules or instances that it marks as untouched, if any. */
  private record Edit(Set<String> marked, BiFunction<Design, Set<String>, Design> change) {}

  private final Design original;
  private final List<Edit> edits = new ArrayList<>();

  ElaboratedEdits(Design original) {
    this.original = original;
  }

  void add(Set<String> marked, BiFunction<Design, Set<String>, Design> change) {
    edits.add(new Edit(new HashSet<>(marked), change));
  }

  boolean hasMark(String name) {
    return edits.stream().anyMatch(edit -> edit.marked.contains(name));
  }

  /** Forgets some marks, and gives the design that the remaining edits make. */
  Design withoutMarks(Set<String> names) {
    edits.removeIf(edit -> edit.marked.removeAll(names) && edit.marked.isEmpty());
    Design design = original;
    for (Edit edit : edits) {
      design = edit.change.apply(design, edit.marked);
    }
    return design;
  }
}
