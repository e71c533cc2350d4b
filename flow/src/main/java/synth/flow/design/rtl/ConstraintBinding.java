package synth.flow.design.rtl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.annotation.SignalName;
import synth.ir.hierarchy.InstanceTree;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;

/**
 * Works out what optimisation must leave of each object, so that the constraints mean on the
 * netlist what they meant on the source. An object gets no more protection than its constraints
 * need.
 */
public final class ConstraintBinding {
  /** For a pin or net through which just the paths of the source may pass. */
  private static final Set<Protection> KEPT = Set.of(Protection.NO_REMOVE, Protection.NO_MERGE);

  private final Map<String, ObjectId> registers = new LinkedHashMap<>();
  private final Map<String, ObjectId> modules = new HashMap<>();
  private final Map<String, ObjectId> nets = new HashMap<>();
  private final Map<Target, ObjectId> inouts = new HashMap<>();
  private final Set<String> barriers = new HashSet<>();
  private final Map<ObjectId, Set<Protection>> protections = new LinkedHashMap<>();

  /** For each register, the lists of exceptions that name it, and by which pin. */
  private final Map<ObjectId, List<String>> mentions = new HashMap<>();

  private ConstraintBinding(Design design, boolean withNets) {
    InstanceTree.modules(design).forEach((path, module) -> index(design, path, module, withNets));
    for (Port port : design.top().ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        nets.remove(port.bitName(bit));
      }
    }
  }

  private void index(Design design, InstancePath path, Netlist module, boolean withNets) {
    for (int id = 0; id < module.cellCount(); id++) {
      Cell cell = module.cell(id);
      if (cell instanceof Structure.Storage) {
        Origin origin = module.origin(id).under(path);
        registers.put(origin.registerName(), origin.id());
      } else if (cell instanceof Structure.Barrier
          && module.origin(id).id().kind() != ObjectId.Kind.LOGIC) {
        barriers.add(module.origin(id).under(path).name());
      } else if (cell instanceof Structure.Instance instance
          && design.find(instance.module()).filter(Netlist::hasBody).isPresent()) {
        Origin origin = module.origin(id).under(path);
        modules.put(origin.name(), origin.id());
      }
    }
    for (Port port : module.ports()) {
      for (int bit = 0; port.direction() == Port.Direction.INOUT && bit < port.width(); bit++) {
        inouts.put(
            Target.of(ObjectId.pin(path, port.bitName(bit))),
            ObjectId.net(path, port.bitName(bit)));
      }
    }
    for (SignalName signal :
        withNets ? module.annotations(SignalName.class) : List.<SignalName>of()) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        ObjectId net = ObjectId.net(path, signal.bitName(bit));
        if (!Net.isConstant(signal.value().get(bit))) {
          nets.put(net.name(), net);
        }
      }
    }
  }

  /** Whether constraints bear on anything but the top's ports. */
  public static boolean namesInnerObjects(Constraints constraints) {
    return constraints.timedObjects().stream().anyMatch(object -> object.kind() != Target.Kind.PORT)
        || constraints.all(PathException.class).stream()
            .anyMatch(each -> each.paths().endEdges() != Edges.BOTH);
  }

  /** The protections by id, apart from the pins and nets that an earlier binding has kept. */
  public static Map<ObjectId, Set<Protection>> of(Design design, Constraints constraints) {
    if (!namesInnerObjects(constraints)) {
      return Map.of();
    }
    List<Target> objects = constraints.timedObjects();
    List<PathException> exceptions = constraints.all(PathException.class);
    ConstraintBinding binding =
        new ConstraintBinding(
            design, objects.stream().anyMatch(object -> object.kind() == Target.Kind.NET));
    objects.forEach(binding::keep);
    constraints.objectsOutsideExceptions().forEach(binding::keepAsItIs);
    for (int index = 0; index < exceptions.size(); index++) {
      binding.bind(exceptions.get(index), index);
    }
    binding.separateRegisters();
    binding
        .protections
        .keySet()
        .removeIf(
            id -> id.kind() != ObjectId.Kind.REGISTER && binding.barriers.contains(id.name()));
    return binding.protections;
  }

  /**
   * The elaborated design, with a mark on each operator that drives a net which constraints name,
   * so that inference shares it with no other. Empty if there is none.
   */
  public static Optional<Design> withOwnOperators(Design elaborated, Constraints constraints) {
    Set<String> named =
        constraints.timedObjects().stream()
            .filter(object -> object.kind() == Target.Kind.NET)
            .map(Target::name)
            .collect(Collectors.toSet());
    if (named.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Netlist> marked = new HashMap<>();
    InstanceTree.modules(elaborated)
        .forEach(
            (path, module) -> {
              for (SignalName signal : module.annotations(SignalName.class)) {
                for (int bit = 0; bit < signal.value().width(); bit++) {
                  int net = signal.value().get(bit);
                  if (module.driver(net) instanceof Behaviour.Assignment assignment) {
                    net = assignment.next().get(module.bitOf(net));
                  }
                  if (module.driver(net) instanceof Operator
                      && named.contains(path.qualify(signal.bitName(bit)))) {
                    int id = module.driverId(net);
                    marked
                        .computeIfAbsent(module.name(), name -> module.copy())
                        .setOrigin(id, module.origin(id).protectedBy(Set.of(Protection.NO_MERGE)));
                  }
                }
              }
            });
    return marked.isEmpty()
        ? Optional.empty()
        : Optional.of(elaborated.transform(module -> marked.getOrDefault(module.name(), module)));
  }

  /** Whether a design that has been flattened needs no more to have some protections. */
  public static boolean areInPlace(Design design, Map<ObjectId, Set<Protection>> protections) {
    Map<ObjectId, Set<Protection>> missing = new HashMap<>(protections);
    Set<InstancePath> keptModules = InstanceTree.modules(design).keySet();
    missing
        .keySet()
        .removeIf(id -> id.kind() == ObjectId.Kind.PIN && keptModules.contains(id.path()));
    InstanceTree.forEachCell(
        design,
        (cell, origin) -> {
          // The classes of registers shift as unused ones go.
          if (origin
              .protectedBy(Set.of(Protection.NO_SHARE))
              .protections()
              .containsAll(missing.getOrDefault(origin.id(), Set.of()))) {
            missing.remove(origin.id());
          }
        });
    return missing.isEmpty();
  }

  private void protect(ObjectId object, Set<Protection> more) {
    protections.computeIfAbsent(object, unused -> EnumSet.noneOf(Protection.class)).addAll(more);
  }

  public static String cellOf(Target target) {
    return switch (target.kind()) {
      case CELL -> target.name();
      case PIN -> target.owner();
      default -> "";
    };
  }

  /** What any constraint needs of an object. */
  private void keep(Target target) {
    ObjectId register = registers.get(cellOf(target));
    ObjectId module = modules.get(cellOf(target));
    boolean isPin = target.kind() == Target.Kind.PIN;
    if (register != null) {
      protect(register, Set.of(Protection.NO_REENCODE));
      if (isPin && !isOutput(target)) {
        // A clock gate or an enable pin would take paths away from the pin.
        protect(register, Set.of(Protection.NO_RESTRUCTURE));
      }
      if (isPin
          && Set.of(RegisterPin.CLR.name(), RegisterPin.PRE.name()).contains(target.pinName())) {
        protect(register, Set.of(Protection.NO_INVERT));
      }
    } else if (inouts.containsKey(target)) {
      // No barrier can stand in an inout, so the net inside it is kept.
      protect(inouts.get(target), KEPT);
    } else if (module != null && isPin) {
      protect(ObjectId.pin(module.inside(), target.pinName()), KEPT);
    } else if (module != null) {
      protect(module, Set.of(Protection.NO_FLATTEN));
    } else if (target.kind() == Target.Kind.NET && nets.containsKey(target.name())) {
      protect(nets.get(target.name()), KEPT);
    }
  }

  private static boolean isOutput(Target target) {
    return target.kind() == Target.Kind.PIN && target.pinName().equals(RegisterPin.Q.name());
  }

  /**
   * Where levels or edges count, a register keeps its polarity, and its Q is one pin of that
   * polarity.
   */
  private void keepAsItIs(Target target) {
    ObjectId register = registers.get(cellOf(target));
    if (register != null) {
      protect(register, Protection.PRESERVED);
      if (isOutput(target)) {
        protect(register.outputPin(), KEPT);
      }
    }
  }

  private void bind(PathException exception, int number) {
    List<Points> lists = exception.paths().points();
    for (int index = 0; index < lists.size(); index++) {
      for (Target target : lists.get(index).targets()) {
        ObjectId register = registers.get(cellOf(target));
        if (lists.get(index).edges() != Edges.BOTH) {
          keepAsItIs(target);
        } else if (register != null) {
          String pin = target.kind() == Target.Kind.PIN ? target.pinName() : "";
          mentions
              .computeIfAbsent(register, unused -> new ArrayList<>())
              .add(number + " " + index + pin);
        }
      }
    }
    if (exception.paths().endEdges() != Edges.BOTH) {
      ends(exception).forEach(register -> protect(register, Protection.PRESERVED));
    }
    if (exception.kind() == PathException.Kind.DELAY && !endsAnywhere(exception)) {
      // The paths to a clock gate would have no limit.
      ends(exception).forEach(register -> protect(register, Set.of(Protection.NO_RESTRUCTURE)));
    }
  }

  private static boolean endsAnywhere(PathException exception) {
    Points to = exception.paths().to();
    return to == null
        || to.targets().stream().anyMatch(target -> target.kind() == Target.Kind.CLOCK);
  }

  /** The registers at which an exception's paths may end. */
  private Iterable<ObjectId> ends(PathException exception) {
    Points to = exception.paths().to();
    return to == null || endsAnywhere(exception)
        ? registers.values()
        : to.targets().stream()
            .map(ConstraintBinding::cellOf)
            .filter(registers::containsKey)
            .map(registers::get)
            .toList();
  }

  /**
   * Two registers may be merged only if the same exceptions name them. The largest such class stays
   * free to merge, and all other registers keep cells of their own.
   */
  private void separateRegisters() {
    Map<List<String>, List<ObjectId>> classes = new LinkedHashMap<>();
    for (ObjectId register : registers.values()) {
      classes
          .computeIfAbsent(mentions.getOrDefault(register, List.of()), unused -> new ArrayList<>())
          .add(register);
    }
    classes.values().stream()
        .sorted(Comparator.comparingInt(members -> -members.size()))
        .skip(1)
        .flatMap(List::stream)
        .forEach(register -> protect(register, Set.of(Protection.NO_SHARE)));
  }
}
