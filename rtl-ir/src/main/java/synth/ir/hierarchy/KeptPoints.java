package synth.ir.hierarchy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Structure.Barrier;
import synth.ir.annotation.SignalName;

/** Puts a barrier between each protected net or register output of a module and its readers. */
final class KeptPoints {

  private final Netlist module;
  private final Map<ObjectId, Set<Protection>> objects;

  /** For each net, the last of the barriers that follow it. */
  private final Map<Integer, Integer> behind = new HashMap<>();

  private KeptPoints(Netlist module, Map<ObjectId, Set<Protection>> objects) {
    this.module = module;
    this.objects = objects;
  }

  /** Edits a module, and returns it in compact form. The ids are relative to it. */
  static Netlist insert(Netlist module, Map<ObjectId, Set<Protection>> objects) {
    if (objects.keySet().stream()
        .noneMatch(id -> id.kind() == ObjectId.Kind.NET || id.kind() == ObjectId.Kind.PIN)) {
      return module;
    }
    int cellCount = module.cellCount();
    KeptPoints points = new KeptPoints(module, objects);
    for (int id = 0; id < cellCount; id++) {
      if (module.cell(id) instanceof Structure.Storage) {
        points.keep(module.origin(id).id().outputPin(), module.firstNet(id));
      }
    }
    module.annotations(SignalName.class).forEach(points::keepBits);
    IntUnaryOperator change = net -> points.behind.getOrDefault(net, net);
    for (int id = 0; id < cellCount; id++) {
      module.set(id, module.cell(id).map(change));
    }
    for (int port = 0; port < module.ports().size(); port++) {
      module.drivePort(port, module.ports().get(port).outgoing().map(change));
    }
    // The name of a kept net is that of its barrier, and of no other wire.
    List<SignalName> names = module.annotations(SignalName.class);
    module.removeAnnotations(SignalName.class);
    names.forEach(name -> module.annotate(name.map(change)));
    return module.compact();
  }

  private void keepBits(SignalName signal) {
    for (int bit = 0; bit < signal.value().width(); bit++) {
      keep(ObjectId.net(InstancePath.TOP, signal.bitName(bit)), signal.value().get(bit));
    }
  }

  private void keep(ObjectId object, int net) {
    Set<Protection> protections = objects.get(object);
    if (protections == null || Net.isConstant(net)) {
      return;
    }
    int driver = module.driverId(net);
    Origin origin = Origin.of(object, module.origin(driver).location()).protectedBy(protections);
    if (module.cell(driver) instanceof Barrier
        && module.origin(driver).name().equals(object.name())) {
      module.setOrigin(driver, origin);
    } else {
      behind.put(
          net,
          module
              .add(new Barrier(Barrier.Reason.KEEP, behind.getOrDefault(net, net)), origin)
              .get(0));
    }
  }
}
