package synth.reports.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import synth.flow.design.Snapshot;
import synth.ir.geometry.Rectangle;
import synth.reports.table.Table;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;
import synth.timing.wires.PlacedWires;

/** The core and the wires of a placed design. Lengths are in microns. */
public record PlacementReport(Timer timer, PlacedWires wires) {
  private static final int ROWS = 20;

  /** The bins of the congestion map hold about this many cells, and are no more than so many. */
  private static final int CELLS_PER_BIN = 12;

  private static final int MOST_BINS_ACROSS = 96;

  /** Empty unless the design is mapped and its wires are placed. */
  public static Optional<PlacementReport> of(Snapshot snapshot) {
    return snapshot
        .timer()
        .flatMap(
            timer ->
                Optional.ofNullable(timer.environment().placedWires())
                    .map(wires -> new PlacementReport(timer, wires)));
  }

  public GateNetwork network() {
    return timer.graph().network();
  }

  public List<Table> tables() {
    return List.of(overview(), longestWires(), paths());
  }

  private Table overview() {
    Rectangle core = network().placement().outline();
    Table table =
        Table.of(
            "placement",
            "Placement",
            "core width",
            "core height",
            "utilization",
            "wire length",
            "timed wire length",
            "peak congestion");
    table.add(
        core.width(),
        core.height(),
        network().area() / core.area(),
        wires.geometry().totalLength(),
        wires.totalLength(),
        Arrays.stream(congestion()).flatMapToDouble(Arrays::stream).max().orElse(0));
    return table;
  }

  private Table longestWires() {
    Table table =
        Table.of(
            "longestWires", "Longest wires", "driver", "fanout", "length", "timed length", "load");
    float[] lengths = new float[network().netCount()];
    wires.geometry().wires().forEach(net -> lengths[net] = wires.geometry().length(net));
    wires
        .geometry()
        .wires()
        .filter(net -> !timer.carriesClock(net))
        .boxed()
        .sorted(Comparator.comparingDouble(net -> -lengths[net]))
        .limit(ROWS)
        .forEach(
            net ->
                table.add(
                    timer.nameOfDriver(net),
                    wires.geometry().box(net).pins() - 1,
                    (double) lengths[net],
                    (double) wires.lengthOfNet(net),
                    (double) timer.environment().wireCapacitance(net)));
    return table;
  }

  private Table paths() {
    Table table =
        Table.of(
            "pathWires",
            "Wires on the worst paths",
            "endpoint",
            "slack",
            "timed length",
            "wire delay",
            "wire share");
    for (TimingPath path : timer.paths(PathQuery.worst(ROWS))) {
      PathWires.of(path, timer)
          .ifPresent(
              own ->
                  table.add(
                      path.end().name(), path.slack(), own.length(), own.delay(), own.share()));
    }
    return table;
  }

  /**
   * The length of wire for each unit of area, in rows of bins from the bottom of the core. Each
   * wire is spread evenly over its bounding box, as in the estimate known as RUDY.
   */
  public double[][] congestion() {
    Rectangle core = network().placement().outline();
    double side =
        Math.max(
            Math.sqrt(core.area() * CELLS_PER_BIN / Math.max(1, network().cellCount())),
            Math.max(core.width(), core.height()) / MOST_BINS_ACROSS);
    int columns = (int) Math.ceil(core.width() / side);
    int rows = (int) Math.ceil(core.height() / side);
    double[][] bins = new double[rows][columns];
    for (int net : wires.geometry().wires().toArray()) {
      BoundingBox box = wires.geometry().box(net);
      if (!box.isEmpty()) {
        int left = bin((box.left() - core.left()) / core.width(), columns);
        int right = bin((box.right() - core.left()) / core.width(), columns);
        int bottom = bin((box.bottom() - core.bottom()) / core.height(), rows);
        int top = bin((box.top() - core.bottom()) / core.height(), rows);
        double area = core.area() * (right - left + 1) / columns * (top - bottom + 1) / rows;
        for (int row = bottom; row <= top; row++) {
          for (int column = left; column <= right; column++) {
            bins[row][column] += box.steinerLength() / area;
          }
        }
      }
    }
    return bins;
  }

  private static int bin(double share, int count) {
    return (int) Math.max(0, Math.min(count - 1, share * count));
  }
}
