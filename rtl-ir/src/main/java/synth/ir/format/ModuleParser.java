package synth.ir.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;

/** Reads one module of the text form: its header, cells, ports and annotations. */
final class ModuleParser {
  private static final Pattern WIDTH = Pattern.compile("\\d{1,8}");

  private final TextTokens tokens;
  private final Map<String, Value> outputs = new HashMap<>();
  private final RecordParser records;

  ModuleParser(TextTokens tokens, RecordParser outer) {
    this.tokens = tokens;
    records = outer.withOutputs(outputs);
  }

  Netlist parse() {
    Netlist.Kind kind = records.constant(Netlist.Kind.class);
    String name = tokens.string();
    String sourceName = tokens.accept("of") ? tokens.string() : name;
    Netlist netlist = new Netlist(new Netlist.Header(name, sourceName, kind, place()));
    numberNets();
    while (tokens.peek(0).startsWith("%")) {
      addCell(netlist);
    }
    Netlist declared = new Netlist(netlist.header());
    while (tokens.accept("port")) {
      declared.addPort(port());
    }
    addImpliedPorts(netlist, declared);
    declared.ports().forEach(netlist::addPort);
    while (tokens.accept("note")) {
      netlist.annotate(records.tagged(Annotation.class));
    }
    return netlist;
  }

  /** Looks ahead over the lines of the cells, since a cell may read one that follows it. */
  private void numberNets() {
    int next = Net.Z + 1;
    for (int ahead = 0; !tokens.startsLine(ahead) || tokens.peek(ahead).startsWith("%"); ahead++) {
      if (tokens.startsLine(ahead)) {
        int width = tokens.peek(ahead + 1).equals(":") ? widthOf(tokens.peek(ahead + 2)) : 1;
        int first = next;
        outputs.putIfAbsent(tokens.peek(ahead), Value.generate(width, bit -> first + bit));
        next += width;
      }
    }
  }

  /** A wrong width is reported when its line is read. */
  private static int widthOf(String digits) {
    return WIDTH.matcher(digits).matches() ? Integer.parseInt(digits) : 0;
  }

  private void addCell(Netlist netlist) {
    Value own = outputs.getOrDefault(tokens.peek(0), Value.EMPTY);
    if (!tokens.startsLine(0) || (own.width() > 0 && own.get(0) != netlist.netCount())) {
      throw tokens.fault("a line that names a new cell");
    }
    tokens.accept(tokens.peek(0));
    int width = tokens.accept(":") ? tokens.integer() : 1;
    tokens.expect("=");
    Cell cell = records.tagged(Cell.class);
    if (cell.width() != width || width != own.width()) {
      throw tokens.fault("a cell of " + width + " bits before this");
    }
    String name = tokens.accept("name") ? tokens.string() : "";
    ObjectId id = tokens.accept("id") ? records.parse(ObjectId.class) : ObjectId.LOGIC;
    Set<Protection> protections = new HashSet<>();
    if (tokens.accept("protect")) {
      protections.addAll(records.list(() -> records.constant(Protection.class)));
    }
    netlist.add(cell, new Origin(name, place(), id, protections));
  }

  private Port port() {
    Port.Direction direction = records.constant(Port.Direction.class);
    String name = tokens.string();
    Range range = null;
    if (tokens.accept("[")) {
      int left = tokens.integer();
      tokens.expect(":");
      range = new Range(left, tokens.integer());
      tokens.expect("]");
    }
    boolean signed = tokens.accept("signed");
    Value incoming = direction == Port.Direction.OUTPUT ? Value.EMPTY : records.value();
    Value outgoing = direction == Port.Direction.INPUT ? Value.EMPTY : records.value();
    int width = Math.max(incoming.width(), outgoing.width());
    range = range == null && width > 1 ? Range.ofWidth(width) : range;
    return new Port(name, direction, range, signed, incoming, outgoing, place());
  }

  /** An input cell that no line declares as a port is a port of its own name. */
  private static void addImpliedPorts(Netlist netlist, Netlist declared) {
    Set<Value> taken = new HashSet<>();
    declared.ports().forEach(port -> taken.add(port.incoming()));
    for (int id = 0; id < netlist.cellCount(); id++) {
      Value nets = netlist.outputs(id);
      if (netlist.cell(id) instanceof Structure.Input && !taken.contains(nets)) {
        Origin origin = netlist.origin(id);
        Range range = nets.width() == 1 ? null : Range.ofWidth(nets.width());
        netlist.addPort(
            new Port(
                origin.name(),
                Port.Direction.INPUT,
                range,
                false,
                nets,
                Value.EMPTY,
                origin.location()));
      }
    }
  }

  private Location place() {
    return tokens.accept("at") ? records.location() : Location.NONE;
  }
}
