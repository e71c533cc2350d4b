package synth.equiv.guide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;

/** An instance that its module's netlist has under another name than the source gives it. */
public record ChangedName(String module, String name, String original) {
  static List<ChangedName> of(Design design) {
    List<ChangedName> changes = new ArrayList<>();
    for (Netlist module : design.netlists()) {
      for (int id = 0; id < module.cellCount(); id++) {
        Origin origin = module.origin(id);
        String original = origin.id().cellName().orElse(origin.name());
        if (module.cell(id) instanceof Structure.Instance && !original.equals(origin.name())) {
          changes.add(new ChangedName(module.name(), origin.name(), original));
        }
      }
    }
    return changes;
  }

  /** A netlist with the names that its instances had, by which they are paired with the RTL's. */
  public static Design undo(List<ChangedName> changes, Design netlist) {
    if (changes.isEmpty()) {
      return netlist;
    }
    Map<List<String>, String> originals = new HashMap<>();
    changes.forEach(change -> originals.put(List.of(change.module, change.name), change.original));
    return netlist.transform(
        module -> {
          Netlist restored = module.copy();
          for (int id = 0; id < module.cellCount(); id++) {
            Origin origin = module.origin(id);
            String original = originals.get(List.of(module.name(), origin.name()));
            if (original != null && module.cell(id) instanceof Structure.Instance) {
              restored.setOrigin(id, origin.renamed(original).identifiedAs(ObjectId.Kind.INSTANCE));
            }
          }
          return restored;
        });
  }
}
