package synth.cli.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.elaborate.UnitSource;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * The cells of a gate netlist's own library as ordinary modules, so that they are mapped afresh.
 */
public final class RemappedCells implements UnitSource {
  /** Names a cell's only stored bit until flattening has put the instance's path in front. */
  private static final String STATE = "$state";

  private record CellUnit(LibraryCell cell) implements Unit {
    @Override
    public String name() {
      return cell.name();
    }

    @Override
    public Location location() {
      return Location.NONE;
    }

    @Override
    public boolean isCaseSensitive() {
      return true;
    }

    @Override
    public boolean canBeTop() {
      return false;
    }

    @Override
    public Collection<String> instantiatedNames() {
      return List.of();
    }

    @Override
    public Netlist elaborate(List<Parameter> parameters, Elaboration elaboration) {
      if (!parameters.isEmpty()) {
        throw new InputException(
            Location.NONE, "unknown-parameter", "library cell '" + name() + "' has no parameters");
      }
      Netlist netlist = CellBehaviour.of(cell);
      for (int id = 0; id < netlist.cellCount() && cell.storage().size() == 1; id++) {
        if (netlist.cell(id) instanceof Structure.Storage) {
          netlist.setOrigin(id, Origin.named(STATE, Location.NONE));
        }
      }
      return netlist;
    }
  }

  private final List<Unit> units = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  void add(Library library) {
    for (LibraryCell cell : library.cells()) {
      if (!cell.isBlackBox() && names.add(cell.name())) {
        units.add(new CellUnit(cell));
      }
    }
  }

  @Override
  public List<Unit> units() {
    return units;
  }

  public boolean contains(String name) {
    return names.contains(name);
  }

  /**
   * Names each stored bit after its instance, less {@code _reg}, so that the instance keeps its
   * name.
   */
  public static Netlist nameRegisters(Netlist flat) {
    for (int id = 0; id < flat.cellCount(); id++) {
      String name = flat.origin(id).name();
      if (name.endsWith("." + STATE)) {
        String instance = name.substring(0, name.length() - STATE.length() - 1);
        flat.setOrigin(id, flat.origin(id).withName(instance).storedBit());
      }
    }
    return flat;
  }
}
