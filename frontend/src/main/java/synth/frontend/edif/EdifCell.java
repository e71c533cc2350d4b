package synth.frontend.edif;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.ir.Netlist;
import synth.ir.format.EdifSupplies;

/** One view of a cell of an EDIF file. One without instances or nets only declares a leaf. */
final class EdifCell implements Unit {
  private final EdifFile file;
  private final Form library;
  private final Form cell;
  private final Form view;
  private final CellInterface ports;
  private final boolean hasContents;

  EdifCell(EdifFile file, Form library, Form cell, Form view) {
    this.file = file;
    this.library = library;
    this.cell = cell;
    this.view = view;
    ports = new CellInterface(view, file.supplies());
    hasContents = hasContents(view);
  }

  Form form() {
    return cell;
  }

  String libraryName() {
    return library.name();
  }

  EdifSupplies supplies() {
    return file.supplies();
  }

  CellInterface ports() {
    return ports;
  }

  boolean hasContents() {
    return hasContents;
  }

  static boolean hasContents(Form view) {
    return !contents(view, "instance").isEmpty() || !contents(view, "net").isEmpty();
  }

  /** Whether a unit is another cell of this file, which only a reference can lead to. */
  boolean isNamesakeOf(Unit unit) {
    return unit instanceof EdifCell other
        && other.file == file
        && other.cell.offset() != cell.offset();
  }

  /** The parts of its contents that have a keyword, wherever pages and bundles put them. */
  List<Form> contents(String keyword) {
    return contents(view, keyword);
  }

  private static List<Form> contents(Form view, String keyword) {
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

  /** The view that one of its instances refers to. */
  EdifCell childOf(Form instance) {
    return file.follow(instance.required("viewref"), library, cell);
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
    return file.canBeTop(cell);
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
