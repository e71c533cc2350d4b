package synth.reports.cost;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import synth.flow.design.Snapshot;
import synth.ir.InstancePath;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.CellPower;
import synth.reports.table.Table;
import synth.timing.GateNetwork;
import synth.timing.activity.NetActivity;
import synth.timing.activity.PowerStimulus;
import synth.timing.power.Power;
import synth.timing.power.PowerAnalysis;

/** The power of a mapped design in µW, by kind and by hierarchy, and what it rests on. */
public final class PowerReport {
  private static final double MICROWATTS = 1000;

  private final Snapshot snapshot;
  private final PowerAnalysis analysis;

  public PowerReport(Snapshot snapshot) {
    this.snapshot = snapshot;
    analysis = snapshot.power().get();
  }

  public double total() {
    return MICROWATTS * analysis.total().total();
  }

  /** The power of each cell of the flat design, by its name. */
  Map<String, Double> ofCells() {
    Map<String, Double> totals = new HashMap<>();
    byCell().forEach((name, power) -> totals.put(name, MICROWATTS * power.total()));
    return totals;
  }

  private Map<String, Power> byCell() {
    Map<String, Power> cells = new HashMap<>();
    gates().forEach(gate -> cells.put(analysis.network().origin(gate).name(), analysis.of(gate)));
    return cells;
  }

  private IntStream gates() {
    GateNetwork network = analysis.network();
    return IntStream.range(0, network.gateCount()).filter(network::isCell);
  }

  public List<Table> tables() {
    return List.of(byKind(), byHierarchy(), notes());
  }

  private Table byKind() {
    Table table = table("powerByKind", "Power by kind, in uW", "kind");
    analysis
        .byGroup()
        .forEach((group, power) -> add(table, power, group.name().toLowerCase(Locale.ROOT)));
    add(table, analysis.total(), "total");
    return table;
  }

  private Table byHierarchy() {
    Map<String, Power> cells = byCell();
    Map<InstancePath, Power> totals =
        TracedCell.sumByHierarchy(
            TracedCell.all(snapshot),
            cell -> cells.getOrDefault(cell.name(), Power.NONE),
            Power::plus);
    Table table = table("powerByHierarchy", "Power by hierarchy, in uW", "instance", "module");
    InstanceTree.modules(snapshot.source())
        .forEach(
            (path, module) ->
                add(
                    table,
                    totals.getOrDefault(path, Power.NONE),
                    Table.instance(path),
                    module.name()));
    return table;
  }

  private static Table table(String key, String title, String... labels) {
    List<String> columns = new ArrayList<>(List.of(labels));
    columns.addAll(List.of("internal", "switching", "leakage", "power"));
    return new Table(key, title, columns, new ArrayList<>());
  }

  private static void add(Table table, Power power, String... labels) {
    List<Object> row = new ArrayList<>(List.of(labels));
    for (double part :
        new double[] {power.internal(), power.switching(), power.leakage(), power.total()}) {
      row.add(MICROWATTS * part);
    }
    table.rows().add(row);
  }

  private Table notes() {
    Table table = Table.of("powerNotes", "What the power rests on", "subject", "note");
    NetActivity activity = analysis.activity();
    PowerStimulus stimulus = activity.stimulus();
    table.add(
        "activity", stimulus.file().isEmpty() ? "simulated with random input" : stimulus.file());
    table.add(
        "annotated",
        String.join(
            ", ",
            share(activity.namedInputs(), "inputs"),
            share(activity.namedRegisters(), "registers"),
            share(activity.namedNets(), "nets")));
    table.add(
        "period", Table.show(stimulus.period()) + " ns" + comparedWithFile(stimulus.speedUp()));
    for (PowerStimulus.RescaledClock clock : stimulus.rescaledClocks()) {
      table.add(
          "clock " + clock.source().name(),
          "at its own period" + comparedWithFile(clock.speedUp()));
    }
    table.add(
        "input nets",
        Table.show(MICROWATTS * analysis.inputSwitching())
            + " uW more comes from their drivers outside");
    TreeSet<String> faults = new TreeSet<>();
    gates().forEach(gate -> faults.add(faultOf(analysis.network(), gate)));
    faults.stream()
        .filter(fault -> !fault.isEmpty())
        .forEach(fault -> table.add("left out", fault));
    return table;
  }

  private static String comparedWithFile(double speedUp) {
    if (Table.show(speedUp).equals(Table.show(1.0))) {
      return "";
    }
    return speedUp > 1
        ? ", " + Table.show(speedUp) + " times as fast as in the file"
        : ", " + Table.show(1 / speedUp) + " times as slow as in the file";
  }

  private String faultOf(GateNetwork network, int gate) {
    CellPower power = snapshot.library().power().of(network.cell(gate));
    if (!power.fault().isEmpty()) {
      return "cell '" + network.cell(gate) + "': " + power.fault();
    }
    return power.voltage() == 0 ? "switching, where the library gives no voltage" : "";
  }

  private static String share(NetActivity.Share share, String objects) {
    return share.named() + " of " + share.all() + " " + objects;
  }
}
