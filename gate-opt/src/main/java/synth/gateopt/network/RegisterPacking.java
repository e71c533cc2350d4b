package synth.gateopt.network;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Origin;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;
import synth.passes.Pass;
import synth.techmap.netlist.Buffers;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Packs a flip-flop and the gate before it into one cell, such as a flip-flop with an enable or a
 * synchronous reset, where that is smaller. Any next-state function is matched, with its pins in
 * any order and at most one of them through an inverter that several registers share.
 */
public final class RegisterPacking {
  private static final int NONE = GateNetwork.NONE;

  /** The slack, in FO4 delays, that a register needs to be packed into a slower cell. */
  private static final double LEAST_SLACK = 4;

  /** What the packing depends on: the two cells, and which input of the gate reads the state. */
  private record CellPair(
      LibraryCell register, LibraryCell gate, int stateInput, int stateOutput) {}

  /** For each data pin of {@code cell}, the input of the gate that it takes over. */
  private record Packing(StorageCell cell, Map<String, Integer> inputs, int invertedInput) {}

  private record Site(int register, int gate, Packing packing, double gain, int invertedNet) {}

  private final GateNetwork network;
  private final Technology technology;
  private final Map<CellPair, Optional<Packing>> packings = new HashMap<>();

  private RegisterPacking(GateNetwork network, Technology technology) {
    this.network = network;
    this.technology = technology;
  }

  /**
   * The pass, which returns its argument if it finds nothing to pack. If delay counts, only
   * registers with slack are packed.
   */
  public static Pass<GateNetwork> pass(Technology technology, Constraints constraints) {
    return (mapped, context) -> {
      RegisterPacking packing = new RegisterPacking(mapped.copy(), technology);
      IntPredicate allowed =
          context.objective().isTimed() ? packing.hasSlack(constraints) : gate -> true;
      return packing.run(allowed) == 0 ? mapped : packing.network;
    };
  }

  private IntPredicate hasSlack(Constraints constraints) {
    Timer timer = new Timer(network, technology.library(), constraints);
    double least = Math.min(0, timer.worstSlack()) + LEAST_SLACK * technology.gates().fo4Delay();
    IntPredicate isEarly = net -> Math.min(timer.slack(net, RISE), timer.slack(net, FALL)) > least;
    return gate -> Arrays.stream(network.inputs(gate)).allMatch(isEarly);
  }

