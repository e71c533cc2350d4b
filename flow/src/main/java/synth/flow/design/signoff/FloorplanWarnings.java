package synth.flow.design.signoff;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.flow.design.Build;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Floorplan;
import synth.timing.constraints.Footprint;

/** Warns where a floorplan or LEF file does not fit the mapped design. */
public record FloorplanWarnings(Build build, Library library, Diagnostics diagnostics) {
  private static final int MOST_NAMED = 3;

  public void warn() {
    Layout layout = build.constraints().layout();
    if (layout.floorplan() != null) {
      warn(layout.floorplan());
    }
    // LEF files of macros alone are enough, so only those of standard cells must be whole.
    if (layout.footprints().values().stream().anyMatch(size -> !size.isMacro())) {
      GateNetwork network = build.views().timer(library).graph().network();
      warnOfUnmatched(
          "cells are in no LEF file, and are placed by their areas",
          IntStream.range(0, network.gateCount())
              .filter(network::isCell)
              .mapToObj(gate -> network.cell(gate).name())
              .distinct()
              .filter(cell -> !layout.footprints().containsKey(cell))
              .toList());
    }
  }

  private void warn(Floorplan floorplan) {
    if (build.constraints().wireRc().isEmpty()) {
      warn("the floorplan has no effect on timing without set_wire_rc");
    }
    Layout layout = build.constraints().layout();
    GateNetwork network = build.views().timer(library).graph().network();
    Set<String> names = new HashSet<>();
    IntStream.range(0, network.gateCount()).forEach(gate -> names.add(network.origin(gate).name()));
    warnOfUnmatched(
        "pins of the floorplan are no ports",
        floorplan.pins().keySet().stream().filter(pin -> !names.contains(pin)).toList());
    warnOfUnmatched(
        "macros of the floorplan are not in the netlist",
        floorplan.cells().entrySet().stream()
            .filter(
                cell -> !names.contains(cell.getKey()) && isMacro(cell.getValue().cell(), layout))
            .map(Map.Entry::getKey)
            .toList());
    warnOfUnmatched(
        "instances are of another cell in the floorplan",
        IntStream.range(0, network.gateCount())
            .filter(network::isCell)
            .filter(
                gate ->
                    layout
                        .fixed(network.origin(gate).name())
                        .filter(fixed -> !fixed.cell().equals(network.cell(gate).name()))
                        .isPresent())
            .mapToObj(gate -> network.origin(gate).name())
            .toList());
    warnOfUnmatched(
        "instances of the floorplan lie outside its die",
        floorplan.cells().entrySet().stream()
            .filter(cell -> !floorplan.die().contains(cell.getValue().centre()))
            .map(Map.Entry::getKey)
            .toList());
    double movable =
        IntStream.range(0, network.gateCount())
            .filter(gate -> network.isCell(gate))
            .filter(gate -> layout.fixed(network.origin(gate).name()).isEmpty())
            .mapToDouble(gate -> network.cell(gate).area())
            .sum();
    double free = floorplan.freeArea();
    if (movable > free) {
      warn(
          String.format(
              Locale.ROOT,
              "the cells need %.0f square microns, and the floorplan has room for %.0f; wires are taken to be too short",
              movable,
              free));
    }
  }

  private static boolean isMacro(String cell, Layout layout) {
    Footprint footprint = layout.footprints().get(cell);
    return footprint != null && footprint.isMacro();
  }

  private void warnOfUnmatched(String fault, List<String> unmatched) {
    if (!unmatched.isEmpty()) {
      warn(
          "these "
              + fault
              + ": "
              + String.join(", ", unmatched.stream().sorted().limit(MOST_NAMED).toList())
              + (unmatched.size() > MOST_NAMED
                  ? " and " + (unmatched.size() - MOST_NAMED) + " more"
                  : ""));
    }
  }

  private void warn(String text) {
    diagnostics.warning(build.elaborated().top().header().location(), "floorplan", text);
  }
}
