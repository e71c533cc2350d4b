package synth.reports.review;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.OperatingConditions;
import synth.liberty.WireLoad;
import synth.reports.contents.CellKind;
import synth.reports.table.Table;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.NetGraph;
import synth.sdc.query.Properties;
import synth.sdc.query.SdcScope;

/** Tables with a row for each of some objects, most of whose columns are their attributes. */
public final class ObjectReports {
  private final SdcScope scope;
  private final Properties properties;

  public ObjectReports(SdcScope scope) {
    this.scope = scope;
    properties = new Properties(scope);
  }

  private double number(DesignObject object, String attribute) {
    return properties.amountOf(object, attribute).orElse(Double.NaN);
  }

  private String text(DesignObject object, String attribute) {
    return properties.textOf(object, attribute);
  }

  /** The names of those of some attributes that are true. */
  private String flags(DesignObject object, String... attributes) {
    return Arrays.stream(attributes)
        .filter(attribute -> text(object, attribute).equals("true"))
        .map(attribute -> attribute.replaceFirst("^is_", ""))
        .collect(Collectors.joining(" "));
  }

  public Table cells(List<DesignObject> cells) {
    Table table = Table.of("cells", "Cells", "cell", "reference", "area", "attributes", "source");
    for (DesignObject cell : cells) {
      table.add(
          cell.name(),
          text(cell, "ref_name"),
          number(cell, "area"),
          flags(
              cell, "is_hierarchical", "is_sequential", "is_black_box", "dont_touch", "size_only"),
          text(cell, "source"));
    }
    return table;
  }

  /** The library cells and black boxes that some cells are instances of, by falling area. */
  public Table references(List<DesignObject> cells) {
    Map<String, Long> counts =
        cells.stream()
            .map(Instance.class::cast)
            .filter(cell -> !cell.isHierarchical())
            .collect(
                Collectors.groupingBy(Instance::reference, TreeMap::new, Collectors.counting()));
    Table table =
        Table.of("references", "References", "reference", "kind", "unit area", "count", "area");
    counts.forEach(
        (name, count) -> {
          Optional<LibraryCell> cell = scope.library().cell(name);
          double area = cell.map(LibraryCell::area).orElse(0.0);
          table.add(
              name,
              cell.map(CellKind::of).map(CellKind::label).orElse("black box"),
              area,
              count,
              area * count);
        });
    int area = table.columns().indexOf("area");
    table.rows().sort(Comparator.comparingDouble(row -> -((Number) row.get(area)).doubleValue()));
    return table;
  }

  public Table nets(List<DesignObject> nets) {
    Table table =
        Table.of("nets", "Nets", "net", "driver", "fanout", "load", "slew", "slack", "attributes");
    NetGraph wires = scope.objects().connectivity();
    for (DesignObject net : nets) {
      table.add(
          net.name(),
          wires.terminalsOn(wires.wireOf(net)).stream()
              .filter(NetGraph::drives)
              .map(DesignObject::name)
              .collect(Collectors.joining(" ")),
          (long) number(net, "fanout"),
          number(net, "total_capacitance"),
          number(net, "actual_transition"),
          number(net, "slack"),
          flags(net, "is_constant", "is_clock", "dont_touch"));
    }
    return table;
  }

  /** Each pin of some cells, or each pin and port on some nets. */
  public Table connections(List<DesignObject> objects) {
    Table table = Table.of("connections", "Connections", "net", "pin", "direction", "reference");
    NetGraph wires = scope.objects().connectivity();
    for (DesignObject object : objects) {
      for (DesignObject pin :
          object instanceof Instance cell
              ? scope.objects().pinsOf(cell)
              : wires.terminalsOn(wires.wireOf(object))) {
        table.add(
            wires.nameOf(wires.wireOf(pin)).map(DesignObject::name).orElse(""),
            pin.name(),
            text(pin, "direction"),
            pin instanceof DesignObject.InstancePin own ? own.owner().reference() : "(port)");
      }
    }
    return table;
  }

  public Table ports(List<DesignObject> ports) {
    Table table =
        Table.of(
            "ports",
            "Ports",
            "port",
            "direction",
            "clock",
            "max delay",
            "min delay",
            "driving cell",
            "pin load",
            "slew",
            "slack");
    for (DesignObject port : ports) {
      table.add(
          port.name(),
          text(port, "direction"),
          text(port, "external_delay_clock"),
          number(port, "external_delay_max"),
          number(port, "external_delay_min"),
          text(port, "driving_cell"),
          number(port, "load"),
          number(port, "actual_transition"),
          number(port, "slack"));
    }
    return table;
  }

  public Table library() {
    Library.Header header = scope.library().header();
    Table table = Table.of("library", "Library " + header.name(), "property", "value");
    table.add("time unit", Table.show(header.timeUnit()) + " ns");
    table.add("capacitance unit", Table.show(header.capacitanceUnit()) + " pF");
    OperatingConditions corner = header.conditions();
    table.add(
        "operating conditions",
        String.format(
            Locale.ROOT,
            "%s: process %s, voltage %s, temperature %s",
            corner.name(),
            corner.process(),
            corner.voltage(),
            corner.temperature()));
    table.add(
        "wire-load models",
        header.wireLoads().stream().map(WireLoad::name).collect(Collectors.joining(" ")));
    table.add(
        "cells",
        scope.library().cells().size()
            + ", of which synthesis may choose "
            + scope.library().usableCells().size());
    return table;
  }

  public Table libraryCells(List<DesignObject> cells) {
    Table table =
        Table.of("libraryCells", "Cells", "cell", "kind", "area", "function", "not chosen");
    for (DesignObject each : cells) {
      LibraryCell cell = ((DesignObject.LibCell) each).cell();
      String functions =
          cell.isCombinational()
              ? cell.outputs().stream()
                  .map(pin -> pin.name() + " = " + pin.function())
                  .collect(Collectors.joining(", "))
              : "";
      table.add(cell.name(), CellKind.of(cell).label(), cell.area(), functions, whyNotChosen(cell));
    }
    return table;
  }

  private String whyNotChosen(LibraryCell cell) {
    if (scope.library().isUsable(cell)) {
      return "";
    }
    return Arrays.stream(LibraryCell.Mark.values())
        .filter(
            mark ->
                mark == LibraryCell.Mark.DONT_USE ? scope.library().isBanned(cell) : cell.has(mark))
        .map(mark -> mark.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" "));
  }
}
