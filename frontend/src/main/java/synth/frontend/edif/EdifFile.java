package synth.frontend.edif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.base.Spelling;
import synth.ir.format.EdifSupplies;

/** The libraries of one EDIF file, within which its references to cells and views are followed. */
final class EdifFile {
  /** The identifiers of a library and of one of its cells. */
  private record CellKey(String library, String cell) {}

  private record Definition(Form library, Form cell, Map<String, EdifCell> views) {}

  private final EdifSupplies supplies;
  private final Map<CellKey, Definition> cells = new LinkedHashMap<>();
  private final List<Form> tops = new ArrayList<>();

  EdifFile(Form root, EdifSupplies supplies) {
    this.supplies = supplies;
    for (Form library : root.parts()) {
      if (library.is("library") || library.is("external")) {
        library.all("cell").forEach(cell -> define(library, cell));
      }
    }
    for (Form design : root.all("design")) {
      Form reference = design.required("cellref");
      Form library = reference.find("libraryref").orElse(null);
      cells.forEach(
          (key, definition) -> {
            if (key.cell().equals(reference.identifier())
                && (library == null || key.library().equals(library.identifier()))) {
              tops.add(definition.cell());
            }
          });
    }
  }

  private void define(Form library, Form cell) {
    CellKey key = new CellKey(library.identifier(), cell.identifier());
    if (cells.put(key, new Definition(library, cell, new HashMap<>())) != null) {
      throw cell.fault("cell '" + cell.name() + "' is defined twice");
    }
  }

  EdifSupplies supplies() {
    return supplies;
  }

  /** Whether a design statement names the cell, or the file has none. */
  boolean canBeTop(Form cell) {
    return tops.isEmpty() || tops.stream().anyMatch(top -> top.offset() == cell.offset());
  }

  /**
   * Each cell as other files see it: by its first netlist view, and one with contents if it can.
   */
  List<EdifCell> defaultViews() {
    Comparator<Form> preference =
        Comparator.comparing(
                (Form view) -> !view.required("viewtype").name().equalsIgnoreCase("netlist"))
            .thenComparing(view -> !EdifCell.hasContents(view));
    return cells.values().stream()
        .map(
            definition ->
                view(
                    definition,
                    definition.cell().all("view").stream()
                        .min(preference)
                        .orElseGet(() -> definition.cell().required("view"))))
        .toList();
  }

  /**
   * The view that a {@code viewRef} names. What it leaves out is as at the place where it stands.
   */
  EdifCell follow(Form reference, Form library, Form cell) {
    Form cellReference = reference.find("cellref").orElse(cell);
    String home = cellReference.find("libraryref").orElse(library).identifier();
    Definition definition = cells.get(new CellKey(home, cellReference.identifier()));
    if (definition == null) {
      List<String> known = cells.keySet().stream().map(CellKey::cell).toList();
      throw cellReference.fault(
          "library '%s' has no cell '%s'%s"
              .formatted(
                  home, cellReference.name(), Spelling.suggestion(cellReference.name(), known)));
    }
    List<Form> views = definition.cell().all("view");
    for (Form view : views) {
      if (views.size() == 1 || view.identifier().equals(reference.identifier())) {
        return view(definition, view);
      }
    }
    throw reference.fault(
        "cell '" + definition.cell().name() + "' has no view '" + reference.name() + "'");
  }

  private EdifCell view(Definition definition, Form view) {
    return definition
        .views()
        .computeIfAbsent(
            view.identifier(),
            absent -> new EdifCell(this, definition.library(), definition.cell(), view));
  }
}
