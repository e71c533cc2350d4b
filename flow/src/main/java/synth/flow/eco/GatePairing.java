package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.SignalName;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * Pairs the fixed gates of a specification with gates of the earlier module: by name, and those
 * that synthesis numbered by what they drive. A wrong pair costs gates, but never correctness.
 */
final class GatePairing {
  static final int NONE = GateNetwork.NONE;

  /** A net of the earlier module, or its complement. */
  record Signal(int net, boolean inverted) {}

  final Specification spec;
  final GateNetwork earlier;

  /** The earlier module's flip-flops and latches by the names of their cells. */
  private final NameTable<Integer> storage = new NameTable<>();

  private final int[] partners;
  private final BitSet paired = new BitSet();
  private final Map<Integer, Signal> feeds = new HashMap<>();
  private final Map<Integer, Integer> sources = new HashMap<>();
  private final Map<Integer, Integer> states = new TreeMap<>();

  GatePairing(Specification spec, GateNetwork earlier, Fates fates) {
    this.spec = spec;
    this.earlier = earlier;
    partners = new int[spec.network.gateCount()];
    Arrays.fill(partners, NONE);
    pairByName();
    pairKeptNets();
    placeRemovedRegisters(fates);
    pairRenamed(GatePairing::withoutPath);
    pairRenamed(GatePairing::withoutSignal);
    spec.fixedGates().filter(gate -> partners[gate] != NONE).forEach(this::pairDrivers);
  }

  /** The earlier gate that stands where a fixed gate does, or {@link #NONE}. */
  int partner(int gate) {
    return partners[gate];
  }

  /** Whether an earlier gate is logic that any part of the new module may use. */
  boolean isFree(int earlierGate) {
    return earlier.isLogic(earlierGate) && !paired.get(earlierGate);
  }

  /** What drove a pin of a fixed gate, registers aside. */
  Optional<Signal> feed(int pin) {
    return Optional.ofNullable(feeds.get(pin));
  }

  /**
   * The specification's literal for each earlier net that a paired gate drives, registers aside.
   */
  Map<Integer, Integer> sources() {
    return sources;
  }

  /** The specification's literal for what each earlier register stores. Callers may invert one. */
  Map<Integer, Integer> states() {
    return states;
  }

  /** The earlier register that was made for a bit with some name. */
  Optional<Integer> earlierRegister(String bit) {
    return storage.find(Origin.NONE.withName(bit).registerName());
  }

  private void pairByName() {
    Map<Kind, NameTable<Integer>> named = new EnumMap<>(Kind.class);
    for (int gate = 0; gate < earlier.gateCount(); gate++) {
      String name = earlier.origin(gate).name();
      named.computeIfAbsent(earlier.kind(gate), kind -> new NameTable<>()).put(name, gate);
      if (spec.cells.storage(earlier, gate).isPresent()) {
        storage.put(name, gate);
      }
    }
    for (int gate : spec.fixedGates().filter(gate -> !isNumbered(gate)).toArray()) {
      NameTable<Integer> table = named.getOrDefault(spec.network.kind(gate), new NameTable<>());
      String name = spec.network.origin(gate).name();
      table.find(name).ifPresent(other -> pair(gate, other, /* inverted= */ false));
      if (spec.network.isPort(gate)) {
        table
            .find(SignalName.complementOf(name))
            .ifPresent(other -> pair(gate, other, /* inverted= */ true));
      }
    }
  }

  /** Pairs the registers that are left over, if what remains of their names tells them apart. */
  private void pairRenamed(UnaryOperator<String> remainder) {
    Map<String, List<Integer>> leftOver =
        IntStream.range(0, earlier.gateCount())
            .filter(gate -> spec.cells.storage(earlier, gate).isPresent())
            .filter(gate -> !paired.get(gate) && !states.containsKey(gate))
            .boxed()
            .collect(Collectors.groupingBy(gate -> remainder.apply(earlier.origin(gate).name())));
    for (int gate : spec.fixedGates().filter(spec::isRegister).toArray()) {
      List<Integer> alike =
          leftOver.getOrDefault(remainder.apply(spec.network.origin(gate).name()), List.of());
      if (alike.size() == 1) {
        pair(gate, alike.get(0), /* inverted= */ false);
      }
    }
  }

  /** {@code count_reg[3]} for {@code core.count_reg[3]}. */
  private static String withoutPath(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** {@code core.[3]} for {@code core.count_reg[3]}. */
  private static String withoutSignal(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1)
        + name.substring(Origin.NONE.withName(name).signalName().length());
  }

  /** Whether a fixed gate's name is just a number, which says nothing across runs. */
  boolean isNumbered(int gate) {
    Origin origin = spec.network.origin(gate);
    return !spec.network.isPort(gate)
        && origin.id().kind() == ObjectId.Kind.LOGIC
        && origin.name().matches("(g\\d+)?");
  }

