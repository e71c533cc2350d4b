package synth.gateopt.network;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.gateopt.network.DataCones.Cone;
import synth.gateopt.network.NextStateMatches.Match;
import synth.gateopt.network.NextStateMatches.NextState;
import synth.ir.Origin;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.passes.Pass;
import synth.techmap.gates.Boundary;
import synth.techmap.netlist.Buffers;
import synth.techmap.storage.CellPinTiming;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Packs a flip-flop and the gates before it into one cell, such as a flip-flop with an enable, a
 * multiplexer or a synchronous reset, where that is smaller. Any next-state function is matched,
 * whatever gates compute it, and registers share the inverters that its pins need.
 */
public final class RegisterPacking {
  private static final int NONE = GateNetwork.NONE;

  /** The slack, in FO4 delays, that must be left on a path that packing makes longer. */
  private static final double LEAST_SLACK = 1;

  /**
   * A way to pack a register.
   *
   * @param gain the area that it saves, inverters aside
   * @param nets by the index of each data pin, the net that it reads
   * @param inverted the pins that read theirs through a new inverter
   */
  private record Site(
      int register,
      StorageCell plain,
      StorageCell cell,
      double gain,
      Map<Integer, Integer> nets,
      Set<Integer> inverted) {
    IntStream invertedNets() {
      return inverted.stream().mapToInt(nets::get);
    }
  }

  private final GateNetwork network;
  private final Technology technology;
  private final DataCones cones;
  private final NextStateMatches matches;
  private final Map<Integer, Integer> complements = new HashMap<>();

  private RegisterPacking(GateNetwork network, Technology technology) {
    this.network = network;
    this.technology = technology;
    cones = new DataCones(network, technology.storage());
    matches = new NextStateMatches(technology.storage());
  }

  /**
   * The pass, which returns its argument if it finds nothing to pack. If delay counts, a slower
   * cell is used only where there is slack.
   */
  public static Pass<GateNetwork> pass(Technology technology, Constraints constraints) {
    return (mapped, context) -> {
      if (technology.storage().all().stream().allMatch(cell -> cell.data() != null)) {
        return mapped;
      }
      RegisterPacking packing = new RegisterPacking(mapped.copy(), technology);
      List<Site> sites =
          IntStream.range(0, mapped.gateCount()).boxed().flatMap(packing::sitesOf).toList();
      if (!sites.isEmpty() && context.objective().isTimed()) {
        Timer timer = new Timer(packing.network, technology.library(), constraints);
        double least =
            Math.min(0, timer.worstSlack()) + LEAST_SLACK * technology.gates().fo4Delay();
        sites = sites.stream().filter(site -> packing.isInTime(site, timer, least)).toList();
      }
      List<Site> chosen = packing.choose(sites);
      return chosen.isEmpty() ? mapped : packing.apply(chosen);
    };
  }

  private Stream<Site> sitesOf(int register) {
    StorageCell plain =
        network.isCell(register) && network.origin(register).mayRestructure()
            ? technology.storage().describe(network.cell(register))
            : null;
    PinLiteral data = plain == null ? null : plain.data();
    if (plain == null || data == null || !matches.hasCellsLike(plain)) {
      return Stream.empty();
    }
    List<Site> sites = new ArrayList<>();
    for (Cone cone : cones.before(network.pin(register, data.index()))) {
      long truth = data.inverted() ? ~cone.truth() : cone.truth();
      for (Match match : matches.of(new NextState(plain, truth, stateIn(cone, register, plain)))) {
        double gain = plain.cell().area() + cone.area() - match.cell().cell().area();
        if (gain > 0) {
          sites.add(
              connect(
                  new Site(register, plain, match.cell(), gain, new TreeMap<>(), new TreeSet<>()),
                  match,
                  cone));
        }
      }
    }
    return sites.stream();
  }

  private long stateIn(Cone cone, int register, StorageCell plain) {
    for (int variable = 0; variable < cone.leaves().size(); variable++) {
      DataCones.Source source = cones.source(cone.leaves().getInt(variable));
      if (network.driver(source.net()) == register) {
        boolean inverted =
            source.inverted() != plain.outputs().get(network.outputOf(source.net())).inverted();
        return Truth6.variable(variable) ^ (inverted ? -1 : 0);
      }
    }
    return 0;
  }

  private Site connect(Site site, Match match, Cone cone) {
    match
        .literals()
        .forEach(
            (pin, literal) -> {
              int leaf = cone.leaves().getInt(Aig.node(literal));
              int net =
                  Aig.isComplemented(literal)
                      ? complements.computeIfAbsent(leaf, cones::complementOf)
                      : leaf;
              // An inverter with one reader may be among the gates that packing saves.
              boolean isMissing =
                  net == NONE
                      || (net != leaf
                          && network.fanout(net) == 1
                          && network.driver(leaf) != network.driver(net));
              site.nets.put(pin, isMissing ? leaf : net);
              if (isMissing) {
                site.inverted.add(pin);
              }
            });
    return site;
  }

