package synth.reports.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.liberty.LibraryCell;
import synth.reports.contents.CellKind;
import synth.reports.table.Table;
import synth.reports.timing.TimingTables;

/** Writes the flat netlist for the page's schematics and its search. */
final class NetlistData {
  /** What instances of one module with the same pins share. Pins are single bits. */
  private record Type(String name, List<String> inputs, List<String> outputs) {}

  private static final long PARITY = 0x6996_9669_9669_6996L;

  private final Snapshot snapshot;
  private final Netlist flat;
  private final JsonWriter json;
  private final Map<String, Double> slacks;
  private final Map<Type, Integer> types = new LinkedHashMap<>();
  private final Map<RtlOperator, Integer> operators = new LinkedHashMap<>();

  /** The drivers of a bus are one net on the page. */
  private final int[] wires;

  NetlistData(Snapshot snapshot, JsonWriter json) {
    this.snapshot = snapshot;
    this.json = json;
    flat = snapshot.flat();
    slacks = snapshot.timer().map(TimingTables::slacksOfCells).orElse(Map.of());
    wires = IntStream.range(0, flat.netCount()).toArray();
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Bus bus) {
        for (int driver : bus.drivers().toArray()) {
          wires[driver] = Net.isConstant(driver) ? driver : flat.firstNet(id);
        }
      }
    }
  }

  void write() throws IOException {
    json.beginObject().name("cells").beginArray();
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Instance instance) {
        writeCell(id, instance);
      }
    }
    json.endArray().name("types").beginArray();
    for (Type type : types.keySet()) {
      writeType(type);
    }
    json.endArray().name("operators").beginArray();
    for (RtlOperator operator : operators.keySet()) {
      json.beginObject().name("operator").value(operator.kind());
      json.name("instance").value(Table.instance(operator.instance()));
      json.name("source").value(operator.location().fileAndLine()).endObject();
    }
    json.endArray().name("ports").beginArray();
    for (Port port : flat.ports()) {
      boolean isOutput = port.direction() == Port.Direction.OUTPUT;
      writeSignal(port.name(), port.range(), isOutput ? port.outgoing() : port.incoming());
    }
    json.endArray().name("signals").beginArray();
    for (SignalName signal : flat.annotations(SignalName.class)) {
      writeSignal(signal.name(), signal.range(), signal.value());
    }
    json.endArray().endObject();
  }

  /** An array of the name, the type, the operator, the slack, and the nets of all pins. */
  private void writeCell(int id, Structure.Instance instance) throws IOException {
    String name = flat.origin(id).name();
    List<Object> row = new ArrayList<>();
    row.add(name);
    row.add(types.computeIfAbsent(typeOf(instance), first -> types.size()));
    row.add(
        operators.computeIfAbsent(
            snapshot.sources().get().of(name).orElseThrow(), first -> operators.size()));
    row.add(slacks.getOrDefault(name, Double.NaN));
    for (int net : instance.inputs().append(flat.outputs(id)).toArray()) {
      row.add(wires[net]);
    }
    PageData.writeArray(row, json);
  }

  private static Type typeOf(Structure.Instance instance) {
    Type type = new Type(instance.module(), new ArrayList<>(), new ArrayList<>());
    for (Structure.Instance.Pin pin : instance.pins()) {
      addBits(pin, pin.input().width(), type.inputs);
      addBits(pin, pin.outputWidth(), type.outputs);
    }
    return type;
  }

  private static void addBits(Structure.Instance.Pin pin, int count, List<String> names) {
    for (int bit = 0; bit < count; bit++) {
      names.add(pin.width() == 1 ? pin.name() : pin.name() + "[" + bit + "]");
    }
  }

  private void writeType(Type type) throws IOException {
    Optional<LibraryCell> cell = snapshot.library().cell(type.name);
    json.beginObject().name("name").value(type.name);
    json.name("kind").value(cell.map(CellKind::of).orElse(CellKind.MACRO).label());
    json.name("area").value(cell.map(LibraryCell::area).orElse(0.0));
    json.name("symbol").value(cell.map(NetlistData::symbolOf).orElse(""));
    PageData.writeArray(type.inputs, json.name("inputs"));
    PageData.writeArray(type.outputs, json.name("outputs"));
    json.endObject();
  }

  /** The usual symbol for a cell's function, such as {@code nand}; empty if it has none. */
  private static String symbolOf(LibraryCell cell) {
    if (!cell.hasTruthTable() || cell.outputs().size() > 1 || cell.inputs().isEmpty()) {
      return "";
    }
    boolean inverts = (cell.truthTable(0) & 1) == 1;
    long rows = -1L >>> (Long.SIZE - (1 << cell.inputs().size()));
    long function = (inverts ? ~cell.truthTable(0) : cell.truthTable(0)) & rows;
    if (cell.inputs().size() == 1) {
      return inverts ? "not" : "buffer";
    } else if (function == Long.highestOneBit(rows)) {
      return inverts ? "nand" : "and";
    } else if (function == (rows & ~1L)) {
      return inverts ? "nor" : "or";
    }
    return function != (PARITY & rows) ? "" : inverts ? "xnor" : "xor";
  }

  /** An array of the name, the index of each bit if it has a range, and the nets. */
  private void writeSignal(String name, @Nullable Range range, Value nets) throws IOException {
    json.beginArray().value(name).beginArray();
    for (int bit = 0; range != null && bit < nets.width(); bit++) {
      json.value(range.indexAt(bit));
    }
    json.endArray().beginArray();
    for (int net : nets.toArray()) {
      json.value(wires[net]);
    }
    json.endArray().endArray();
  }
}
