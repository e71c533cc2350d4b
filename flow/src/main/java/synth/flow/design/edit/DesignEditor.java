package synth.flow.design.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import synth.base.InputException;
import synth.base.Location;
import synth.flow.design.names.GateNames;
import synth.gateopt.tune.edit.EquivalentCells;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.writers.Namespace;

/**
 * Edits single cells of a design by their hierarchical names, and leaves the design that it was
 * given alone. An instance of a kept module gets a copy of its own before anything in it changes.
 */
public final class DesignEditor {
  /** A cell of the module at the end of a chain of instances, which starts at the top. */
  private record Place(List<Integer> instances, int id, InstancePath path) {}

  private final String top;
  private final Map<InstancePath, InstancePath> presentNames;
  private final Map<String, Netlist> modules = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Place> places = new HashMap<>();
  private final Map<List<Integer>, Netlist> edited = new HashMap<>();
  private final Map<String, Namespace> namespaces = new HashMap<>();

  public DesignEditor(Design design) {
    top = design.top().name();
    design.netlists().forEach(module -> modules.put(module.name(), module));
    presentNames = InstanceTree.presentNames(design);
    index(design.top(), List.of(), InstancePath.TOP);
  }

  private void index(Netlist module, List<Integer> instances, InstancePath path) {
    uses.merge(module.name(), 1, Integer::sum);
    InstancePath named = presentNames.getOrDefault(path, path);
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id).under(path, named);
      if (module.cell(id) instanceof Instance instance) {
        Place place = new Place(instances, id, path);
        places.put(origin.name(), place);
        // Marks that were set before a change of names go by the source's.
        places.putIfAbsent(
            origin.id().cellName().orElse(path.qualify(module.origin(id).name())), place);
        Netlist child = modules.get(instance.module());
        if (child != null && child.hasBody()) {
          List<Integer> below = new ArrayList<>(instances);
          below.add(id);
          index(child, below, path.resolve(module.origin(id).inside()));
        }
      } else if (module.cell(id) instanceof Structure.Storage) {
        places.put(origin.registerName(), new Place(instances, id, path));
      }
    }
  }

  public Design result() {
    edited.values().forEach(module -> modules.put(module.name(), module.compact()));
    return new Design(top, modules.values());
  }

  public boolean has(String cell) {
    return places.containsKey(cell);
  }

  private Place place(String cell) {
    Place place = places.get(cell);
    if (place == null) {
      throw refusal("the netlist has no cell '" + cell + "'");
    }
    return place;
  }

  private static LibraryCell libraryCell(Instance instance, String name, Library library) {
    return library
        .cell(instance.module())
        .orElseThrow(() -> refusal("'" + name + "' is no library cell"));
  }

  private static InputException refusal(String text) {
    return new InputException(Location.NONE, "netlist-edit", text);
  }

  /** The module at the end of a chain of instances, as a copy that nothing else shares. */
  private Netlist own(List<Integer> instances) {
    Netlist known = edited.get(instances);
    if (known != null) {
      return known;
    }
    Netlist parent = instances.isEmpty() ? null : own(instances.subList(0, instances.size() - 1));
    int id = instances.isEmpty() ? 0 : instances.get(instances.size() - 1);
    String name = parent == null ? top : ((Instance) parent.cell(id)).module();
    Netlist copy = Objects.requireNonNull(modules.get(name)).copy();
    if (parent != null && uses.getOrDefault(name, 0) > 1) {
      uses.merge(name, -1, Integer::sum);
      Namespace names = new Namespace(wish -> wish);
      modules.keySet().forEach(names::reserve);
      copy.setHeader(copy.header().withName(names.claim(name)));
      parent.set(id, ((Instance) parent.cell(id)).withModule(copy.name()));
    }
    modules.put(copy.name(), copy);
    edited.put(List.copyOf(instances), copy);
    return copy;
  }

  /** Whether a cell lies in a module that must stay as it is. */
  public boolean isInFrozenModule(String cell) {
    Place place = places.get(cell);
    Netlist module = Objects.requireNonNull(modules.get(top));
    for (int id : place == null ? List.<Integer>of() : place.instances) {
      module = Objects.requireNonNull(modules.get(((Instance) module.cell(id)).module()));
    }
    return place != null
        && !place.instances.isEmpty()
        && module.origin(place.id).protections().containsAll(Protection.DONT_TOUCH);
  }

  public void changeOrigin(String cell, UnaryOperator<Origin> change) {
    Place place = place(cell);
    Netlist module = own(place.instances);
    module.setOrigin(place.id, change.apply(module.origin(place.id)));
  }

  /** Gives an instance another library cell, which must do the same pin for pin. */
  public void resize(String cell, LibraryCell size, Library library) {
    Place place = place(cell);
    Netlist module = own(place.instances);
    Instance instance = (Instance) module.cell(place.id);
    LibraryCell present = libraryCell(instance, cell, library);
    if (module.origin(place.id).protections().containsAll(Protection.DONT_TOUCH)) {
      throw refusal("'" + cell + "' is marked dont_touch");
    } else if (!EquivalentCells.behaveAlike(present, size)) {
      throw refusal("'" + size + "' does not have the function of '" + present + "'");
    }
    module.set(
        place.id,
        CellBehaviour.instance(size, Value.of(CellBehaviour.inputsOf(instance, present))));
  }

  /**
   * Puts one buffer before some input pins and output ports, which must read one net in one module.
   *
   * @param readers ports' bits, or {@code instance/PIN}
   * @param name the wished name of the buffer
   * @param identity makes its origin from its name
   * @return its hierarchical name
   */
  public String bufferReaders(
      List<String> readers,
      LibraryCell buffer,
      String name,
      Function<String, Origin> identity,
      Library library) {
    List<Reader> found = readers.stream().map(reader -> reader(reader, library)).toList();
    Reader first = found.get(0);
    if (found.stream().anyMatch(each -> !each.path.equals(first.path) || each.net != first.net)) {
      throw refusal("the pins behind one buffer must read one net, in one module of the netlist");
    }
    String own = namesIn(first.module).claim(name);
    int buffered =
        first
            .module
            .add(CellBehaviour.instance(buffer, Value.of(first.net)), identity.apply(own))
            .get(0);
    found.forEach(each -> each.connect.accept(buffered));
    List<Integer> instances = first.instances;
    String added = presentNames.getOrDefault(first.path, first.path).qualify(own);
    places.put(added, new Place(instances, first.module.cellCount() - 1, first.path));
    return added;
  }

  /** Something that reads a net, and the way to have it read another. */
  private record Reader(
      Netlist module, List<Integer> instances, InstancePath path, int net, IntConsumer connect) {}

  private Reader reader(String name, Library library) {
    Netlist outer = own(List.of());
    String cell = name.substring(0, Math.max(0, name.lastIndexOf('/')));
    if (!places.containsKey(cell)) {
      return port(outer, name);
    }
    Place place = place(cell);
    Netlist module = own(place.instances);
    Instance instance = (Instance) module.cell(place.id);
    LibraryCell model = libraryCell(instance, cell, library);
    Pin pin =
        model
            .input(name.substring(cell.length() + 1))
            .filter(input -> !model.isOutsidePin(input))
            .orElseThrow(() -> refusal("no buffer can stand before '" + name + "'"));
    return new Reader(
        module,
        place.instances,
        place.path,
        CellBehaviour.inputsOf(instance, model)[pin.index()],
        net -> {
          int[] inputs = CellBehaviour.inputsOf((Instance) module.cell(place.id), model);
          inputs[pin.index()] = net;
          module.set(place.id, CellBehaviour.instance(model, Value.of(inputs)));
        });
  }

  private static Reader port(Netlist top, String name) {
    for (int index = 0; index < top.ports().size(); index++) {
      Port port = top.ports().get(index);
      for (int bit = 0;
          port.direction() == Port.Direction.OUTPUT
              && name.startsWith(port.name())
              && bit < port.width();
          bit++) {
        if (port.bitName(bit).equals(name)) {
          int portIndex = index;
          int position = bit;
          return new Reader(
              top,
              List.of(),
              InstancePath.TOP,
              port.outgoing().get(bit),
              net -> {
                int[] nets = top.ports().get(portIndex).outgoing().toArray();
                nets[position] = net;
                top.drivePort(portIndex, Value.of(nets));
              });
        }
      }
    }
    throw refusal("no buffer can stand before '" + name + "'");
  }

  private Namespace namesIn(Netlist module) {
    return namespaces.computeIfAbsent(module.name(), unused -> GateNames.taken(module));
  }
}
