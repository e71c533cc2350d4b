package synth.reports.contents;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.flow.design.Snapshot;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.annotation.source.SimulationDetail;
import synth.ir.hierarchy.InstanceTree;
import synth.reports.table.Table;

/** The hierarchy of a design, and the word operators that its source asks for. */
public final class StructureReport {
  private StructureReport() {}

  public static Table hierarchy(Snapshot snapshot) {
    Map<String, Netlist> present = Hierarchy.instances(snapshot.current());
    Table table = Table.of("hierarchy", "Hierarchy", "instance", "module", "state", "source");
    Hierarchy.instances(snapshot.source())
        .forEach(
            (path, module) -> {
              String state =
                  !module.hasBody()
                      ? "black box"
                      : present.containsKey(path) ? "kept" : "flattened";
              table.add(
                  path.isEmpty() ? "(top)" : path,
                  module.name(),
                  state,
                  module.header().location().fileAndLine());
            });
    return table;
  }

  public static Table resources(Snapshot snapshot) {
    Table table =
        Table.of("resources", "Operators in the source", "operator", "width", "instance", "source");
    InstanceTree.forEachCell(
        snapshot.rtl(),
        (cell, origin) ->
            operation(cell)
                .ifPresent(
                    name -> {
                      int width =
                          cell instanceof Operator.Compare compare
                              ? compare.left().width()
                              : cell.width();
                      table.add(
                          name,
                          width,
                          origin.name().isEmpty() ? "(top)" : origin.name(),
                          origin.location().fileAndLine());
                    }));
    return table;
  }

  /** How many places in each file have a delay, which is discarded, or assign x, which is free. */
  public static Table simulationDetails(Snapshot snapshot) {
    Table table =
        Table.of(
            "simulationDetails",
            "Delays that are discarded, and x that is free",
            "construct",
            "count",
            "first");
    for (SimulationDetail.Kind kind : SimulationDetail.Kind.values()) {
      snapshot.source().netlists().stream()
          .flatMap(module -> module.annotations(SimulationDetail.class).stream())
          .filter(detail -> detail.kind() == kind)
          .flatMap(detail -> detail.places().stream())
          .distinct()
          .collect(Collectors.groupingBy(Location::file, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (file, places) ->
                  table.add(
                      words(kind),
                      places.size(),
                      Collections.min(places, Comparator.comparingInt(Location::line))
                          .fileAndLine()));
    }
    return table;
  }

  private static Optional<String> operation(Cell cell) {
    if (cell instanceof Operator.Arithmetic arithmetic) {
      return Optional.of(words(arithmetic.kind()));
    } else if (cell instanceof Operator.Shift shift) {
      return Optional.of(words(shift.kind()) + " shift");
    } else if (cell instanceof Operator.Select select) {
      return Optional.of("select 1 of " + select.options().size());
    } else if (cell instanceof Operator.Compare compare
        && (compare.relation() != Operator.Compare.Relation.EQUAL
            || !(compare.left().isConstant() || compare.right().isConstant()))) {
      return Optional.of(words(compare.relation()));
    }
    return Optional.empty();
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
