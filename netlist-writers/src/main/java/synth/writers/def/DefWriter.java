package synth.writers.def;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.ir.Design;
import synth.ir.Port;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.GateNetwork;
import synth.timing.Placement;
import synth.timing.TimingPoint;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Floorplan;
import synth.timing.wires.WireGeometry;
import synth.writers.verilog.WrittenNames;
import synth.writers.verilog.WrittenPaths;

/**
 * Writes a flat DEF 5.8 file with the components, pins and nets of a placed design, under the names
 * of its Verilog netlist. What the floorplan has fixed is written in the floorplan's own words.
 */
public final class DefWriter {
  private static final int UNITS_PER_MICRON = 1000;
  private static final Pattern SPECIAL = Pattern.compile("[\\[\\]/\\\\#*%;\"]");

  private final Timer timer;
  private final GateNetwork network;
  private final Placement placement;
  private final WireGeometry geometry;
  private final Floorplan.Text given;
  private final WrittenPaths names;

  /** The pins of each net, by its name. The two sides of an inout are one net. */
  private final Map<String, Set<String>> nets = new LinkedHashMap<>();

  private final Map<String, String> netsOfPorts = new HashMap<>();

  private DefWriter(Design design, Timer timer, Layout layout) {
    this.timer = timer;
    network = timer.graph().network();
    placement = network.placement();
    names = new WrittenPaths(design, DefWriter::escape);
    given = layout.floorplan() != null ? layout.floorplan().text() : bareDie(placement.outline());
    geometry = new WireGeometry(network, layout);
    geometry.wires().forEach(net -> addNet(net, geometry.terminals(net).toIntArray()));
  }

  /** The timer must be that of the flattened design, and its network placed. */
  public static void write(Design design, Timer timer, Layout layout, Writer out)
      throws IOException {
    DefWriter writer = new DefWriter(design, timer, layout);
    writeHeader(design, out);
    out.write("UNITS DISTANCE MICRONS " + writer.given.unitsPerMicron() + " ;\n");
    for (String statement : writer.given.before()) {
      out.write(statement + "\n");
    }
    writeSection("COMPONENTS", writer.components(), out);
    writeSection("PINS", writer.pins(), out);
    for (String section : writer.given.after()) {
      out.write(section + "\n");
    }
    writeSection("NETS", writer.nets(), out);
    out.write("END DESIGN\n");
  }

  static void writeHeader(Design design, Writer out) throws IOException {
    out.write("VERSION 5.8 ;\nDIVIDERCHAR \"/\" ;\nBUSBITCHARS \"[]\" ;\n");
    out.write("DESIGN " + escape(WrittenNames.of(design.top().name())) + " ;\n");
  }

  static void writeSection(String name, Collection<String> items, Writer out) throws IOException {
    out.write(name + " " + items.size() + " ;\n");
    for (String item : items) {
      out.write("  - " + item + " ;\n");
    }
    out.write("END " + name + "\n");
  }

  static String escape(String name) {
    return SPECIAL.matcher(name).replaceAll("\\\\$0");
  }

  private static Floorplan.Text bareDie(Rectangle outline) {
    Point corner = new Point(outline.right(), outline.top());
    return new Floorplan.Text(
        UNITS_PER_MICRON,
        List.of("DIEAREA ( 0 0 ) " + spell(corner, UNITS_PER_MICRON) + " ;"),
        Map.of(),
        Map.of(),
        List.of());
  }

  private static String spell(Point point, int units) {
    return "( " + Math.round(point.x() * units) + " " + Math.round(point.y() * units) + " )";
  }

  private String placedAt(Point point) {
    return " + PLACED " + spell(point, given.unitsPerMicron()) + " N";
  }

  private List<String> components() {
    List<String> items = new ArrayList<>();
    Map<String, String> fixed = new TreeMap<>(given.components());
    for (int gate = 0; gate < network.gateCount(); gate++) {
      String cell = geometry.moduleOf(gate);
      if (!cell.isEmpty()) {
        String text = fixed.remove(network.origin(gate).name());
        items.add(
            names.ofGate(network, gate)
                + " "
                + cell
                + (text != null ? " " + text.split(" ", 3)[2] : position(gate)));
      }
    }
    items.addAll(fixed.values());
    return items;
  }

  private String position(int gate) {
    if (!placement.isPlaced(gate)) {
      return " + UNPLACED";
    }
    Rectangle body = geometry.body(gate);
    return placedAt(new Point(body.left(), body.bottom()));
  }

  private Collection<String> pins() {
    Map<String, Port.Direction> directions = new HashMap<>();
    for (Port port : network.ports()) {
      for (int bit = 0; bit < port.width(); bit++) {
        directions.put(port.bitName(bit), port.direction());
      }
    }
    Map<String, String> items = new LinkedHashMap<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      String name = network.origin(gate).name();
      if (network.isPort(gate) && directions.containsKey(name)) {
        items.putIfAbsent(name, pin(gate, directions.get(name)));
      }
    }
    new TreeMap<>(given.pins()).forEach(items::putIfAbsent);
    return items.values();
  }

  private String pin(int gate, Port.Direction direction) {
    String name = names.ofGate(network, gate);
    String start = name + " + NET " + netsOfPorts.getOrDefault(name, name);
    String text = given.pins().get(network.origin(gate).name());
    return text != null
        ? text.replaceFirst("^\\S+( \\+ NET \\S+)?", Matcher.quoteReplacement(start))
        : start + " + DIRECTION " + direction + placedAt(placement.position(gate));
  }

  private void addNet(int net, int[] points) {
    List<String> ports = new ArrayList<>();
    List<String> pins = new ArrayList<>();
    for (int point : points) {
      int gate = TimingPoint.gateAt(network, point);
      String owner = names.ofGate(network, gate);
      if (network.isPort(gate)) {
        ports.add(owner);
      }
      pins.add(network.isPort(gate) ? "PIN " + owner : owner + " " + pinName(point));
    }
    String name =
        ports.isEmpty()
            ? names.ofInnerNet(network, net).orElse(escape(pins.get(0).replace(' ', ':')))
            : ports.stream()
                .filter(netsOfPorts::containsKey)
                .map(netsOfPorts::get)
                .findFirst()
                .orElse(ports.get(0));
    ports.forEach(port -> netsOfPorts.put(port, name));
    nets.computeIfAbsent(name, unused -> new LinkedHashSet<>()).addAll(pins);
  }

  private String pinName(int point) {
    String path =
        TimingPoint.isPin(point)
            ? timer.nameOf(TimingPoint.pinOf(point))
            : timer.nameOfDriver(point);
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private List<String> nets() {
    return nets.entrySet().stream()
        .map(net -> net.getKey() + "\n    ( " + String.join(" )\n    ( ", net.getValue()) + " )")
        .toList();
  }
}
