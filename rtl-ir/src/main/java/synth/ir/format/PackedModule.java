package synth.ir.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;

/**
 * A module in a form whose text is short, and quick to write and read. The gates of a chip differ
 * in little but their nets and names, so all else is written once.
 *
 * @param frame the ports and annotations, around one wire that stands for all nets
 * @param shapes has each kind of cell once, with X at its inputs
 * @param origins each kind of origin once, without its names
 * @param names those of each cell and of its id, with nothing between them
 * @param numbers in Base64, for each cell: its shape, its origin, the lengths of its two names, and
 *     the nets that it reads
 */
public record PackedModule(
    Netlist frame, Netlist shapes, List<Origin> origins, String names, String numbers) {
  public static PackedModule of(Netlist module) {
    Map<Cell, Integer> shapes = new LinkedHashMap<>();
    Map<Origin, Integer> origins = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    IntArrayList numbers = new IntArrayList();
    IntArrayList read = new IntArrayList();
    IntUnaryOperator collect =
        net -> {
          read.add(module.resolve(net));
          return Net.X;
        };
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      numbers.add(indexIn(shapes, module.cell(id).map(collect)));
      numbers.add(indexIn(origins, withNames(origin, "", "")));
      numbers.add(origin.name().length());
      numbers.add(origin.id().local().length());
      names.append(origin.name()).append(origin.id().local());
      numbers.addAll(read);
      read.clear();
    }
    Netlist frame = new Netlist(module.header());
    frame.add(new Structure.Wire(module.netCount() - Net.FIRST_DRIVEN), Origin.NONE);
    module.ports().forEach(port -> frame.addPort(port.map(module::resolve)));
    module.annotations().forEach(note -> frame.annotate(note.map(module::resolve)));
    Netlist kinds = new Netlist(Netlist.Header.module("shapes"));
    shapes.keySet().forEach(shape -> kinds.add(shape, Origin.NONE));
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.size());
    bytes.asIntBuffer().put(numbers.toIntArray());
    return new PackedModule(
        frame,
        kinds,
        List.copyOf(origins.keySet()),
        names.toString(),
        Base64.getEncoder().encodeToString(bytes.array()));
  }

  private static <T> int indexIn(Map<T, Integer> indices, T item) {
    Integer known = indices.putIfAbsent(item, indices.size());
    return known == null ? indices.size() - 1 : known;
  }

  private static Origin withNames(Origin origin, String name, String local) {
    ObjectId id = origin.id();
    return new Origin(
        name,
        origin.location(),
        id.local().equals(local) ? id : new ObjectId(id.kind(), id.path(), local),
        origin.protections());
  }

  /** The module, with the same numbers of cells and nets. */
  public Netlist unpack() {
    Netlist module = new Netlist(frame.header());
    IntBuffer next = ByteBuffer.wrap(Base64.getDecoder().decode(numbers)).asIntBuffer();
    IntUnaryOperator read = unused -> next.get();
    for (int start = 0, end; next.hasRemaining(); start = end) {
      Cell shape = shapes.cell(next.get());
      Origin origin = origins.get(next.get());
      int middle = start + next.get();
      end = middle + next.get();
      module.add(
          shape.map(read),
          withNames(origin, names.substring(start, middle), names.substring(middle, end)));
    }
    frame.ports().forEach(module::addPort);
    frame.annotations().forEach(module::annotate);
    return module;
  }
}
