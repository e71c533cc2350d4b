package synth.writers.verilog;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.writers.Namespace;
import synth.writers.Wire;
import synth.writers.Wiring;

/** Writes a mapped or generic design as Verilog-2001, one module for each netlist with a body. */
public final class VerilogWriter {
  private static final int LINE_WIDTH = 100;

  private final Netlist netlist;
  private final Wiring wiring;
  private final VerilogOperands operands;
  private final Writer out;

  private VerilogWriter(Netlist netlist, Writer out) {
    this.netlist = netlist;
    this.out = out;
    wiring = new Wiring(netlist, new Namespace(VerilogNames.RULES));
    operands = new VerilogOperands(wiring);
  }

  public static void write(Design design, Writer out) throws IOException {
    String separator = "";
    for (Netlist netlist : design.netlists()) {
      if (netlist.hasBody()) {
        out.write(separator);
        new VerilogWriter(netlist, out).writeModule();
        separator = "\n";
      }
    }
  }

  /** Whether a name is written as it is, with no escape. */
  public static boolean isPlainName(String name) {
    return VerilogNames.identifier(name).equals(name);
  }

  private void writeModule() throws IOException {
    writeHeader();
    writeDeclarations();
    out.write("\n");
    VerilogGenericCells generic = new VerilogGenericCells(operands);
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      if (cell instanceof Structure.Instance instance) {
        writeInstance(id, instance);
      } else {
        out.write(generic.line(cell, netlist.outputs(id)));
      }
    }
    writeJoins();
    out.write("endmodule\n");
  }

  /**
   * A run of bits with one source is filled by doubling. Simulators slow to a crawl on thousands of
   * assignments within one vector, and timing tools read no replication.
   */
  private void writeJoins() throws IOException {
    List<Wiring.Join> joins = wiring.joins();
    for (int start = 0, length; start < joins.size(); start += length) {
      Wiring.Join first = joins.get(start);
      length = 1;
      while (start + length < joins.size()
          && joins
              .get(start + length)
              .equals(new Wiring.Join(above(first.target(), length), first.source()))) {
        length++;
      }
      writeAssign(VerilogOperands.slice(first.target(), 1), operands.of(first.source()));
      for (int filled = 1; filled < length; filled *= 2) {
        int count = Math.min(filled, length - filled);
        writeAssign(
            VerilogOperands.slice(above(first.target(), filled), count),
            VerilogOperands.slice(first.target(), count));
      }
    }
  }

  private static Wire.Bit above(Wire.Bit bit, int distance) {
    return new Wire.Bit(bit.wire(), bit.position() + distance);
  }

  private void writeAssign(String target, String source) throws IOException {
    out.write("  assign " + target + " = " + source + ";\n");
  }

  private void writeHeader() throws IOException {
    StringBuilder line =
        new StringBuilder("module " + VerilogNames.identifier(netlist.name()) + " (");
    String separator = "";
    for (Wire port : wiring.ports()) {
      line.append(separator);
      if (line.length() + port.name().length() > LINE_WIDTH) {
        out.append(line).append('\n');
        line = new StringBuilder("   ");
      }
      line.append(separator.isEmpty() ? "" : " ").append(port.name());
      separator = ",";
    }
    out.append(line).append(");\n");
  }

  private void writeDeclarations() throws IOException {
    Set<String> variables = new HashSet<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage) {
        variables.add(wiring.bit(netlist.firstNet(id)).wire().name());
      }
    }
    for (int index = 0; index < wiring.ports().size(); index++) {
      Wire wire = wiring.ports().get(index);
      Port.Direction direction = netlist.ports().get(index).direction();
      declare(direction.name().toLowerCase(Locale.ROOT), wire);
      if (variables.contains(wire.name())) {
        declare("reg", wire);
      }
    }
    for (Wire wire : wiring.wires()) {
      declare(variables.contains(wire.name()) ? "reg" : "wire", wire);
    }
    writeInitialValues();
  }

  private void writeInitialValues() throws IOException {
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Storage storage && Net.isKnown(storage.initial())) {
        String variable = operands.of(netlist.firstNet(id));
        out.write("  initial " + variable + " = " + operands.of(storage.initial()) + ";\n");
      }
    }
  }

  /** Signedness is left out, because timing analysers' structural readers reject it. */
  private void declare(String kind, Wire wire) throws IOException {
    String range = wire.range() == null ? "" : wire.range() + " ";
    out.write("  " + kind + " " + range + wire.name() + ";\n");
  }

  private void writeInstance(int id, Structure.Instance instance) throws IOException {
    StringBuilder line = new StringBuilder("  ").append(VerilogNames.identifier(instance.module()));
    line.append(VerilogParameters.list(instance.parameters()));
    line.append(' ').append(wiring.instanceName(id)).append(" (");
    List<Value> connections = wiring.connections(id);
    for (int pin = 0; pin < connections.size(); pin++) {
      line.append(pin == 0 ? "." : ", .");
      line.append(VerilogNames.identifier(instance.pins().get(pin).name())).append('(');
      line.append(wiring.isOpen(connections.get(pin)) ? "" : operands.of(connections.get(pin)));
      line.append(')');
    }
    out.append(line).append(");\n");
  }
}
