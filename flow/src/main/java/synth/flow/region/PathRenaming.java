package synth.flow.region;

import java.util.HashMap;
import java.util.Map;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Origin;

/** Moves objects from some instances to others, such as from one region to an equal one. */
final class PathRenaming {
  private final Map<InstancePath, InstancePath> paths;
  private final Map<String, String> spelt = new HashMap<>();

  PathRenaming(Map<InstancePath, InstancePath> paths) {
    this.paths = paths;
    paths.forEach((from, to) -> spelt.put(from.toString(), to.toString()));
  }

  /** A hierarchical name goes with the deepest instance that it starts with. */
  String apply(String name) {
    for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
      String other = spelt.get(name.substring(0, end));
      if (other != null) {
        return other + name.substring(end);
      }
    }
    return name;
  }

  ObjectId apply(ObjectId id) {
    return id.path().isTop()
        ? new ObjectId(id.kind(), id.path(), apply(id.local()))
        : new ObjectId(id.kind(), paths.getOrDefault(id.path(), id.path()), id.local());
  }

  Origin apply(Origin origin) {
    return new Origin(
        apply(origin.name()), origin.location(), apply(origin.id()), origin.protections());
  }
}
