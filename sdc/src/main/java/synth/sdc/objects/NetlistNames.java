package synth.sdc.objects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.SignalName;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.RegisterPin;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/**
 * The names that a written netlist has for the objects of the source. Levels that were kept are
 * joined by slashes, and a pin or net that outlasted flattening is the output that drives it.
 */
public final class NetlistNames {
  /** This many cells of an instance are clearer by name than as a pattern. */
  private static final int FEW_CELLS = 8;

  /** A register or an instance, with its name in the netlist. */
  private record Holder(String name, Cell cell, Origin origin) {}

  private final Design design;
  private final Library library;
  private final Constraints constraints;
  private final boolean mapped;
  private final Map<String, Holder> cells = new HashMap<>();
  private final Map<Target, Target> drivers = new HashMap<>();
  private final Map<String, String> nets = new HashMap<>();

  /** The drivers of the signals that have outlasted optimisation without being kept. */
  private final Map<Target, Target> survivors = new HashMap<>();

  private final NavigableSet<String> cellNames = new TreeSet<>();
  private final NavigableSet<String> portNames = new TreeSet<>();

  /** A design that is not mapped yet still has every object under the source's name. */
  public NetlistNames(Design design, boolean mapped, Library library, Constraints constraints) {
    this.design = design;
    this.mapped = mapped;
    this.library = library;
    this.constraints = constraints;
    for (Port port : design.top().ports()) {
      IntStream.range(0, port.width()).mapToObj(port::bitName).forEach(portNames::add);
    }
    portNames.forEach(name -> nets.put(name, name));
    read(design.top(), InstancePath.TOP, "");
  }

