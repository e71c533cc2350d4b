package synth.frontend.edif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import synth.base.InputException;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.edif.CellBuilder.Placement;
import synth.frontend.edif.CellInterface.Terminal;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Value;
import synth.ir.format.Primitive;

/**
 * Adds the instances of an EDIF cell. A leaf is, in this order, a generic primitive, a module of
 * another file, a library cell, a supply, or a black box.
 */
final class EdifInstances {
  private final ModuleBuilder module;
  private final Elaboration elaboration;
  private final Map<EdifCell, Optional<Netlist>> definitions = new HashMap<>();

  EdifInstances(ModuleBuilder module, Elaboration elaboration) {
    this.module = module;
    this.elaboration = elaboration;
  }

  void add(Placement instance) {
    EdifCell cell = instance.cell();
    Origin origin = Origin.named(instance.form().name(), instance.form().location());
    if (cell.libraryName().equals(Primitive.LIBRARY)) {
      addPrimitive(instance, origin);
      return;
    }
    Optional<Netlist> child = definitions.computeIfAbsent(cell, absent -> definition(cell, origin));
    int supply = child.isPresent() ? Net.X : SupplyNames.of(cell.form(), cell.supplies());
    if (supply != Net.X && cell.ports().width() == 1) {
      module.drive(Value.of(instance.nets()), Value.of(supply), origin.location());
    } else {
      Netlist netlist =
          child.orElseGet(
              () -> elaboration.build(cell, cell.name(), origin.location(), () -> blackBox(cell)));
      boolean isBlackBox = netlist.header().kind() == Netlist.Kind.BLACK_BOX;
      module
          .instances()
          .add(
              netlist,
              origin.protectedBy(
                  DirectiveTargets.ofInstance(InstanceProperties.protections(instance.form()))),
              connections(instance, netlist),
              isBlackBox ? InstanceProperties.of(instance.form()) : List.of());
    }
  }

  private Optional<Netlist> definition(EdifCell cell, Origin origin) {
    if (cell.hasContents()) {
      return Optional.of(elaboration.instantiate(cell, List.of(), origin.location()));
    } else if (SupplyNames.byProperty(cell.form()) != Net.X) {
      return Optional.empty();
    } else if (elaboration.findUnit(cell.name(), false).filter(cell::isNamesakeOf).isPresent()) {
      return elaboration.findCell(cell.name(), false);
    }
    // A black box whose parameters give it other widths has a cell of its own in the file.
    return elaboration
        .instantiate(cell.name(), false, List.of(), origin.location())
        .filter(
            found ->
                found.header().kind() != Netlist.Kind.BLACK_BOX
                    || found.ports().stream().mapToInt(Port::width).sum() == cell.ports().width());
  }

  private Netlist blackBox(EdifCell cell) {
    if (!elaboration.options().allowsBlackBox(cell.name())) {
      elaboration
          .diagnostics()
          .warning(
              cell.location(),
              "black-box",
              "no library has cell '"
                  + cell.name()
                  + "', so it stays a black box; -remap takes the library of a netlist");
    }
    Netlist box =
        new Netlist(
            new Netlist.Header(cell.name(), cell.name(), Netlist.Kind.BLACK_BOX, cell.location()));
    for (Terminal port : signalPorts(cell)) {
      box.addPort(port.name(), port.direction(), port.range(), false, port.form().location());
    }
    return box;
  }

  private static List<Terminal> signalPorts(EdifCell cell) {
    return cell.ports().terminals().stream().filter(port -> port.supply() == Net.X).toList();
  }

  private static List<Value> connections(Placement instance, Netlist child) {
    List<Value> connections = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    for (Port port : child.ports()) {
      positions.put(port.name(), connections.size());
      positions.putIfAbsent(port.name().toLowerCase(Locale.ROOT), connections.size());
      connections.add(Value.filled(Net.Z, port.width()));
    }
    for (Terminal terminal : signalPorts(instance.cell())) {
      Integer position =
          positions.getOrDefault(
              terminal.name(), positions.get(terminal.name().toLowerCase(Locale.ROOT)));
      Value nets = instance.on(terminal);
      if (position != null) {
        connections.set(position, aligned(terminal, nets, child.ports().get(position), child));
      } else if (!nets.isAll(Net.Z)) {
        throw noPort(child, terminal);
      }
    }
    return connections;
  }

  /**
   * The nets in a port's order. Bits that are named one by one go by index, an array from the left.
   */
  private static Value aligned(Terminal terminal, Value nets, Port port, Netlist child) {
    Range named = terminal.range();
    Range declared = port.range();
    if (named == null || declared == null || terminal.form().part(0).is("array")) {
      if (nets.width() != port.width()) {
        throw noPort(child, terminal);
      }
      return nets;
    }
    int[] bits = Value.filled(Net.Z, port.width()).toArray();
    for (int bit = 0; bit < nets.width(); bit++) {
      long position = declared.positionOf(named.indexAt(bit));
      if (position < 0 || position >= bits.length) {
        throw terminal
            .form()
            .fault(
                "'"
                    + child.name()
                    + "' has no port '"
                    + port.name()
                    + "["
                    + named.indexAt(bit)
                    + "]'");
      }
      bits[(int) position] = nets.get(bit);
    }
    return Value.of(bits);
  }

  private static InputException noPort(Netlist child, Terminal terminal) {
    return terminal
        .form()
        .fault(
            "'%s' has no port '%s' of width %d"
                .formatted(child.name(), terminal.name(), terminal.width()));
  }

  private void addPrimitive(Placement instance, Origin origin) {
    List<String> pins = instance.cell().ports().terminals().stream().map(Terminal::name).toList();
    Primitive primitive =
        Arrays.stream(Primitive.values())
            .filter(each -> each.name().equals(instance.cell().name()))
            .filter(
                each ->
                    pins.size() == each.inputs().size() + 1
                        && pins.subList(0, pins.size() - 1).equals(each.inputs()))
            .findFirst()
            .orElseThrow(
                () -> instance.cell().form().fault("this is no cell of " + Primitive.LIBRARY));
    Value nets = Value.of(instance.nets());
    module.circuit().setOrigin(origin.storedBit());
    int output = primitive.build(module.circuit(), nets.slice(0, pins.size() - 1));
    module.drive(Value.of(nets.msb()), Value.of(output), origin.location());
  }
}
