package synth.ir;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * One module: ports, numbered cells and annotations. A cell's output nets are consecutive.
 *
 * <p>A netlist is edited by adding cells and {@linkplain #replace replacing} nets, and then
 * {@linkplain #compact compacted}. Passes take and return compact netlists, and leave their
 * argument unchanged.
 */
public final class Netlist {
  /** What a netlist stands for. Black boxes and library cells have ports alone. */
  public enum Kind {
    MODULE,
    KEPT_MODULE,
    BLACK_BOX,
    LIBRARY_CELL
  }

  /**
   * What identifies a netlist.
   *
   * @param name unique in its design; differs from {@code sourceName} to tell parameter sets apart
   */
  public record Header(String name, String sourceName, Kind kind, Location location) {
    public static Header module(String name) {
      return new Header(name, name, Kind.MODULE, Location.NONE);
    }

    public Header withName(String newName) {
      return new Header(newName, sourceName, kind, location);
    }

    public Header withKind(Kind newKind) {
      return new Header(name, sourceName, newKind, location);
    }
  }

  private Header header;
  private final List<Port> ports = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final List<Annotation> annotations = new ArrayList<>();
  private final IntArrayList firstNets = new IntArrayList();
  private final IntArrayList drivers = IntArrayList.of(-1, -1, -1, -1);
  private final IntArrayList replacements = IntArrayList.of(Net.ZERO, Net.ONE, Net.X, Net.Z);

  public Netlist(Header header) {
    this.header = header;
  }

  public Header header() {
    return header;
  }

  public void setHeader(Header newHeader) {
    header = newHeader;
  }

  public String name() {
    return header.name();
  }

  /** Whether the netlist has contents, unlike a black box or a library cell. */
  public boolean hasBody() {
    return header.kind() == Kind.MODULE || header.kind() == Kind.KEPT_MODULE;
  }

  public List<Port> ports() {
    return Collections.unmodifiableList(ports);
  }

  public Optional<Port> port(String name) {
    return ports.stream().filter(port -> port.name().equals(name)).findFirst();
  }

  /** Adds a port that drives nothing yet, with a new input cell unless it is an output. */
  public Port addPort(
      String name,
      Port.Direction direction,
      @Nullable Range range,
      boolean signed,
      Location location) {
    int width = range == null ? 1 : range.size();
    Value incoming =
        direction == Port.Direction.OUTPUT
            ? Value.EMPTY
            : add(new Structure.Input(width), Origin.named(name, location));
    Value outgoing = direction == Port.Direction.INPUT ? Value.EMPTY : Value.filled(Net.Z, width);
    Port port = new Port(name, direction, range, signed, incoming, outgoing, location);
    ports.add(port);
    return port;
  }

  /** Adds a port whose nets already belong to this netlist. */
  public void addPort(Port port) {
    ports.add(port);
  }

  /** Puts another port, whose nets already belong to this netlist, in a port's place. */
  public void setPort(int index, Port port) {
    ports.set(index, port);
  }

  /** Sets what the port at {@code index} drives. */
  public void drivePort(int index, Value value) {
    ports.set(index, ports.get(index).withOutgoing(value));
  }

  /**
   * Adds a cell as it is and returns its outputs. {@link Circuit} also folds and shares operators.
   * A stored bit that has no id yet gets that of its name.
   */
  public Value add(Cell cell, Origin origin) {
    int id = cells.size();
    cells.add(cell);
    origins.add(identified(cell, origin));
    firstNets.add(drivers.size());
    for (int bit = cell.width(); bit > 0; bit--) {
      replacements.add(drivers.size());
      drivers.add(id);
    }
    return outputs(id);
  }

  /** Puts another cell of the same width in a cell's place. */
  public void set(int id, Cell cell) {
    if (cell.width() != cells.get(id).width()) {
      throw new IllegalArgumentException("cell " + id + " cannot change its width");
    }
    cells.set(id, cell);
  }

  public void setOrigin(int id, Origin origin) {
    origins.set(id, identified(cells.get(id), origin));
  }

  private static Origin identified(Cell cell, Origin origin) {
    boolean isNewRegister =
        cell instanceof Structure.Storage && origin.id().kind() != ObjectId.Kind.REGISTER;
    return isNewRegister ? origin.identifiedAs(ObjectId.Kind.REGISTER) : origin;
  }

  /** Drops a cell, even one that compaction would keep. Outputs that are not replaced become X. */
  public void remove(int id) {
    cells.set(id, new Structure.Wire(cells.get(id).width()));
    origins.set(id, Origin.NONE);
  }

  public int cellCount() {
    return cells.size();
  }

  /** One more than the highest net. */
  public int netCount() {
    return drivers.size();
  }

  public List<Cell> cells() {
    return Collections.unmodifiableList(cells);
  }

  public Cell cell(int id) {
    return cells.get(id);
  }

  public Origin origin(int id) {
    return origins.get(id);
  }

  /** The lowest output net of a cell. */
  public int firstNet(int id) {
    return firstNets.getInt(id);
  }

  public Value outputs(int id) {
    int first = firstNet(id);
    int end = id + 1 < cells.size() ? firstNet(id + 1) : netCount();
    return Value.consecutive(first, end);
  }

  /** The number of the cell that drives a net, or -1 for a constant. */
  public int driverId(int net) {
    return drivers.getInt(net);
  }

  /** The cell that drives a net, or null for a constant. */
  public @Nullable Cell driver(int net) {
    return Net.isConstant(net) ? null : cells.get(driverId(net));
  }

  /** Which output bit of its driver a net is. */
  public int bitOf(int net) {
    return net - firstNet(driverId(net));
  }

  /** Makes all readers of {@code net} read {@code with} once the netlist is compacted. */
  public void replace(int net, int with) {
    if (Net.isConstant(net)) {
      throw new IllegalArgumentException("a constant cannot be replaced");
    }
    replacements.set(net, resolve(with));
  }

  public void replace(Value nets, Value with) {
    for (int bit = 0; bit < nets.width(); bit++) {
      replace(nets.get(bit), with.get(bit));
    }
  }

  /** The net that stands for {@code net} after all replacements so far. */
  public int resolve(int net) {
    int current = net;
    while (replacements.getInt(current) != current) {
      int next = replacements.getInt(current);
      replacements.set(current, replacements.getInt(next));
      current = next;
    }
    return current;
  }

  public void annotate(Annotation annotation) {
    annotations.add(annotation);
  }

  public List<Annotation> annotations() {
    return Collections.unmodifiableList(annotations);
  }

  public <T extends Annotation> List<T> annotations(Class<T> type) {
    return annotations.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public void removeAnnotations(Class<? extends Annotation> type) {
    annotations.removeIf(type::isInstance);
  }

  /** An editable copy with the same cell and net numbers. */
  public Netlist copy() {
    Netlist copy = new Netlist(header);
    copy.cells.addAll(cells);
    copy.origins.addAll(origins);
    copy.firstNets.addAll(firstNets);
    copy.drivers.addAll(drivers.subList(Net.FIRST_DRIVEN, netCount()));
    copy.replacements.addAll(replacements.subList(Net.FIRST_DRIVEN, netCount()));
    copy.ports.addAll(ports);
    copy.annotations.addAll(annotations);
    return copy;
  }

  /**
   * A copy with replacements applied and without wires or unused cells. Cells that {@linkplain
   * Cell#endsPaths end paths} come first; every other cell follows its drivers, loops aside.
   */
  public Netlist compact() {
    return new Compaction(this).run();
  }
}