  /** Whether each path that the new cell lengthens keeps the least slack. */
  private boolean isInTime(Site site, Timer timer, double least) {
    CellPinTiming timing = technology.pinTiming();
    int dataPin = Objects.requireNonNull(site.plain.data()).index();
    int data = network.input(site.register, dataPin);
    double finished = arrival(timer, data) + timing.sink(site.plain.cell(), dataPin).meanMargin();
    BiPredicate<Double, Integer> isTooMuch =
        (added, net) -> added > 0 && slack(timer, net) - added < least;
    for (Map.Entry<Integer, Integer> pin : site.nets.entrySet()) {
      double inverter = site.inverted.contains(pin.getKey()) ? technology.gates().fo4Delay() : 0;
      double setup = timing.sink(site.cell.cell(), pin.getKey()).meanMargin();
      if (isTooMuch.test(arrival(timer, pin.getValue()) + inverter + setup - finished, data)) {
        return false;
      }
    }
    for (PinLiteral output : site.plain.outputs()) {
      int net = network.output(site.register, output.index());
      ToDoubleFunction<StorageCell> delay =
          cell -> {
            Boundary.Source driver =
                timing.source(cell.cell(), cell.output(output.inverted()).index());
            return driver.meanArrival() + driver.meanSlope() * timer.load(net, RISE);
          };
      if (isTooMuch.test(delay.applyAsDouble(site.cell) - delay.applyAsDouble(site.plain), net)) {
        return false;
      }
    }
    return true;
  }

  private static double arrival(Timer timer, int net) {
    return Math.max(timer.arrival(net, RISE), timer.arrival(net, FALL));
  }

  private static double slack(Timer timer, int net) {
    return Math.min(timer.slack(net, RISE), timer.slack(net, FALL));
  }

  /** The best site of each register, if it pays for its share of the new inverters. */
  private List<Site> choose(List<Site> sites) {
    Map<Integer, Set<Integer>> sharers = new HashMap<>();
    for (Site site : sites) {
      site.invertedNets()
          .forEach(
              net -> sharers.computeIfAbsent(net, first -> new HashSet<>()).add(site.register));
    }
    double inverter = technology.gates().inverter().area();
    ToDoubleFunction<Site> profit =
        site ->
            site.gain
                - site.invertedNets()
                    .mapToDouble(net -> inverter / sharers.getOrDefault(net, Set.of()).size())
                    .sum();
    Map<Integer, Site> best = new LinkedHashMap<>();
    sites.stream()
        .filter(site -> profit.applyAsDouble(site) > 0)
        .forEach(
            site ->
                best.merge(
                    site.register, site, BinaryOperator.maxBy(Comparator.comparingDouble(profit))));
    return List.copyOf(best.values());
  }

  private GateNetwork apply(List<Site> sites) {
    int[] drivers =
        sites.stream()
            .flatMapToInt(site -> Arrays.stream(network.inputs(site.register)))
            .map(network::driver)
            .toArray();
    Int2IntOpenHashMap inverters = new Int2IntOpenHashMap();
    Int2IntMap movedOutputs = new Int2IntOpenHashMap();
    sites.forEach(site -> rebuild(site, inverters, movedOutputs));
    moveOutputs(movedOutputs);
    Arrays.stream(drivers).forEach(network::removeUnused);
    return network;
  }

  /**
   * Gives a register its new cell, and notes the outputs whose place among the cell's pins changes.
   */
  private void rebuild(Site site, Int2IntOpenHashMap inverters, Int2IntMap movedOutputs) {
    StorageCell plain = site.plain;
    StorageCell cell = site.cell;
    int[] inputs = new int[cell.cell().inputs().size()];
    copy(site, plain.trigger(), cell.trigger(), inputs);
    copy(site, plain.clear(), cell.clear(), inputs);
    copy(site, plain.preset(), cell.preset(), inputs);
    site.nets.forEach(
        (pin, net) ->
            inputs[pin] =
                site.inverted.contains(pin)
                    ? inverters.computeIfAbsent((int) net, this::invert)
                    : net);
    network.setCell(site.register, cell.cell(), inputs);
    for (PinLiteral output : plain.outputs()) {
      int index = cell.output(output.inverted()).index();
      if (index != output.index()) {
        movedOutputs.put(
            network.output(site.register, output.index()), network.output(site.register, index));
      }
    }
  }

  /** Two nets may exchange their signals, so all readers are found before any is moved. */
  private void moveOutputs(Int2IntMap moved) {
    IntUnaryOperator change = net -> moved.getOrDefault(net, net);
    for (int pin : network.pins().filter(pin -> moved.containsKey(network.netOf(pin))).toArray()) {
      network.connect(pin, change.applyAsInt(network.netOf(pin)));
    }
    network.moveAnnotations(change);
  }

  private void copy(Site site, @Nullable PinLiteral from, @Nullable PinLiteral to, int[] inputs) {
    if (from != null && to != null) {
      inputs[to.index()] = network.input(site.register, from.index());
    }
  }

  private int invert(int net) {
    return Buffers.invert(network, technology.gates(), net, Origin.NONE);
  }
}
