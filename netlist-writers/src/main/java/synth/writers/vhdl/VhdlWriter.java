package synth.writers.vhdl;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.annotation.source.VhdlEntity;
import synth.liberty.Library;
import synth.writers.Namespace;
import synth.writers.Wire;
import synth.writers.Wiring;

/**
 * Writes a mapped or generic design as VHDL. A top that came from VHDL keeps its entity as it was
 * declared, so that the source's own bench runs on the netlist.
 */
public final class VhdlWriter {
  private final Design design;
  private final Library library;
  private final VhdlStyle style;
  private final VhdlNames rules;
  private final Map<String, String> entityNames = new HashMap<>();

  private VhdlWriter(Design design, Library library, VhdlStyle style) {
    this.design = design;
    this.library = library;
    this.style = style;
    rules = new VhdlNames(style.vhdl87());
    Namespace names = new Namespace(rules);
    entityNames.put(design.top().name(), names.claim(design.top().name()));
    design.netlists().forEach(netlist -> entityNames.computeIfAbsent(netlist.name(), names::claim));
  }

  /** Whether a name is written as it is, with no escape. */
  public static boolean isPlainName(String name) {
    return VhdlNames.isFree(name);
  }

  public static void write(Design design, Library library, VhdlStyle style, Writer out)
      throws IOException {
    List<Netlist> modules = design.netlists().stream().filter(Netlist::hasBody).toList();
    boolean generic = modules.stream().anyMatch(VhdlWriter::isGeneric);
    VhdlWriter writer =
        new VhdlWriter(
            design, library, generic ? style.withBitType(VhdlStyle.BitType.STD_LOGIC) : style);
    String separator = "";
    for (Netlist netlist : modules) {
      out.write(separator);
      writer.writeModule(netlist, out);
      separator = "\n";
    }
  }

  private static boolean isGeneric(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount())
        .mapToObj(netlist::cell)
        .anyMatch(VhdlWriter::isGeneric);
  }

  private static boolean isGeneric(Cell cell) {
    return !(cell instanceof Structure.Instance
        || cell instanceof Structure.Input
        || cell instanceof Structure.Bus);
  }

  private void writeModule(Netlist netlist, Writer out) throws IOException {
    VhdlEntity source =
        netlist == design.top()
            ? netlist.annotations(VhdlEntity.class).stream().findFirst().orElse(null)
            : null;
    VhdlInstances instances = new VhdlInstances(design, library, style, entityNames);
    List<String> portNames = rules.ports(netlist.ports().stream().map(Port::name).toList());
    Namespace names = new Namespace(rules);
    Stream.concat(
            (source == null ? portNames : source.names()).stream(),
            instances.moduleNames(netlist).stream())
        .forEach(
            name ->
                names.reserve(name.startsWith("\\") ? name.substring(1, name.length() - 1) : name));
    Wiring wiring = new Wiring(netlist, names);
    ArchitectureText declared = new ArchitectureText(names, style);
    declareWires(netlist, wiring, declared);
    PortBits ports = new PortBits(declared, style);
    for (int index = 0; index < portNames.size(); index++) {
      Port port = netlist.ports().get(index);
      ports.add(
          port,
          source == null
              ? PortBits.plainScalars(port, portNames.get(index), style)
              : Objects.requireNonNull(source.ports().get(port.name())));
    }
    VhdlOperands operands =
        new VhdlOperands(netlist, wiring, ports, new ClockDepths(netlist, library), declared);
    StringBuilder body = new StringBuilder();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Instance) {
        body.append("  ").append(instances.statement(id, operands)).append('\n');
      } else if (isGeneric(netlist.cell(id))) {
        body.append("  ").append(new VhdlGenericCells(operands, id).statement()).append('\n');
      }
    }
    wiring
        .joins()
        .forEach(
            join -> {
              // An assignment would copy the weak level of an open-drain port, which no gate does.
              boolean mayBeWeak =
                  style.hasLogicValues()
                      && netlist.ports().stream()
                          .anyMatch(
                              port ->
                                  port.direction() == Port.Direction.INOUT
                                      && port.incoming().any(net -> net == join.source()));
              String value = operands.plain(join.source());
              declared.assign(
                  operands.name(join.target()), mayBeWeak ? "to_x01z(" + value + ")" : value);
            });
    String entity =
        source == null ? Objects.requireNonNull(entityNames.get(netlist.name())) : source.name();
    String architecture = source == null ? "netlist" : source.architecture();
    out.append(source == null ? plainEntity(netlist, entity, portNames) : source.declaration());
    out.append('\n').append(context(netlist));
    out.append("architecture " + architecture + " of " + entity + " is\n")
        .append(declared.declarations());
    out.append("begin\n")
        .append(declared.assignments())
        .append(body)
        .append("end " + architecture + ";\n");
  }

  private void declareWires(Netlist netlist, Wiring wiring, ArchitectureText declared) {
    Map<String, String> initialValues = new HashMap<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage storage && Net.isKnown(storage.initial())) {
        initialValues.put(
            wiring.bit(netlist.firstNet(id)).wire().name(), " := '" + storage.initial() + "'");
      } else if (netlist.cell(id) instanceof Structure.Bus
          && style.bitType() != VhdlStyle.BitType.STD_LOGIC) {
        throw new InputException(
            netlist.origin(id).location(),
            "unsupported",
            "a net with several drivers needs the bit type std_logic");
      }
    }
    for (Wire wire : wiring.wires()) {
      declared.declare(
          "  signal "
              + wire.name()
              + " : "
              + style.type(wire.range())
              + initialValues.getOrDefault(wire.name(), "")
              + ";\n");
    }
  }

  private String plainEntity(Netlist netlist, String name, List<String> portNames) {
    List<String> ports =
        IntStream.range(0, portNames.size())
            .mapToObj(
                index ->
                    style.port(
                        portNames.get(index),
                        netlist.ports().get(index).direction(),
                        netlist.ports().get(index).range()))
            .toList();
    return style.context()
        + "\nentity "
        + name
        + " is\n"
        + VhdlStyle.portClause(ports, "  ")
        + "end "
        + name
        + ";\n";
  }

  private String context(Netlist netlist) {
    StringBuilder text = new StringBuilder(style.context());
    if (isGeneric(netlist)) {
      text.append("use ieee.numeric_std.all;\n");
    }
    for (String used : style.packages()) {
      String home = used.split("\\.")[0];
      text.append(home.equalsIgnoreCase("work") ? "" : "library " + home + ";\n")
          .append("use " + used + ".all;\n");
    }
    return text.isEmpty() ? "" : text + "\n";
  }
}
