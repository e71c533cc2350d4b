package synth.ir.format;

import java.util.Locale;
import java.util.stream.Collectors;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;

/**
 * A netlist as text for tests and debugging: a line for each port and cell, {@code %4:2} being two
 * nets from 4.
 */
public final class NetlistText {
  private NetlistText() {}

  public static String of(Netlist netlist) {
    StringBuilder text = new StringBuilder("module " + netlist.name() + "\n");
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      String name = cell instanceof Operator ? "" : netlist.origin(id).name();
      text.append(
          "  %"
              + netlist.firstNet(id)
              + ":"
              + cell.width()
              + " = "
              + describe(cell)
              + (name.isEmpty() ? "" : " \"" + name + "\"")
              + "\n");
    }
    for (Port port : netlist.ports()) {
      if (port.direction() != Port.Direction.INPUT) {
        text.append("  " + port.name() + " = " + port.outgoing() + "\n");
      }
    }
    return text.toString();
  }

  private static String describe(Cell cell) {
    String kind = cell.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    if (cell instanceof Structure.Instance instance) {
      return instance.module()
          + instance.pins().stream()
              .map(pin -> " ." + pin.name() + "(" + pin.input() + ")")
              .collect(Collectors.joining());
    } else if (cell instanceof Operator && !(cell instanceof Operator.Mux)) {
      String fields = cell.toString();
      return kind
          + " "
          + fields
              .substring(fields.indexOf('[') + 1, fields.length() - 1)
              .replaceAll("\\w+=", "")
              .toLowerCase(Locale.ROOT);
    }
    return (kind + " " + cell.inputs().reverse()).strip();
  }
}
