package synth.writers.def;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Chain;
import synth.ir.annotation.ScanChains.Domain;
import synth.ir.annotation.ScanChains.Element;
import synth.ir.annotation.ScanChains.Style;
import synth.timing.GateNetwork;
import synth.writers.verilog.WrittenPaths;

/**
 * Writes the SCANCHAINS section of DEF 5.8, with the names of the Verilog netlist. A placer may
 * reorder what one DEF chain lists, so a chain is cut wherever its clock or edge changes.
 */
public final class ScanDefWriter {
  private final GateNetwork network;
  private final WrittenPaths names;
  private final Map<ObjectId, Integer> gates = new HashMap<>();
  private final List<String> statements = new ArrayList<>();

  private ScanDefWriter(Design design, GateNetwork flat) {
    network = flat;
    names = new WrittenPaths(design, DefWriter::escape);
    IntStream.range(0, flat.gateCount()).forEach(gate -> gates.put(flat.origin(gate).id(), gate));
  }

  /** {@code flat} is the network of the flattened design. */
  public static void write(Design design, GateNetwork flat, ScanChains scan, Writer out)
      throws IOException {
    ScanDefWriter writer = new ScanDefWriter(design, flat);
    for (int index = 0; index < scan.chains().size(); index++) {
      writer.add("chain_" + index, scan.chains().get(index));
    }
    DefWriter.writeHeader(design, out);
    DefWriter.writeSection("SCANCHAINS", writer.statements, out);
    out.write("END DESIGN\n");
  }

  /**
   * Only a scan pin may be rewired, so every other cell stays behind the one before it. The group
   * that ends a domain, or that has logic between it and a port, stays where it is and ends the DEF
   * chain.
   */
  private void add(String name, Chain chain) {
    List<List<Element>> groups = new ArrayList<>();
    for (Element element : chain.cells()) {
      if (groups.isEmpty() || element.style() == Style.SCAN_CELL) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(element);
    }
    String start = "PIN " + chain.scanIn();
    List<List<Element>> free = new ArrayList<>();
    int part = 0;
    for (int index = 0; index < groups.size(); index++) {
      List<Element> group = groups.get(index);
      Element first = group.get(0);
      Element last = group.get(group.size() - 1);
      boolean isLast = index == groups.size() - 1;
      boolean isFixed =
          first.style() != Style.SCAN_CELL
              || (index == 0 && chain.startsInLogic())
              || !first.domain().equals(last.domain())
              || (isLast
                  ? chain.endsInLogic()
                  : !groups.get(index + 1).get(0).domain().equals(last.domain()));
      if (!isFixed) {
        free.add(group);
      }
      if ((isFixed || isLast) && !free.isEmpty()) {
        String stop = isFixed ? nameOf(first) + " " + input(first) : "PIN " + chain.scanOut();
        statements.add(statement(part == 0 ? name : name + "_" + part, start, free, stop));
        part++;
        free.clear();
      }
      start = isFixed ? nameOf(last) + " " + output(last) : start;
    }
  }

  private String statement(String name, String start, List<List<Element>> groups, String stop) {
    Domain domain = groups.get(0).get(0).domain();
    StringBuilder text = new StringBuilder(name);
    text.append("\n    + PARTITION ")
        .append(DefWriter.escape(domain.clock()))
        .append('_')
        .append(domain.edge());
    text.append("\n    + START ").append(start);
    String keyword = "";
    for (List<Element> group : groups) {
      boolean continues = group.size() == 1 && keyword.equals("FLOATING");
      keyword = group.size() == 1 ? "FLOATING" : "ORDERED";
      text.append(continues ? "" : "\n    + " + keyword);
      for (Element element : group) {
        text.append("\n      ").append(nameOf(element));
        text.append(" ( IN ")
            .append(input(element))
            .append(" ) ( OUT ")
            .append(output(element))
            .append(" )");
      }
    }
    return text + "\n    + STOP " + stop;
  }

  private int gateOf(Element element) {
    return Objects.requireNonNull(gates.get(element.cell()));
  }

  private String nameOf(Element element) {
    return names.ofGate(network, gateOf(element));
  }

  private String input(Element element) {
    return network.cell(gateOf(element)).inputs().get(element.input()).name();
  }

  private String output(Element element) {
    return network.cell(gateOf(element)).outputs().get(element.output()).name();
  }
}
