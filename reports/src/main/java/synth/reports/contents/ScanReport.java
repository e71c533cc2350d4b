package synth.reports.contents;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Location;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Chain;
import synth.ir.annotation.ScanChains.Element;
import synth.ir.annotation.ScanChains.Style;
import synth.ir.hierarchy.InstanceTree;
import synth.reports.table.Table;

/** The scan chains of a design, their cells, and the registers that are on none. */
public final class ScanReport {
  private final ScanChains scan;
  private final Map<ObjectId, Origin> origins = new HashMap<>();

  /** For a design into which chains were inserted. */
  public ScanReport(Design design) {
    scan = ScanChains.of(design).orElseThrow();
    InstanceTree.forEachCell(design, (cell, origin) -> origins.put(origin.id(), origin));
  }

  /** One line. */
  public String summary() {
    int chained = scan.chains().stream().mapToInt(Chain::length).sum();
    int count = scan.chains().size();
    return "Scan: "
        + chained
        + " of "
        + (chained + scan.omissions().size())
        + " registers are on "
        + (count == 1 ? "1 chain" : count + " chains")
        + (count < 2
            ? ""
            : ", the longest of " + scan.chains().stream().mapToInt(Chain::length).max().orElse(0))
        + "\n";
  }

  public List<Table> tables() {
    return List.of(chains(), signals(), omissions(), clockGates(), cells());
  }

  public Table chains() {
    Table table =
        Table.of(
            "scanChains",
            "Scan chains",
            "chain",
            "input",
            "output",
            "length",
            "in shift registers",
            "lockup latches",
            "clocks");
    for (int index = 0; index < scan.chains().size(); index++) {
      Chain chain = scan.chains().get(index);
      table.add(
          index,
          chain.scanIn(),
          chain.scanOut(),
          chain.length(),
          count(chain, Style.SHIFT_REGISTER),
          count(chain, Style.LOCKUP_LATCH),
          chain.cells().stream()
              .map(ScanReport::clock)
              .distinct()
              .collect(Collectors.joining(", ")));
    }
    return table;
  }

  private static int count(Chain chain, Style style) {
    return (int) chain.cells().stream().filter(cell -> cell.style() == style).count();
  }

  private static String clock(Element cell) {
    return cell.domain().clock() + " " + cell.domain().edge();
  }

  public Table signals() {
    Table table = Table.of("scanSignals", "Ports held while the chains shift", "port", "level");
    Stream.concat(Stream.of(scan.enable()), scan.held().stream())
        .filter(level -> !scan.chains().isEmpty())
        .forEach(level -> table.add(level.port(), level.isHigh() ? 1 : 0));
    return table;
  }

  public Table omissions() {
    Table table = Table.of("unscanned", "Registers on no scan chain", "cell", "source", "reason");
    scan.omissions()
        .forEach(
            each ->
                table.add(
                    origin(each.cell()).name(),
                    origin(each.cell()).location().fileAndLine(),
                    each.explanation()));
    return table;
  }

  public Table clockGates() {
    Table table = Table.of("scanClockGates", "Clock gates that the scan enable opens", "cell");
    scan.clockGates().forEach(gate -> table.add(origin(gate).name()));
    return table;
  }

  /** Each chain's cells, from its input. */
  public Table cells() {
    Table table = Table.of("scanCells", "Cells of the scan chains", "chain", "cell", "as", "clock");
    for (int index = 0; index < scan.chains().size(); index++) {
      for (Element cell : scan.chains().get(index).cells()) {
        table.add(
            index,
            origin(cell.cell()).name(),
            cell.style().name().toLowerCase(Locale.ROOT).replace('_', ' '),
            clock(cell));
      }
    }
    return table;
  }

  private Origin origin(ObjectId cell) {
    return origins.getOrDefault(cell, Origin.of(cell, Location.NONE));
  }
}
