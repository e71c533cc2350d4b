package synth.reports.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * Draws a small mapped netlist from left to right. Ports and registers start the paths; a gate
 * stands one column after its last driver, near the mean height of its drivers.
 */
final class Schematic {
  /** Cells and port bits, past which a picture stops being useful. */
  static final int MOST_PARTS = 200;

  private static final double COLUMN = 124;
  private static final double ROW = 60;

  /** A cell or one bit of a port. */
  private static final class Part {
    private final String name;
    private final String type;
    private final int[] inputs;
    private int column;
    private double y;

    Part(String name, String type, int... inputs) {
      this.name = name;
      this.type = type;
      this.inputs = inputs;
    }

    double x() {
      return column * COLUMN + (COLUMN - GateSymbols.WIDTH) / 2;
    }
  }

  private final Library library;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Integer, Part> drivers = new HashMap<>();

  private Schematic(Library library) {
    this.library = library;
  }

  static String draw(Netlist netlist, Library library) {
    Schematic schematic = new Schematic(library);
    schematic.addCells(netlist);
    int last = schematic.assignColumns() + 1;
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        Part output = new Part(port.bitName(bit), "", port.outgoing().get(bit));
        output.column = last;
        schematic.parts.add(output);
      }
    }
    for (int column = 0; column <= last; column++) {
      schematic.stack(column);
    }
    return schematic.picture((last + 1) * COLUMN);
  }

  private void addCells(Netlist netlist) {
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        add(new Part(port.bitName(bit), ""), port.incoming().get(bit));
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (!(netlist.cell(id) instanceof Structure.Input)) {
        String type =
            netlist.cell(id) instanceof Structure.Instance instance ? instance.module() : "bus";
        add(
            new Part(netlist.origin(id).name(), type, netlist.cell(id).inputs().toArray()),
            netlist.outputs(id).toArray());
      }
    }
  }

  private void add(Part part, int... outputs) {
    parts.add(part);
    Arrays.stream(outputs).forEach(net -> drivers.put(net, part));
  }

  private List<Part> driversOf(Part part) {
    return Arrays.stream(part.inputs)
        .filter(net -> !Net.isConstant(net))
        .mapToObj(drivers::get)
        .toList();
  }

  private @Nullable LibraryCell cellOf(Part part) {
    return library.cell(part.type).orElse(null);
  }

  /**
   * Relaxes the columns of the gates, for a bounded number of rounds since gates may form a loop.
   */
  private int assignColumns() {
    for (int round = 0; round < parts.size(); round++) {
      for (Part part : parts) {
        LibraryCell cell = cellOf(part);
        int after = driversOf(part).stream().mapToInt(driver -> driver.column + 1).max().orElse(0);
        part.column = cell != null && cell.isSequential() ? 1 : Math.min(after, parts.size());
      }
    }
    return parts.stream().mapToInt(part -> part.column).max().orElse(0);
  }

  private void stack(int column) {
    List<Part> members =
        new ArrayList<>(parts.stream().filter(part -> part.column == column).toList());
    for (Part part : members) {
      part.y =
          driversOf(part).stream()
              .filter(driver -> driver.column < column)
              .mapToDouble(driver -> driver.y)
              .average()
              .orElse(0);
    }
    members.sort(Comparator.comparingDouble(part -> part.y));
    double free = ROW * 0.6;
    for (int index = 0; index < members.size(); index++) {
      Part part = members.get(index);
      part.y = Math.max(free, part.y - (members.size() - 1 - index) * ROW / 2);
      free = part.y + (part.type.isEmpty() ? ROW * 0.6 : ROW);
    }
  }

  private String picture(double width) {
    Svg svg = new Svg();
    parts.forEach(part -> drawWires(svg, part));
    for (Part part : parts) {
      if (part.type.isEmpty()) {
        GateSymbols.port(svg, part.name, part.x(), part.y);
      } else {
        GateSymbols.gate(svg, cellOf(part), part.name + " (" + part.type + ")", part.x(), part.y);
      }
      LibraryCell cell = cellOf(part);
      String label = cell != null && !cell.isSequential() ? Svg.cellLabel(part.type) : part.name;
      svg.text(
          "middle",
          Svg.fit(label, COLUMN - 20),
          part.x() + GateSymbols.WIDTH / 2,
          part.y - (part.type.isEmpty() ? 10 : 20));
    }
    return svg.finish(width, parts.stream().mapToDouble(part -> part.y).max().orElse(0) + ROW);
  }

  private void drawWires(Svg svg, Part part) {
    for (int pin = 0; pin < part.inputs.length; pin++) {
      Part driver = drivers.get(part.inputs[pin]);
      if (driver != null) {
        double x = driver.x() + GateSymbols.WIDTH;
        double y = part.y + GateSymbols.HEIGHT * ((pin + 1.0) / (part.inputs.length + 1) - 0.5);
        String style = driver.column < part.column ? "wire" : "wire back";
        svg.path(
            style,
            driver.name + " to " + part.name,
            "M%f %fC%f %f %f %f %f %f",
            x,
            driver.y,
            x + COLUMN / 2,
            driver.y,
            part.x() - COLUMN / 2,
            y,
            part.x() + 4,
            y);
      }
    }
  }
}
