package synth.reports.contents;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.flow.design.Snapshot;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.LibraryCell;
import synth.passes.infer.analysis.NetNames;
import synth.reports.table.Table;

/** Every stored bit of the source, with its resets, and its cell or the reason why it has none. */
public final class RegisterReport {
  private RegisterReport() {}

  public static Table table(Snapshot snapshot) {
    Map<String, String> cells = present(snapshot);
    Map<ObjectId, String> presentNames = new HashMap<>();
    for (int id = 0; id < snapshot.flat().cellCount(); id++) {
      if (snapshot.flat().cell(id) instanceof Structure.Instance) {
        presentNames.put(snapshot.flat().origin(id).id(), snapshot.flat().origin(id).name());
      }
    }
    Fates fates = Fates.of(snapshot.current());
    Map<String, String> relaxed = relaxed(fates);
    Table table =
        Table.of("registers", "Registers", "register", "kind", "cell", "reset", "note", "source");
    InstanceTree.modules(snapshot.rtl())
        .forEach(
            (path, module) -> {
              NetNames names = new NetNames(module);
              for (int id = 0; id < module.cellCount(); id++) {
                if (module.cell(id) instanceof Structure.Storage storage) {
                  Origin origin = module.origin(id).under(path);
                  String name = presentNames.getOrDefault(origin.id(), origin.registerName());
                  table.add(
                      name,
                      (storage instanceof Structure.Latch ? CellKind.LATCH : CellKind.FLIP_FLOP)
                          .label(),
                      Objects.requireNonNullElse(cells.remove(name), ""),
                      resets(storage, module, names),
                      Stream.of(
                              describe(fates.of(origin.id())),
                              relaxed.getOrDefault(origin.id().name(), ""))
                          .filter(note -> !note.isEmpty())
                          .collect(Collectors.joining("; ")),
                      origin.location().fileAndLine());
                }
              }
            });
    cells.forEach(
        (name, cell) -> {
          CellKind kind =
              snapshot.library().cell(cell).map(CellKind::of).orElse(CellKind.FLIP_FLOP);
          table.add(
              name,
              kind.label(),
              cell,
              "",
              "instantiated, a new bit of a state code, or made by retiming",
              "");
        });
    return table;
  }

  /** A note for each bit that may differ from the source while it is dead. */
  private static Map<String, String> relaxed(Fates fates) {
    Map<String, String> notes = new HashMap<>();
    for (DeadValues hint : fates.dead()) {
      for (DeadValues.Group group : hint.groups()) {
        for (String register : group.registers()) {
          if (group.lostReset()) {
            notes.put(register, "has no reset: it is loaded before it can be observed");
          }
          notes.putIfAbsent(register, "may differ while it cannot be observed");
        }
      }
    }
    return notes;
  }

  private static Map<String, String> present(Snapshot snapshot) {
    Map<String, String> cells = new LinkedHashMap<>();
    Netlist flat = snapshot.flat();
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Storage) {
        cells.put(flat.origin(id).registerName(), "(unmapped)");
      } else if (flat.cell(id) instanceof Structure.Instance instance
          && snapshot
              .library()
              .cell(instance.module())
              .filter(LibraryCell::isSequential)
              .isPresent()) {
        cells.put(flat.origin(id).name(), instance.module());
      }
    }
    return cells;
  }

  private static String resets(Structure.Storage storage, Netlist module, NetNames names) {
    StringJoiner resets = new StringJoiner("; ");
    if (storage.clear() != Net.ZERO) {
      resets.add("asynchronous clear by " + names.describe(storage.clear()));
    }
    if (storage.preset() != Net.ZERO) {
      resets.add("asynchronous set by " + names.describe(storage.preset()));
    }
    if (storage instanceof Structure.Register register) {
      register
          .synchronousReset(module)
          .ifPresent(
              reset ->
                  resets.add(
                      (reset.value() ? "synchronous set by " : "synchronous clear by ")
                          + names.describe(reset.control())));
    }
    return resets.toString();
  }

  private static String describe(Fate fate) {
    ObjectId target = fate.target();
    String targetName = target == null ? "" : target.name();
    String survivor = Origin.NONE.withName(targetName).registerName();
    return switch (fate.kind()) {
      case PRESENT -> "";
      case UNUSED, FLATTENED -> "removed: nothing depends on it";
      case CONSTANT_ZERO -> "removed: always 0";
      case CONSTANT_ONE -> "removed: always 1";
      case MERGED -> "merged: equal to " + survivor;
      case MERGED_INVERTED -> "merged: the complement of " + survivor;
      case INVERTED -> "stores the complement";
      case RETIMED -> "retimed: moved across logic";
      case REENCODED -> "re-encoded with machine " + targetName;
    };
  }
}
