package synth.ir.hierarchy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;

/**
 * The record of what became of each register, instance and pin of the source, at any stage of the
 * flow. It is read from the ids that cells carry and the {@link RegisterFate}s that passes leave.
 */
public final class Fates {
  private record Holder(@Nullable Cell cell, String name) {}

  private static final int NONE = -1;

  private final List<RegisterFate> changes = new ArrayList<>();

  private final List<DeadValues> dead = new ArrayList<>();

  /** The index of each register's last change. */
  private final Map<ObjectId, Integer> latest = new HashMap<>();

  private final Map<ObjectId, Holder> present = new HashMap<>();
  private final Map<InstancePath, Holder> instances = new HashMap<>();

  private Fates() {}

  public static Fates of(Design design) {
    Fates fates = new Fates();
    InstanceTree.modules(design).forEach(fates::read);
    return fates;
  }

  private void read(InstancePath path, Netlist module) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.origin(id).id().kind() != ObjectId.Kind.LOGIC) {
        Origin origin = module.origin(id).under(path);
        Cell cell = module.cell(id);
        Holder holder =
            new Holder(
                cell, cell instanceof Structure.Storage ? origin.registerName() : origin.name());
        present.put(origin.id(), holder);
        if (origin.id().kind() == ObjectId.Kind.INSTANCE) {
          instances.put(origin.inside(), holder);
        }
      }
    }
    module.annotations(DeadValues.class).forEach(own -> dead.add(own.renamed(path::qualify)));
    for (KeptNet kept : module.annotations(KeptNet.class)) {
      ObjectId object = kept.object().under(path);
      present.put(object, new Holder(module.driver(kept.net().get(0)), object.name()));
    }
    for (RegisterFate change : module.annotations(RegisterFate.class)) {
      if (change.kind() != RegisterFate.Kind.GATED) {
        // A new bit of a state code may have the name of an old one.
        latest.merge(
            change.register().under(path),
            changes.size(),
            (old, next) -> changes.get(old).kind() == RegisterFate.Kind.REENCODED ? old : next);
      }
      changes.add(change.from(path));
    }
  }

  /** Each thing that a pass did to a register, in order, with ids from the top. */
  public List<RegisterFate> changes() {
    return Collections.unmodifiableList(changes);
  }

  /** The registers that are present, but may differ from the source while they are dead. */
  public List<DeadValues> dead() {
    return Collections.unmodifiableList(dead);
  }

  /** The fate of an object that the source has. */
  public Fate of(ObjectId object) {
    Holder holder = present.get(object);
    if (object.kind() == ObjectId.Kind.PIN && instances.containsKey(object.path())) {
      holder = new Holder(instances.get(object.path()).cell, object.name());
    }
    Integer change = latest.get(object);
    if (change != null) {
      return after(change, holder == null ? new Holder(null, "") : holder);
    } else if (holder != null) {
      return new Fate(Fate.Kind.PRESENT, null, holder.cell, holder.name);
    }
    // No instance is ever removed, so one that is gone was flattened.
    boolean flattened =
        object.kind() == ObjectId.Kind.INSTANCE || object.kind() == ObjectId.Kind.PIN;
    return new Fate(flattened ? Fate.Kind.FLATTENED : Fate.Kind.UNUSED, null, null, "");
  }

  /** Follows a chain of merges to the register or the constant that is left. */
  private Fate after(int first, Holder holder) {
    RegisterFate last = changes.get(first);
    boolean complemented = false;
    for (int index = first; index != NONE; index = removalOfTarget(index)) {
      last = changes.get(index);
      complemented ^=
          last.kind() == RegisterFate.Kind.MERGED_INVERTED
              || last.kind() == RegisterFate.Kind.CONSTANT_ONE;
    }
    Fate.Kind kind =
        switch (last.kind()) {
          case CONSTANT_ZERO, CONSTANT_ONE ->
              complemented ? Fate.Kind.CONSTANT_ONE : Fate.Kind.CONSTANT_ZERO;
          case MERGED, MERGED_INVERTED ->
              complemented ? Fate.Kind.MERGED_INVERTED : Fate.Kind.MERGED;
          case INVERTED -> holder.cell == null ? Fate.Kind.UNUSED : Fate.Kind.INVERTED;
          case REENCODED -> Fate.Kind.REENCODED;
          case RETIMED -> Fate.Kind.RETIMED;
          case GATED -> Fate.Kind.PRESENT;
        };
    return new Fate(kind, last.target(), holder.cell, holder.name);
  }

  /** The later change that removed what a change merged its register into. */
  private int removalOfTarget(int index) {
    RegisterFate change = changes.get(index);
    int next = latest.getOrDefault(change.target(), NONE);
    if (next <= index || change.kind() == RegisterFate.Kind.REENCODED) {
      return NONE;
    }
    RegisterFate.Kind kind = changes.get(next).kind();
    return kind == RegisterFate.Kind.INVERTED || kind == RegisterFate.Kind.REENCODED ? NONE : next;
  }
}
