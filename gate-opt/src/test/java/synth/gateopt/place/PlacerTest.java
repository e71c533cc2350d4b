package synth.gateopt.place;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.gateopt.SmallNetwork;
import synth.ir.Origin;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.timing.GateNetwork;
import synth.timing.NetworkImage;
import synth.timing.RiseFall;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Constraint.WireRc;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Floorplan;
import synth.timing.constraints.MinMax;
import synth.timing.wires.WireGeometry;

class PlacerTest {
  private static final Library GENERIC = GenericLibrary.load();
  private static final Placer PLAIN = new Placer(Layout.DEFAULT, Workers.SINGLE);

  /** Each gate reads its left and its lower neighbour, so the best placement is the grid itself. */
  private static GateNetwork mesh(int side) {
    SmallNetwork mesh = new SmallNetwork(GENERIC);
    int[] below = IntStream.range(0, side).map(column -> mesh.input("b" + column)).toArray();
    for (int row = 0; row < side; row++) {
      int left = mesh.input("l" + row);
      for (int column = 0; column < side; column++) {
        left = mesh.gate("NAND2_X1", left, below[column]);
        below[column] = left;
      }
      mesh.output("r" + row, left);
    }
    return mesh.build();
  }

  private static List<Point> cells(GateNetwork network) {
    return IntStream.range(0, network.gateCount())
        .filter(network::isCell)
        .mapToObj(network.placement()::position)
        .toList();
  }

  private static int countIn(Rectangle part, GateNetwork network) {
    return (int) cells(network).stream().filter(part::contains).count();
  }

  private static Layout layout(Rectangle core, Map<String, Point> pins, Rectangle... blockages) {
    Floorplan.Text none = new Floorplan.Text(1, List.of(), Map.of(), Map.of(), List.of());
    return Layout.DEFAULT.withFloorplan(
        new Floorplan(core, core, pins, Map.of(), List.of(blockages), none));
  }

  @Test
  void aMeshIsSpreadEvenlyWithShortWires() {
    GateNetwork mesh = mesh(30);
    PLAIN.place(mesh);
    Rectangle core = mesh.placement().outline();
    assertEquals(mesh.area() / 0.6, core.area(), 0.1);
    double grid = 2 * 30 * core.width();
    double length = new WireGeometry(mesh, Layout.DEFAULT).totalLength();
    assertTrue(length < 1.5 * grid, length + " for a grid of " + grid);
    double third = core.width() / 3;
    for (int part = 0; part < 9; part++) {
      Point centre = new Point((part % 3 + 0.5) * third, (Math.floorDiv(part, 3) + 0.5) * third);
      assertEquals(100, countIn(Rectangle.around(centre, third, third), mesh), 20);
    }
  }

  @Test
  void threadsChangeNothing() {
    GateNetwork alone = mesh(101);
    GateNetwork threaded = alone.copy();
    PLAIN.place(alone);
    new Placer(Layout.DEFAULT, new Workers(3)).place(threaded);
    assertEquals(cells(alone), cells(threaded));
  }

  @Test
  void cellsKeepOutOfABlockage() {
    GateNetwork mesh = mesh(20);
    double side = Math.sqrt(2 * mesh.area());
    Point middle = new Point(side / 2, side / 2);
    Layout layout =
        layout(
            new Rectangle(0, 0, side, side),
            Map.of(),
            Rectangle.around(middle, side / 3, side / 3));
    new Placer(layout, Workers.SINGLE).place(mesh);
    assertEquals(0, countIn(Rectangle.around(middle, side / 4, side / 4), mesh));
  }

  @Test
  void inALargeCoreCellsStayTogetherByTheirPins() {
    GateNetwork mesh = mesh(12);
    double side = Math.sqrt(mesh.area() / 0.6);
    Rectangle core = new Rectangle(0, 0, 10 * side, 10 * side);
    Map<String, Point> pins = new HashMap<>();
    for (int bit = 0; bit < 12; bit++) {
      pins.put("b" + bit, new Point(side * bit / 12, 0));
      pins.put("l" + bit, new Point(0, side * bit / 12));
      pins.put("r" + bit, new Point(side + side * bit / 12, 0));
    }
    new Placer(layout(core, pins), Workers.SINGLE).place(mesh);
    assertEquals(144, countIn(new Rectangle(0, 0, 2.5 * side, 2 * side), mesh));
    assertTrue(countIn(new Rectangle(0, 0, side / 2, side / 2), mesh) < 50);
  }

  @Test
  void positionsOutlastANetlistAndAnImage() {
    GateNetwork mesh = mesh(5);
    PLAIN.place(mesh);
    assertEquals(cells(mesh), cells(GateNetwork.of(mesh.toNetlist(), GENERIC)));
    assertEquals(cells(mesh), cells(NetworkImage.of(mesh).restore(GENERIC)));
  }

  @Test
  void aNewGateSettlesBetweenItsNeighboursAndMovesNoOther() {
    GateNetwork mesh = mesh(8);
    PLAIN.place(mesh);
    List<Point> before = cells(mesh);
    int pin = mesh.outgoingPins(mesh.ports().size() - 1)[0];
    int driver = mesh.driver(mesh.netOf(pin));
    int buffer = mesh.add(GENERIC.cell("BUF_X1").orElseThrow(), Origin.NONE, mesh.netOf(pin));
    mesh.connect(pin, mesh.output(buffer, 0));
    PLAIN.placeIfNeeded(mesh);
    assertEquals(before, cells(mesh).subList(0, before.size()));
    assertEquals(
        (mesh.placement().x(driver) + mesh.placement().x(mesh.gateOf(pin))) / 2,
        mesh.placement().x(buffer),
        1e-4);
  }

  @Test
  void aLongWireHasItsElmoreDelayAndIsShorterForHold() {
    SmallNetwork wire = new SmallNetwork(GENERIC);
    wire.output("y", wire.input("a"));
    GateNetwork network = wire.build();
    Constraints constraints = new Constraints().add(new WireRc(0.0002, 0.001)).setPeriod(10);
    Timer bare = new Timer(network.copy(), GENERIC, new Constraints());
    constraints.setLayout(
        layout(
            new Rectangle(0, 0, 600, 400), Map.of("a", new Point(0, 0), "y", new Point(600, 400))));
    Timer timer = new Timer(Placer.forTiming(network, constraints), GENERIC, constraints);
    int net = network.ports().get(0).incoming().get(0);
    double pins = bare.load(net, RiseFall.RISE);
    double length = (timer.load(net, RiseFall.RISE) - pins) / 0.0002;
    assertTrue(length > 999 && length < 1600, "the pins are 1000 apart, not " + length);
    assertEquals(
        0.001 * length * (0.0002 * length / 2 + pins),
        timer.analysis(MinMax.MAX).wireDelay(net, RiseFall.RISE),
        1e-4);
    assertTrue(timer.analysis(MinMax.MIN).load(net, RiseFall.RISE) <= pins + 0.2001);
  }
}
