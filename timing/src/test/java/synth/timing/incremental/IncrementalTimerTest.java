package synth.timing.incremental;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Location;
import synth.base.Workers;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/** The sign-off timer checks the incremental one, on random networks and after random edits. */
class IncrementalTimerTest {
  private static final Library LIBRARY = GenericLibrary.load();
  private static final List<LibraryCell> LOGIC =
      LIBRARY.usableCells().stream()
          .filter(cell -> cell.hasTruthTable() && !cell.inputs().isEmpty())
          .toList();

  /** So narrow, in ns, that the smooth maximum is the plain one. */
  private static final double NO_SMOOTHING = 1e-7;

  private static final double TOLERANCE = 2e-4;

  private static final Constraints ONE_CLOCK = new Constraints().setPeriod(1);

  @Test
  void arrivalsSlewsAndSlacksAreThoseOfTheSignoffTimer() {
    for (int seed = 0; seed < 10; seed++) {
      GateNetwork network = randomNetwork(seed, 80);
      Timer signoff = new Timer(network, LIBRARY, ONE_CLOCK);
      IncrementalTimer timer = refreshed(signoff, Workers.SINGLE);
      assertSameArrivals(signoff, timer);
      assertSameSlacks(signoff, timer);
    }
  }

  @Test
  void arrivalsFollowEachEditWithoutARefresh() {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      GateNetwork network = randomNetwork(seed, 40);
      Timer signoff = new Timer(network, LIBRARY, ONE_CLOCK);
      IncrementalTimer timer = new IncrementalTimer(signoff, GateModel::new, Workers.SINGLE);
      IncrementalUpdate update = new IncrementalUpdate(timer, net -> false);
      int[] gates = update.beginSweep(timer.refresh(NO_SMOOTHING));
      Arrays.stream(gates).forEach(update::visit);
      for (int gate : Arrays.stream(gates).filter(network::isLogic).toArray()) {
        editAtRandom(network, gate, update, random);
        assertSameArrivals(new Timer(network, LIBRARY, ONE_CLOCK), timer);
      }
      signoff.update();
      timer.refresh(NO_SMOOTHING);
      assertSameSlacks(signoff, timer);
    }
  }

  /** Gives a gate another cell of as many pins, and perhaps a buffer before its first. */
  private static void editAtRandom(
      GateNetwork network, int gate, IncrementalUpdate update, Random random) {
    List<LibraryCell> fitting =
        LOGIC.stream()
            .filter(
                cell ->
                    cell.inputs().size() == network.inputCount(gate)
                        && cell.outputs().size() == network.outputCount(gate))
            .toList();
    int[] before = network.inputs(gate);
    int[] inputs = before.clone();
    IntList changed = new IntArrayList();
    if (random.nextBoolean()) {
      changed.add(network.add(LIBRARY.smallestBuffer().orElseThrow(), Origin.NONE, inputs[0]));
      inputs[0] = network.output(changed.getInt(0), 0);
    }
    network.setCell(gate, fitting.get(random.nextInt(fitting.size())), inputs);
    changed.add(gate);
    update.afterEdit(changed.toIntArray(), before);
  }

  @Test
  void endpointsHaveTheirTrueSlacksUnderExceptionsAndPortDelays() {
    Constraints constraints =
        ONE_CLOCK
            .copy()
            .add(
                new PathException(
                    PathException.Kind.MULTICYCLE,
                    MinMax.MAX,
                    new Paths(Points.of(List.of(Target.cell("r9"))), List.of(), null, Edges.BOTH),
                    2))
            .add(
                new PathException(
                    PathException.Kind.FALSE_PATH,
                    MinMax.MAX,
                    new Paths(null, List.of(), Points.of(List.of(Target.cell("r39"))), Edges.BOTH),
                    0))
            .add(
                new Constraint.PortDelay(
                    true,
                    List.of(Target.port("in")),
                    "",
                    null,
                    Set.of(),
                    Edges.BOTH,
                    MinMax.MAX,
                    0.3));
    for (int seed = 0; seed < 10; seed++) {
      GateNetwork network = randomNetwork(seed, 80);
      Timer signoff = new Timer(network, LIBRARY, constraints);
      IncrementalTimer timer = refreshed(signoff, Workers.SINGLE);
      Map<Integer, Double> slacks = new HashMap<>();
      signoff.forEachCheck(
          (pin, edge, required, slack) -> slacks.merge(slot(pin, edge), slack, Math::min));
      assertFalse(signoff.isUniform());
      slacks.forEach(
          (slot, slack) ->
              assertEquals(slack, timer.slack(ownerOf(slot), edgeOf(slot)), TOLERANCE));
    }
  }

  @Test
  void threadsChangeNoTime() {
    GateNetwork network = randomNetwork(1, 6500);
    Timer signoff = new Timer(network, LIBRARY, ONE_CLOCK);
    IncrementalTimer one = refreshed(signoff, Workers.SINGLE);
    IncrementalTimer three = refreshed(signoff, new Workers(3));
    assertArrayEquals(
        network.pins().mapToDouble(pin -> one.slack(pin, RISE)).toArray(),
        network.pins().mapToDouble(pin -> three.slack(pin, RISE)).toArray());
  }

  private static IncrementalTimer refreshed(Timer signoff, Workers workers) {
    IncrementalTimer timer = new IncrementalTimer(signoff, GateModel::new, workers);
    timer.refresh(NO_SMOOTHING);
    return timer;
  }

  private static void assertSameArrivals(Timer signoff, IncrementalTimer timer) {
    for (int net = Net.Z + 1; net < timer.network().netCount(); net++) {
      for (int edge = RISE; edge <= FALL; edge++) {
        assertEquals(signoff.load(net, edge), timer.load(net, edge), 1e-6, "load of net " + net);
        assertEquals(
            signoff.slew(net, edge), timer.slew(net, edge), TOLERANCE, "slew of net " + net);
        assertEquals(
            signoff.arrival(net, edge),
            timer.arrival(net, edge),
            TOLERANCE,
            "arrival of net " + net);
      }
    }
  }

  private static void assertSameSlacks(Timer signoff, IncrementalTimer timer) {
    GateNetwork network = timer.network();
    assertEquals(signoff.worstSlack(), timer.worstSlack(), TOLERANCE);
    for (int net = Net.Z + 1; net < network.netCount(); net++) {
      for (int edge = RISE; edge <= FALL; edge++) {
        float least = SmoothMax.UNCONSTRAINED;
        for (int pin : network.readers(net)) {
          least = Math.min(least, timer.slack(pin, edge));
        }
        assertEquals(
            signoff.slack(net, edge),
            SmoothMax.isConstrained(least) ? least : Float.POSITIVE_INFINITY,
            TOLERANCE,
            "slack of net " + net);
      }
    }
  }

  /** Every tenth gate is a flip-flop, named {@code r} and its number. */
  private static GateNetwork randomNetwork(long seed, int gates) {
    Random random = new Random(seed);
    Netlist ports = new Netlist(Netlist.Header.module("top"));
    int clock =
        ports.addPort("clk", Port.Direction.INPUT, null, false, Location.NONE).incoming().get(0);
    ports.addPort("in", Port.Direction.INPUT, new Range(5, 0), false, Location.NONE);
    ports.addPort("out", Port.Direction.OUTPUT, new Range(3, 0), false, Location.NONE);
    GateNetwork network = GateNetwork.of(ports, LIBRARY);
    IntSupplier recentNet =
        () -> random.nextInt(Math.max(clock + 1, network.netCount() - 20), network.netCount());
    for (int index = 0; index < gates; index++) {
      LibraryCell cell = LOGIC.get(random.nextInt(LOGIC.size()));
      if (index % 10 == 9) {
        network.add(
            LIBRARY.cell("DFF_X1").orElseThrow(),
            Origin.named("r" + index, Location.NONE),
            clock,
            recentNet.getAsInt());
      } else {
        network.add(
            cell, Origin.NONE, IntStream.generate(recentNet).limit(cell.inputs().size()).toArray());
      }
    }
    Arrays.stream(network.outgoingPins(2))
        .forEach(pin -> network.connect(pin, recentNet.getAsInt()));
    return network;
  }
}
