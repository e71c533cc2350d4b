package synth.frontend.edif;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.base.SourceFile;
import synth.frontend.elaborate.Unit;
import synth.frontend.elaborate.UnitSource;
import synth.ir.format.EdifSupplies;

/**
 * The EDIF 2 0 0 netlists that have been read. A cell that is read again replaces the earlier one.
 */
public final class EdifLibraries implements UnitSource {
  private final Map<String, Unit> units = new LinkedHashMap<>();

  /** Adds the cells of a file, or none of them if it is at fault. */
  public void read(SourceFile file, EdifSupplies supplies) {
    Form root = FormParser.parse(file);
    Form version = root.required("edifversion");
    if (version.part(0).integer() != 2) {
      throw version.fault("only EDIF 2 0 0 is supported");
    }
    List<EdifCell> modules =
        new EdifFile(root, supplies)
            .defaultViews().stream()
                .filter(EdifCell::hasContents)
                // Of namesakes in several libraries, the design's own is the one that others see.
                .sorted(Comparator.comparing(EdifCell::canBeTop))
                .toList();
    modules.forEach(module -> module.contents("instance").forEach(module::childOf));
    modules.forEach(module -> units.put(module.name(), module));
  }

  @Override
  public List<Unit> units() {
    return new ArrayList<>(units.values());
  }
}
