package synth.frontend.edif;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.ir.Netlist;
import synth.ir.format.Supplies;

/** A cell of an EDIF file, by its netlist view. One without contents only declares a leaf. */
final class EdifCell implements Unit {
  private final Form cell;
  private final Form library;
  private final Form view;
  private final Supplies supplies;
  private final CellInterface ports;
  private final Map<List<String>, EdifCell> neighbours;
  private final boolean canBeTop;

  /**
   * A cell among {@code neighbours}, the cells of its file by the identifiers of library and cell.
   */
  EdifCell(
      Form cell,
      Form library,
      Supplies supplies,
      Map<List<String>, EdifCell> neighbours,
      boolean canBeTop) {
    this.canBeTop = canBeTop;
    this.cell = cell;
    this.library = library;
    this.supplies = supplies;
    this.neighbours = neighbours;
    view =
        cell.all("view").stream()
            .filter(
                each -> each.required("viewtype").name().toLowerCase(Locale.ROOT).equals("netlist"))
            .findFirst()
            .orElse(cell.required("view"));
    ports = new CellInterface(view, supplies);
  }

  Form form() {
    return cell;
  }

  String libraryName() {
    return library.name();
  }

  Supplies supplies() {
    return supplies;
  }

  CellInterface ports() {
    return ports;
  }

  boolean hasContents() {
    return view.find("contents").filter(contents -> !contents.parts().isEmpty()).isPresent();
  }

  /** The parts of its contents that have a keyword, wherever pages and bundles put them. */
  List<Form> contents(String keyword) {
    List<Form> found = new ArrayList<>();
    view.find("contents").ifPresent(contents -> collect(contents, keyword, found));
    return found;
  }

  private static void collect(Form holder, String keyword, List<Form> found) {
    for (Form part : holder.parts()) {
      if (part.is(keyword)) {
        found.add(part);
      } else if (part.is("page") || part.is("netbundle") || part.is("listofnets")) {
        collect(part, keyword, found);
      }
    }
  }

  /** The cell that one of its instances refers to. */
  EdifCell childOf(Form instance) {
    Form reference = instance.required("viewref").required("cellref");
    String home = reference.find("libraryref").orElse(library).identifier();
    EdifCell child = neighbours.get(List.of(home, reference.identifier()));
    if (child == null) {
      List<String> known = neighbours.keySet().stream().map(key -> key.get(1)).toList();
      throw reference.fault(
          "library '"
              + home
              + "' has no cell '"
              + reference.name()
              + "'"
              + Spelling.suggestion(reference.name(), known));
    }
    return child;
  }

  @Override
  public String name() {
    return cell.name();
  }

  @Override
  public Location location() {
    return cell.location();
  }

  @Override
  public boolean isCaseSensitive() {
    return false;
  }

  @Override
  public boolean canBeTop() {
    return canBeTop;
  }

  @Override
  public Collection<String> instantiatedNames() {
    return contents("instance").stream().map(this::childOf).distinct().map(EdifCell::name).toList();
  }

  @Override
  public Netlist elaborate(List<Parameter> parameters, Elaboration elaboration) {
    if (!parameters.isEmpty()) {
      throw new InputException(
          location(), "unknown-parameter", "'" + name() + "' is a netlist, and has no parameters");
    }
    return new CellBuilder(this, elaboration).build();
  }
}
