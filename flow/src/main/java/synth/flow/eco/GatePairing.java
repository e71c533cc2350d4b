package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Instance;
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
    spec.fixedGates().filter(gate -> partners[gate] != NONE).forEach(this::pairDrivers);
    placeRemovedRegisters(fates);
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
      if (isPort(spec.network, gate)) {
        table
            .find(NameTable.complementOf(name))
            .ifPresent(other -> pair(gate, other, /* inverted= */ true));
      }
    }
  }

  /** Whether a fixed gate's name is just a number, which says nothing across runs. */
  boolean isNumbered(int gate) {
    Origin origin = spec.network.origin(gate);
    return !isPort(spec.network, gate)
        && origin.id().kind() == ObjectId.Kind.LOGIC
        && origin.name().matches("(g\\d+)?");
  }

  private static boolean isPort(GateNetwork network, int gate) {
    return network.kind(gate) == Kind.INPUT || network.kind(gate) == Kind.OUTPUT;
  }

  private void pairKeptNets() {
    NameTable<Integer> nets = new NameTable<>();
    forEachNamedNet(earlier, nets::put);
    forEachNamedNet(
        spec.network,
        (name, net) -> {
          int gate = spec.network.driver(net);
          if (!spec.isFree(gate) && isNumbered(gate)) {
            nets.find(name).ifPresent(other -> pair(gate, earlier.driver(other), false));
          }
        });
  }

  /** Visits the bits of a network's ports and named signals. */
  static void forEachNamedNet(GateNetwork network, BiConsumer<String, Integer> action) {
    List<SignalName> signals = new ArrayList<>(network.annotations(SignalName.class));
    for (Port port : network.ports()) {
      signals.add(new SignalName(port.name(), port.range(), port.outgoing()));
    }
    for (SignalName signal : signals) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        if (!Net.isConstant(signal.value().get(bit))) {
          action.accept(signal.bitName(bit), signal.value().get(bit));
        }
      }
    }
  }

  /** Follows the pins of a pair back to the numbered fixed gates that drive them. */
  private void pairDrivers(int root) {
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int gate = pending.popInt();
      Map<String, Integer> earlierPins = inputs(earlier, partners[gate]);
      inputs(spec.network, gate)
          .forEach(
              (name, pin) -> {
                int driver = driverBeyondRepeaters(spec.network, pin, spec::isFree);
                Integer earlierPin = earlierPins.get(name);
                if (earlierPin != null
                    && driver != NONE
                    && !spec.isFree(driver)
                    && isNumbered(driver)
                    && (pair(driver, earlier.driver(earlier.netOf(earlierPin)), false)
                        || pair(
                            driver,
                            driverBeyondRepeaters(earlier, earlierPin, this::isFree),
                            false))) {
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
        inputs(spec.network, gate),
        inputs(earlier, other),
        (pin, was, flip) -> feeds.put(pin, new Signal(earlier.netOf(was), flip != inverted)));
    match(
        outputs(spec.network, gate),
        outputs(earlier, other),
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
          Integer other = was.get(inverted ? NameTable.complementOf(name) : name);
          if (other != null) {
            match.found(index, other, inverted);
          }
        });
  }

  /** A gate's pins by their names. */
  static Map<String, Integer> inputs(GateNetwork network, int gate) {
    return byName(
        network.isCell(gate)
            ? network.cell(gate).inputNames()
            : bitNames(network, gate, pin -> pin.input().width(), network.inputCount(gate)),
        input -> network.pin(gate, input));
  }

  /** A gate's output nets by the names of their pins. */
  static Map<String, Integer> outputs(GateNetwork network, int gate) {
    return byName(
        network.isCell(gate)
            ? network.cell(gate).outputs().stream().map(pin -> pin.name()).toList()
            : bitNames(network, gate, Instance.Pin::outputWidth, network.outputCount(gate)),
        output -> network.output(gate, output));
  }

  private static List<String> bitNames(
      GateNetwork network, int gate, ToIntFunction<Instance.Pin> width, int count) {
    if (network.kind(gate) == Kind.OPAQUE && network.irCell(gate) instanceof Instance instance) {
      return instance.pins().stream()
          .flatMap(
              pin ->
                  IntStream.range(0, width.applyAsInt(pin))
                      .mapToObj(bit -> pin.name() + "[" + bit + "]"))
          .toList();
    }
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  private static Map<String, Integer> byName(List<String> names, IntUnaryOperator value) {
    Map<String, Integer> byName = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      byName.put(names.get(index), value.applyAsInt(index));
    }
    return byName;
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