  private int run(IntPredicate allowed) {
    List<Site> sites = new ArrayList<>();
    Int2DoubleOpenHashMap gainsByInvertedNet = new Int2DoubleOpenHashMap();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Site site =
          network.isCell(gate) && network.origin(gate).mayRestructure() ? siteOf(gate) : null;
      if (site != null && allowed.test(gate)) {
        sites.add(site);
        gainsByInvertedNet.addTo(site.invertedNet, site.gain);
      }
    }
    double inverter = technology.gates().inverter().area();
    sites.removeIf(
        site -> site.invertedNet != NONE && gainsByInvertedNet.get(site.invertedNet) <= inverter);
    Int2IntOpenHashMap inverters = new Int2IntOpenHashMap();
    Int2IntMap movedOutputs = new Int2IntOpenHashMap();
    sites.forEach(site -> rebuild(site, inverters, movedOutputs));
    moveOutputs(movedOutputs);
    return sites.size();
  }

  private @Nullable Site siteOf(int register) {
    StorageCell cell = technology.storage().describe(network.cell(register));
    PinLiteral data = cell == null ? null : cell.data();
    if (cell == null || data == null) {
      return null;
    }
    int net = network.input(register, data.index());
    int gate = network.driver(net);
    if (gate == NONE || !isPrivate(gate, net)) {
      return null;
    }
    int stateInput = NONE;
    int stateOutput = NONE;
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (network.driver(network.input(gate, input)) == register) {
        stateInput = input;
        stateOutput = network.outputOf(network.input(gate, input));
      }
    }
    CellPair pair = new CellPair(cell.cell(), network.cell(gate), stateInput, stateOutput);
    Packing packing = packings.computeIfAbsent(pair, key -> find(key, cell)).orElse(null);
    if (packing == null) {
      return null;
    }
    double gain = cell.cell().area() + network.cell(gate).area() - packing.cell.cell().area();
    int invertedNet =
        packing.invertedInput == NONE ? NONE : network.input(gate, packing.invertedInput);
    return new Site(register, gate, packing, gain, invertedNet);
  }

  private boolean isPrivate(int gate, int net) {
    return network.isLogic(gate)
        && network.cell(gate).hasTruthTable()
        && network.outputCount(gate) == 1
        && network.inputCount(gate) <= 4
        && network.fanout(net) == 1
        && !network.isKept(net)
        && network.origin(gate).mayRestructure()
        && network.origin(gate).name().isEmpty();
  }

  private Optional<Packing> find(CellPair pair, StorageCell plain) {
    long wanted =
        pair.gate.truthTable(0) ^ (Objects.requireNonNull(plain.data()).inverted() ? -1 : 0);
    for (StorageCell cell : technology.storage().all()) {
      boolean fits =
          cell.data() == null
              && cell.cell().area() < plain.cell().area() + pair.gate.area()
              && cell.hasClockAndOutputsOf(plain)
              && PinLiteral.alike(cell.clear(), plain.clear())
              && PinLiteral.alike(cell.preset(), plain.preset())
              && (plain.clear() == null || plain.preset() == null);
      for (int inverted = NONE; fits && inverted < pair.gate.inputs().size(); inverted++) {
        long state = stateColumn(pair, plain);
        Packing packing = new Packing(cell, new HashMap<>(), inverted);
        if (assign(packing, dataPins(cell), pair, state, wanted)) {
          return Optional.of(packing);
        }
      }
    }
    return Optional.empty();
  }

  /** The state as a function of the gate's inputs; a variable of its own if the gate ignores it. */
  private static long stateColumn(CellPair pair, StorageCell plain) {
    return pair.stateInput == NONE
        ? Truth6.variable(Truth6.VARIABLES - 1)
        : Truth6.variable(pair.stateInput)
            ^ (plain.outputs().get(pair.stateOutput).inverted() ? -1 : 0);
  }

  /** Tries each input of the gate on each remaining pin, until the next state is the wanted one. */
  private static boolean assign(
      Packing packing, List<String> pins, CellPair pair, long state, long wanted) {
    if (pins.isEmpty()) {
      return wanted == packing.cell.storage().data().evaluate(name -> column(packing, name, state));
    }
    for (int input = 0; input < pair.gate.inputs().size(); input++) {
      packing.inputs.put(pins.get(0), input);
      if (assign(packing, pins.subList(1, pins.size()), pair, state, wanted)) {
        return true;
      }
    }
    return false;
  }

  private static long column(Packing packing, String name, long state) {
    Integer input = packing.inputs.get(name);
    if (input == null) {
      return name.equals(packing.cell.storage().state()) ? state : ~state;
    }
    return Truth6.variable(input) ^ (input == packing.invertedInput ? -1 : 0);
  }

  private static List<String> dataPins(StorageCell cell) {
    return cell.storage().data().variables().stream()
        .filter(name -> cell.cell().input(name).isPresent())
        .toList();
  }

  /**
   * Gives a register its new cell, and notes the outputs whose place among the cell's pins changes.
   */
  private void rebuild(Site site, Int2IntOpenHashMap inverters, Int2IntMap movedOutputs) {
    StorageCell plain =
        Objects.requireNonNull(technology.storage().describe(network.cell(site.register)));
    StorageCell cell = site.packing.cell;
    int[] inputs = new int[cell.cell().inputs().size()];
    copy(site, plain.trigger(), cell.trigger(), inputs);
    copy(site, plain.clear(), cell.clear(), inputs);
    copy(site, plain.preset(), cell.preset(), inputs);
    for (String name : dataPins(cell)) {
      int input = Objects.requireNonNull(site.packing.inputs.get(name));
      int net = network.input(site.gate, input);
      inputs[cell.cell().input(name).orElseThrow().index()] =
          input == site.packing.invertedInput ? inverters.computeIfAbsent(net, this::invert) : net;
    }
    network.setCell(site.register, cell.cell(), inputs);
    network.remove(site.gate);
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
