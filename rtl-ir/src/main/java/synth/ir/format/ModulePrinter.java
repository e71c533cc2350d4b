package synth.ir.format;

import java.util.ArrayList;
import java.util.List;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/** Writes one module in the text form. A cell is named after its first net. */
final class ModulePrinter {
  private final Netlist netlist;
  private final RecordPrinter records;
  private final StringBuilder text = new StringBuilder();

  ModulePrinter(Netlist netlist, RecordPrinter outer) {
    this.netlist = netlist;
    records = outer.withValues(this::value);
  }

  String print() {
    Netlist.Header header = netlist.header();
    text.append(RecordSpelling.keyword(header.kind()) + " " + TextTokens.quote(header.name()));
    if (!header.sourceName().equals(header.name())) {
      text.append(" of ").append(TextTokens.quote(header.sourceName()));
    }
    endLine(header.location());
    for (int id = 0; id < netlist.cellCount(); id++) {
      printCell(id, netlist.cell(id).map(netlist::resolve));
    }
    netlist.ports().forEach(port -> printPort(port.map(netlist::resolve)));
    for (Annotation annotation : netlist.annotations()) {
      text.append("  note ").append(records.tagged(annotation.map(netlist::resolve))).append('\n');
    }
    return text.toString();
  }

  private void printCell(int id, Cell cell) {
    String name = cell.width() == 0 ? "%_" : "%" + netlist.firstNet(id);
    text.append(
        "  " + name + (cell.width() == 1 ? "" : ":" + cell.width()) + " = " + records.tagged(cell));
    Origin origin = netlist.origin(id);
    if (!origin.name().isEmpty()) {
      text.append(" name ").append(TextTokens.quote(origin.name()));
    }
    Origin plain = Origin.named(origin.name(), Location.NONE);
    ObjectId implied =
        (cell instanceof Structure.Storage ? plain.identifiedAs(ObjectId.Kind.REGISTER) : plain)
            .id();
    if (!origin.id().equals(implied)) {
      text.append(" id ").append(records.spell(origin.id(), ObjectId.class));
    }
    if (!origin.protections().isEmpty()) {
      text.append(" protect ").append(records.elements(origin.protections(), Enum.class));
    }
    endLine(origin.location());
  }

  private void printPort(Port port) {
    text.append("  port " + RecordSpelling.keyword(port.direction()));
    text.append(' ').append(TextTokens.quote(port.name()));
    text.append(port.range() == null ? "" : " " + port.range());
    text.append(port.signed() ? " signed" : "");
    text.append(port.direction() == Port.Direction.OUTPUT ? "" : " " + value(port.incoming()));
    text.append(port.direction() == Port.Direction.INPUT ? "" : " " + value(port.outgoing()));
    endLine(port.location());
  }

  private void endLine(Location location) {
    text.append(location.isKnown() ? " at " + records.location(location) : "").append('\n');
  }

  /** Runs of constants and of one cell's outputs, most significant first. */
  private String value(Value nets) {
    List<String> runs = new ArrayList<>();
    for (int high = nets.width() - 1, low; high >= 0; high = low - 1) {
      low = high;
      while (low > 0 && continues(nets.get(low), nets.get(low - 1))) {
        low--;
      }
      runs.add(run(nets.slice(low, high - low + 1)));
    }
    return runs.size() == 1 ? runs.get(0) : "{" + String.join(" ", runs) + "}";
  }

  private boolean continues(int higher, int lower) {
    return netlist.driverId(higher) == netlist.driverId(lower)
        && (Net.isConstant(higher) || higher == lower + 1);
  }

  private String run(Value nets) {
    Cell driver = netlist.driver(nets.get(0));
    if (driver == null) {
      return nets.toString();
    }
    int low = netlist.bitOf(nets.get(0));
    String name = "%" + (nets.get(0) - low);
    if (nets.width() == driver.width()) {
      return name;
    }
    return name + "[" + (nets.width() == 1 ? "" : (low + nets.width() - 1) + ":") + low + "]";
  }
}