  private void read(Netlist module, InstancePath path, String prefix) {
    for (int id = 0; id < module.cellCount(); id++) {
      Cell cell = module.cell(id);
      if (cell instanceof Structure.Storage || cell instanceof Structure.Instance) {
        Origin origin = module.origin(id);
        String local = cell instanceof Structure.Storage ? origin.registerName() : origin.name();
        String name = prefix + escaped(local);
        Holder holder = new Holder(name, cell, origin);
        cells.putIfAbsent(prefix.replace('/', '.') + local, holder);
        origin.id().under(path).cellName().ifPresent(given -> cells.put(given, holder));
        cellNames.add(name);
        if (cell instanceof Structure.Instance instance) {
          design
              .find(instance.module())
              .filter(Netlist::hasBody)
              .ifPresent(child -> read(child, path.resolve(origin.inside()), name + "/"));
        }
      }
    }
    for (KeptNet kept : module.annotations(KeptNet.class)) {
      Target object = Target.of(kept.object().under(path));
      if (!Net.isConstant(kept.net().get(0))) {
        nets.put(object.name(), prefix + escaped(kept.name()));
        driverOf(module, kept.net().get(0), prefix)
            .ifPresent(driver -> drivers.put(object, driver));
      }
    }
    for (SignalName signal :
        mapped ? module.annotations(SignalName.class) : List.<SignalName>of()) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        String local = signal.bitName(bit);
        Target net = Target.net(path.qualify(local));
        if (!nets.containsKey(net.name())) {
          driverOf(module, signal.value().get(bit), prefix)
              .ifPresent(
                  driver -> {
                    survivors.put(net, driver);
                    nets.put(net.name(), prefix + escaped(local));
                  });
        }
      }
    }
    for (Port port : prefix.isEmpty() ? List.<Port>of() : module.ports()) {
      IntStream.range(0, port.width())
          .mapToObj(port::bitName)
          .forEach(bit -> nets.putIfAbsent(path.qualify(bit), prefix + escaped(bit)));
    }
  }

  private static String escaped(String level) {
    return level.replace("/", "\\/");
  }

  private Optional<Target> driverOf(Netlist module, int net, String prefix) {
    if (prefix.isEmpty() && module.driver(net) instanceof Structure.Input) {
      return module.ports().stream()
          .filter(port -> port.incoming().any(bit -> bit == net))
          .map(port -> Target.port(port.bitName(module.bitOf(net))))
          .findFirst();
    }
    if (!(module.driver(net) instanceof Structure.Instance instance)) {
      return Optional.empty();
    }
    List<String> outputs =
        library
            .cell(instance.module())
            .map(cell -> cell.outputs().stream().map(Pin::name).toList())
            .orElseGet(() -> bitNames(instance, Structure.Instance.Pin::outputWidth));
    String owner = prefix + escaped(module.origin(module.driverId(net)).name());
    return Optional.of(Target.pin(owner + "/" + outputs.get(module.bitOf(net))));
  }

  private List<String> bitNames(
      Structure.Instance instance, Function<Structure.Instance.Pin, Integer> width) {
    return instance.pins().stream()
        .flatMap(
            pin ->
                IntStream.range(0, width.apply(pin))
                    .mapToObj(bit -> constraints.bitName(instance, pin, bit)))
        .toList();
  }

  /** What the netlist has for an object: nothing if it was optimised away. */
  public List<Target> of(Target target) {
    Holder holder = cells.get(target.kind() == Kind.PIN ? target.owner() : target.name());
    return switch (target.kind()) {
      case CELL -> holder != null ? List.of(Target.cell(holder.name)) : unlessMapped(target);
      case PIN -> {
        if (drivers.containsKey(target)) {
          yield List.of(drivers.get(target));
        }
        yield holder != null
            ? pins(holder, target.pinName())
            : mapped && !survivors.containsKey(target.asNet())
                ? onPath(target.asNet())
                : unlessMapped(target);
      }
      case NET ->
          nets.containsKey(target.name())
              ? List.of(Target.net(nets.get(target.name())))
              : unlessMapped(target);
      // Constraints may name the ports of a scan chain that is never built.
      case PORT -> portNames.contains(target.name()) ? List.of(target) : unlessMapped(target);
      case CLOCK, DESIGN, LIBRARY_CELL, LIBRARY_PIN -> List.of(target);
    };
  }

  /**
   * The same for a point on a path. A net is its driver there, which every path on it passes
   * whatever buffers follow, and a register's Q is each of its outputs.
   */
  public List<Target> onPath(Target target) {
    Holder holder = target.kind() == Kind.PIN ? cells.get(target.owner()) : null;
    if (drivers.containsKey(target)) {
      return List.of(drivers.get(target));
    } else if (survivors.containsKey(target)) {
      return List.of(survivors.get(target));
    } else if (target.kind() == Kind.NET && isInputPort(target.name())) {
      return List.of(Target.port(target.name()));
    } else if (holder != null
        && holder.cell instanceof Structure.Instance
        && holder.origin.id().kind() == ObjectId.Kind.REGISTER
        && target.pinName().equals(RegisterPin.Q.name())) {
      return pinsFor(holder, RegisterPin.Q.name());
    }
    return of(target);
  }

  /** What a cell of the netlist calls the pins that have a name, or do the job of that name. */
  public List<String> pinNames(Target cell, String pin) {
    Holder holder = cell.kind() == Kind.CELL ? cells.get(cell.name()) : null;
    List<Target> pins =
        holder != null && holder.origin.id().kind() == ObjectId.Kind.REGISTER
            ? pinsFor(holder, pin)
            : List.of();
    return pins.isEmpty() ? List.of(pin) : pins.stream().map(Target::pinName).toList();
  }

  private boolean isInputPort(String bit) {
    return portNames.contains(bit)
        && design
            .top()
            .port(Origin.NONE.withName(bit).signalName())
            .filter(port -> port.direction() == Port.Direction.INPUT)
            .isPresent();
  }

  private List<Target> unlessMapped(Target target) {
    return mapped ? List.of() : List.of(target);
  }

  private List<Target> pins(Holder holder, String name) {
    boolean present =
        model(holder)
            .map(cell -> cell.input(name).or(() -> cell.output(name)).isPresent())
            .orElse(true);
    return present ? List.of(Target.pin(holder.name + "/" + name)) : pinsFor(holder, name);
  }

  private List<Target> pinsFor(Holder holder, String registerPin) {
    return model(holder).stream()
        .flatMap(
            cell -> RegisterPin.named(registerPin).stream().flatMap(job -> job.on(cell).stream()))
        .map(pin -> Target.pin(holder.name + "/" + pin.name()))
        .toList();
  }

  private Optional<LibraryCell> model(Holder holder) {
    return holder.cell instanceof Structure.Instance instance
        ? library.cell(instance.module())
        : Optional.empty();
  }

  /**
   * Some names as a query takes them, with {@code instance.*} or {@code name[*]} for those that are
   * all that such a pattern matches.
   */
  public List<String> shortened(Kind kind, List<String> names) {
    return switch (kind) {
      case PORT -> byVector(kind, names).stream().map(NetlistNames::escaped).toList();
      case CELL -> byVector(kind, mapped ? byInstance(names) : names);
      case PIN -> byVector(kind, names);
      default -> names;
    };
  }

  /** Only the cells of a flattened instance, since a wildcard does not pass a slash. */
  private List<String> byInstance(List<String> names) {
    Set<String> all = new HashSet<>(names);
    Map<String, Boolean> isWhole = new HashMap<>();
    Set<String> result = new LinkedHashSet<>();
    for (String name : names) {
      int dot = name.indexOf('.', name.lastIndexOf('/') + 1);
      while (dot >= 0
          && !isWhole.computeIfAbsent(name.substring(0, dot + 1), start -> hasAll(all, start))) {
        dot = name.indexOf('.', dot + 1);
      }
      result.add(dot < 0 ? name : name.substring(0, dot + 1) + "*");
    }
    return List.copyOf(result);
  }

  private boolean hasAll(Set<String> names, String start) {
    SortedSet<String> inside = cellNames.subSet(start, start + Character.MAX_VALUE);
    return inside.stream()
            .allMatch(name -> names.contains(name) && name.indexOf('/', start.length()) < 0)
        && inside.size() > FEW_CELLS;
  }

  private List<String> byVector(Kind kind, List<String> names) {
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    for (String name : names) {
      int end = kind == Kind.PIN ? name.lastIndexOf('/') : name.length();
      String vector = Origin.NONE.withName(name.substring(0, end)).signalName();
      String pattern = vector.length() == end ? name : vector + "[*]" + name.substring(end);
      vectors.computeIfAbsent(pattern, unused -> new ArrayList<>()).add(name);
    }
    List<String> result = new ArrayList<>();
    vectors.forEach(
        (pattern, bits) ->
            result.addAll(
                bits.size() > 2 && isWhole(kind, pattern, bits.size()) ? List.of(pattern) : bits));
    return result;
  }

  private boolean isWhole(Kind kind, String pattern, int size) {
    String start = pattern.substring(0, pattern.lastIndexOf("[*]") + 1);
    NavigableSet<String> all = kind == Kind.PORT ? portNames : cellNames;
    return all.tailSet(start).stream()
            .takeWhile(name -> name.startsWith(start))
            .limit(size + 1L)
            .count()
        == size;
  }
}