  private void pairKeptNets() {
    NameTable<Integer> nets = new NameTable<>();
    NetworkNames.forEachNamedNet(earlier, nets::put);
    NetworkNames.forEachNamedNet(
        spec.network,
        (name, net) -> {
          int gate = spec.network.driver(net);
          if (!spec.isFree(gate) && isNumbered(gate)) {
            nets.find(name)
                .ifPresent(other -> pair(gate, earlier.driver(other), /* inverted= */ false));
          }
        });
  }

  /** Follows the pins of a pair back to the numbered fixed gates that drive them. */
  private void pairDrivers(int root) {
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int gate = pending.popInt();
      Map<String, Integer> earlierPins = NetworkNames.inputs(earlier, partners[gate]);
      NetworkNames.inputs(spec.network, gate)
          .forEach(
              (name, pin) -> {
                int driver = driverBeyondRepeaters(spec.network, pin, spec::isFree);
                Integer earlierPin = earlierPins.get(name);
                if (earlierPin != null
                    && driver != NONE
                    && !spec.isFree(driver)
                    && isNumbered(driver)
                    && (pair(
                            driver,
                            earlier.driver(earlier.netOf(earlierPin)),
                            /* inverted= */ false)
                        || pair(
                            driver,
                            driverBeyondRepeaters(earlier, earlierPin, this::isFree),
                            /* inverted= */ false))) {
                  pending.add(driver);
                }
              });
    }
  }

  private static int driverBeyondRepeaters(GateNetwork network, int pin, IntPredicate isFree) {
    BitSet passed = new BitSet();
    int gate = network.driver(network.netOf(pin));
    while (gate != NONE
        && isFree.test(gate)
        && network.inputCount(gate) == 1
        && !passed.get(gate)) {
      passed.set(gate);
      gate = network.driver(network.input(gate, 0));
    }
    return gate;
  }

  /** Pairs two gates if neither is taken and they are of one sort. */
  private boolean pair(int gate, int other, boolean inverted) {
    if (other == NONE || partners[gate] != NONE || paired.get(other) || !fits(gate, other)) {
      return false;
    }
    partners[gate] = other;
    paired.set(other);
    if (spec.isRegister(gate)) {
      states.put(other, spec.state(gate));
      return true;
    }
    match(
        NetworkNames.inputs(spec.network, gate),
        NetworkNames.inputs(earlier, other),
        (pin, was, flip) -> feeds.put(pin, new Signal(earlier.netOf(was), flip != inverted)));
    match(
        NetworkNames.outputs(spec.network, gate),
        NetworkNames.outputs(earlier, other),
        (net, was, flip) -> sources.put(was, Aig.notIf(spec.ofNet(net), flip != inverted)));
    return true;
  }

  private boolean fits(int gate, int other) {
    if (spec.isRegister(gate)) {
      return spec.cells.storage(earlier, other).isPresent();
    }
    return spec.network.kind(gate) == earlier.kind(other)
        && !(earlier.isCell(other)
            && isNumbered(gate)
            && !spec.cells.areAlike(spec.network.cell(gate), earlier.cell(other)));
  }

  private interface Match {
    void found(int now, int was, boolean inverted);
  }

  private static void match(Map<String, Integer> now, Map<String, Integer> was, Match match) {
    now.forEach(
        (name, index) -> {
          boolean inverted = !was.containsKey(name);
          Integer other = was.get(inverted ? SignalName.complementOf(name) : name);
          if (other != null) {
            match.found(index, other, inverted);
          }
        });
  }

  /** An earlier register that is now merged or constant is read as what took its place. */
  private void placeRemovedRegisters(Fates fates) {
    Map<String, Integer> registers = spec.registers();
    for (RegisterFate change : fates.changes()) {
      Fate fate = fates.of(change.register());
      ObjectId target = fate.target();
      Integer survivor = target == null ? null : registers.get(target.name());
      Optional<Integer> register = earlierRegister(change.name());
      if (register.isEmpty() || paired.get(register.get())) {
        continue;
      }
      if (fate.kind() == Fate.Kind.CONSTANT_ZERO || fate.kind() == Fate.Kind.CONSTANT_ONE) {
        states.put(register.get(), Aig.notIf(Aig.TRUE, fate.kind() == Fate.Kind.CONSTANT_ZERO));
      } else if (survivor != null && fate.kind() != Fate.Kind.REENCODED) {
        states.put(
            register.get(),
            Aig.notIf(spec.state(survivor), fate.kind() == Fate.Kind.MERGED_INVERTED));
      }
    }
  }
}
