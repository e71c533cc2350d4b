package synth.writers.vhdl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/** Spells the instances of one architecture, declaring the components that they need. */
final class VhdlInstances {
  private record Formal(String name, Port.Direction direction, @Nullable Range range) {}

  /** How a module is instantiated: as an entity, or as a component that needs a declaration. */
  private record Child(String reference, Map<String, Formal> formals, String declaration) {}

  /** What decides a component's declaration. */
  private record Shape(String module, String generics, List<Map.Entry<String, Integer>> pins) {
    static Shape of(Structure.Instance instance, VhdlGenerics generics) {
      return new Shape(
          instance.module(),
          generics.clause(),
          instance.pins().stream().map(pin -> Map.entry(pin.name(), pin.width())).toList());
    }
  }

  private final Design design;
  private final Library library;
  private final VhdlStyle style;
  private final VhdlNames rules;
  private final Map<String, String> entityNames;
  private final Map<Shape, Child> shapes = new HashMap<>();

  /** The declaration that the architecture itself has for each module. */
  private final Map<String, Child> children = new HashMap<>();

  VhdlInstances(Design design, Library library, VhdlStyle style, Map<String, String> entityNames) {
    this.design = design;
    this.library = library;
    this.style = style;
    this.entityNames = entityNames;
    rules = new VhdlNames(style.vhdl87());
  }

  /** The names of what a netlist instantiates, which its signals must not take. */
  List<String> moduleNames(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount())
        .mapToObj(netlist::cell)
        .flatMap(
            cell ->
                cell instanceof Structure.Instance instance
                    ? Stream.of(instance.module())
                    : Stream.<String>empty())
        .distinct()
        .map(this::nameOf)
        .toList();
  }

  String statement(int id, VhdlOperands operands) {
    Structure.Instance instance = (Structure.Instance) operands.netlist().cell(id);
    VhdlGenerics generics =
        new VhdlGenerics(
            instance.parameters(), rules, style, operands.netlist().origin(id).location());
    Child child =
        shapes.computeIfAbsent(Shape.of(instance, generics), shape -> describe(instance, generics));
    Child first = children.putIfAbsent(instance.module(), child);
    if (first == null) {
      operands.declared().declare(child.declaration());
    }
    String label = operands.wiring().instanceName(id);
    String statement =
        label + " : " + child.reference() + generics.map() + portMap(id, child, operands) + ";";
    if (first == null || first.declaration().equals(child.declaration())) {
      return statement;
    }
    // Other generics or widths need another component of the same name, and so a region of its own.
    return operands.wiring().newName(operands.netlist().origin(id).name() + "_block")
        + " : block\n"
        + child.declaration()
        + "  begin\n    "
        + statement
        + "\n  end block;";
  }

  private String portMap(int id, Child child, VhdlOperands operands) {
    Structure.Instance instance = (Structure.Instance) operands.netlist().cell(id);
    List<Value> connections = operands.wiring().connections(id);
    List<String> associations = new ArrayList<>();
    for (int index = 0; index < connections.size(); index++) {
      Structure.Instance.Pin pin = instance.pins().get(index);
      Formal formal = Objects.requireNonNull(child.formals().get(pin.name()));
      Value nets = connections.get(index);
      if (pin.direction() != Port.Direction.INPUT && operands.wiring().isOpen(nets)) {
        associations.add(formal.name() + " => open");
        continue;
      }
      for (int bit = nets.width() - 1; bit >= 0; bit--) {
        String actual =
            pin.direction() != Port.Direction.INPUT
                ? operands.target(nets.get(bit))
                : operands.clocks().isClockPin(instance, pin)
                    ? operands.clock(nets.get(bit), id)
                    : operands.read(nets.get(bit), id);
        associations.add(formal.name() + VhdlStyle.index(formal.range(), bit) + " => " + actual);
      }
    }
    return associations.isEmpty() ? "" : " port map (" + String.join(", ", associations) + ")";
  }

  private Child describe(Structure.Instance instance, VhdlGenerics generics) {
    Optional<Netlist> module =
        design
            .find(instance.module())
            .filter(
                found ->
                    found.header().kind() != Netlist.Kind.LIBRARY_CELL && instance.fits(found));
    Optional<LibraryCell> cell =
        module.isPresent() ? Optional.empty() : library.cell(instance.module());
    Map<String, Formal> formals =
        withLegalNames(
            module
                .or(() -> cell.map(CellBehaviour::signature))
                .map(VhdlInstances::formalsOf)
                .orElseGet(() -> formalsOf(instance)));
    String name = nameOf(instance.module());
    boolean hasEntity =
        module.map(Netlist::hasBody).orElse(cell.isPresent() && !cell.get().isBlackBox());
    if (cell.isPresent() && !style.packages().isEmpty() && !style.components()) {
      return new Child(name, formals, "");
    } else if (hasEntity && !style.components() && !style.vhdl87()) {
      return new Child("entity work." + name, formals, "");
    }
    List<String> declarations =
        formals.values().stream()
            .map(formal -> style.port(formal.name(), formal.direction(), formal.range()))
            .toList();
    String component =
        "  component "
            + name
            + "\n"
            + generics.clause()
            + VhdlStyle.portClause(declarations, "    ")
            + "  end component;\n";
    String binding =
        hasEntity && style.packages().isEmpty()
            ? "  for all : " + name + " use entity work." + name + ";\n"
            : "";
    return new Child(name, formals, component + binding);
  }

  private static List<Formal> formalsOf(Netlist module) {
    return module.ports().stream()
        .map(port -> new Formal(port.name(), port.direction(), port.range()))
        .toList();
  }

  /** A module that is not known, or does not fit, has the ports that its instance shows. */
  private static List<Formal> formalsOf(Structure.Instance instance) {
    return instance.pins().stream()
        .map(
            pin ->
                new Formal(
                    pin.name(),
                    pin.direction(),
                    pin.width() == 1 ? null : Range.ofWidth(pin.width())))
        .toList();
  }

  /** Each port as VHDL spells it, by its own name. */
  private Map<String, Formal> withLegalNames(List<Formal> ports) {
    List<String> names = rules.ports(ports.stream().map(Formal::name).toList());
    Map<String, Formal> formals = new LinkedHashMap<>();
    for (Formal port : ports) {
      formals.put(
          port.name(), new Formal(names.get(formals.size()), port.direction(), port.range()));
    }
    return formals;
  }

  private String nameOf(String module) {
    return entityNames.getOrDefault(module, rules.legal(module));
  }
}
