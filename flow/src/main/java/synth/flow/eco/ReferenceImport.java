package synth.flow.eco;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.flow.eco.Implementation.Endpoint;
import synth.gateopt.scan.ScanFlipFlop;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.annotation.RegisterFate;
import synth.liberty.CellLogic.Controls;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.techmap.gates.GateLibrary;
import synth.techmap.netlist.Buffers;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/** Puts the earlier module's gates in the place of a specification's free logic. */
final class ReferenceImport {
  private static final int NONE = GateNetwork.NONE;

  private final GatePairing pairing;
  private final Specification spec;
  private final GateNetwork earlier;
  private final GateLibrary library;
  private final boolean portsMayFloat;
  private final GateNetwork network;
  private final Implementation result;

  /** The net that each earlier net has become. */
  private final int[] nets;

  /** The net of a fixed gate, or of an inverter after it, that has each literal. */
  private final Map<Integer, Integer> sourceNets = new HashMap<>();

  private final BitSet keptRegisters = new BitSet();

  private ReferenceImport(GatePairing pairing, GateLibrary library, boolean portsMayFloat) {
    this.pairing = pairing;
    this.library = library;
    this.portsMayFloat = portsMayFloat;
    spec = pairing.spec;
    earlier = pairing.earlier;
    network = spec.network.copy();
    result = new Implementation(network, spec.cells, spec.aig);
    nets = new int[earlier.netCount()];
    Arrays.fill(nets, Net.X, nets.length, NONE);
    nets[Net.ONE] = Net.ONE;
    sourceNets.put(Aig.FALSE, Net.ZERO);
    sourceNets.put(Aig.TRUE, Net.ONE);
  }

  /** {@code portsMayFloat} says that ports and the pins of instances could carry a Z. */
  static Implementation run(GatePairing pairing, GateLibrary library, boolean portsMayFloat) {
    return new ReferenceImport(pairing, library, portsMayFloat).run();
  }

  private Implementation run() {
    IntStream.range(0, network.gateCount()).filter(spec::isFree).forEach(network::remove);
    spec.fixedGates().forEach(this::keepCell);
    placeSources();
    for (int gate : earlier.topologicalOrder()) {
      if (pairing.isFree(gate)) {
        int[] inputs = Arrays.stream(earlier.inputs(gate)).map(this::netFor).toArray();
        int copy =
            network.add(
                earlier.cell(gate), Origin.NONE.withName(earlier.origin(gate).name()), inputs);
        for (int output = 0; output < earlier.outputCount(gate); output++) {
          nets[earlier.output(gate, output)] = network.output(copy, output);
        }
      }
    }
    spec.fixedGates().forEach(this::connect);
    result.buildAll();
    wireDirectly();
    result.buildAll();
    return result;
  }

  /** Gives a fixed gate its partner's cell, if that can do its work. */
  private void keepCell(int gate) {
    int partner = pairing.partner(gate);
    Origin origin = network.origin(gate);
    if (pairing.isNumbered(gate)) {
      network.setOrigin(
          gate, origin.renamed(partner == NONE ? "" : earlier.origin(partner).name()));
    }
    if (partner != NONE && spec.isRegister(gate) && canKeepRegister(gate, partner)) {
      keptRegisters.set(gate);
      network.setCell(gate, earlier.cell(partner), new int[earlier.inputCount(partner)]);
      if (isInverted(gate)) {
        noteInversion(gate);
      }
      List<PinLiteral> outputs = storage(earlier, partner).outputs();
      result.fix(gate, output -> outputs.get(output).adapt(stateOf(partner)));
    } else {
      if (partner != NONE
          && network.isCell(gate)
          && origin.mayResize()
          && spec.cells.areAlike(network.cell(gate), earlier.cell(partner))) {
        network.setCell(gate, earlier.cell(partner), network.inputs(gate));
      }
      result.fix(gate, output -> spec.ofNet(network.output(gate, output)));
    }
    for (int net : NetworkNames.outputs(network, gate).values()) {
      sourceNets.putIfAbsent(result.ofNet(net), net);
    }
    // The names of a register's nets are found again later.
    if (keptRegisters.get(gate) && !hasSameOutputs(gate)) {
      network.moveAnnotations(
          net -> !Net.isConstant(net) && network.driver(net) == gate ? Net.X : net);
    }
  }

  private boolean hasSameOutputs(int gate) {
    return NetworkNames.outputs(network, gate).values().stream()
        .allMatch(net -> result.ofNet(net) == spec.ofNet(net));
  }

  private boolean canKeepRegister(int gate, int partner) {
    StorageCell now = storage(spec.network, gate);
    StorageCell was = storage(earlier, partner);
    Origin origin = network.origin(gate);
    boolean inverted = isInverted(gate);
    boolean isScan = now.cell().has(LibraryCell.Mark.SCAN);
    if ((inverted && !origin.mayInvert())
        || (isScan
            && (ScanFlipFlop.of(now.cell()).isEmpty()
                || CellFunctions.scanPins(was.cell()).isEmpty()))) {
      return false;
    } else if (!origin.mayRestructure() || (now.clear() != null && now.preset() != null)) {
      return !inverted && spec.cells.areAlike(now.cell(), was.cell());
    }
    return now.storage().kind() == was.storage().kind()
        && now.outputs().size() == was.outputs().size()
        && PinLiteral.alike(now.trigger(), was.trigger())
        && (was.clear() == null) == ((inverted ? now.preset() : now.clear()) == null)
        && (was.preset() == null) == ((inverted ? now.clear() : now.preset()) == null)
        && (isScan
            || was.data() != null
            || PatchBuilder.plainCell(was, library.cells()).isPresent());
  }

  private void noteInversion(int gate) {
    RegisterFate inversion = RegisterFate.inverted(network.origin(gate).id());
    if (network.annotations(RegisterFate.class).contains(inversion)) {
      network.removeAnnotations(inversion::equals);
    } else {
      network.annotate(inversion);
    }
  }

  private boolean isInverted(int gate) {
    return stateOf(pairing.partner(gate)) != spec.state(gate);
  }

  private int stateOf(int earlierRegister) {
    return Objects.requireNonNull(pairing.states().get(earlierRegister));
  }

  private StorageCell storage(GateNetwork owner, int gate) {
    return spec.cells.storage(owner, gate).orElseThrow();
  }

  private void placeSources() {
    new TreeMap<>(pairing.sources()).forEach((net, literal) -> nets[net] = sourceNet(literal));
    pairing
        .states()
        .forEach(
            (gate, state) -> {
              for (PinLiteral output : storage(earlier, gate).outputs()) {
                nets[earlier.output(gate, output.index())] = sourceNet(output.adapt(state));
              }
            });
  }

  private int sourceNet(int literal) {
    Integer net = sourceNets.get(literal);
    if (net == null) {
      net = invert(Objects.requireNonNull(sourceNets.get(Aig.not(literal))));
      sourceNets.put(literal, net);
    }
    return net;
  }

  private int invert(int net) {
    return Buffers.invert(network, library, net, Origin.NONE);
  }

  /** A net that is read before it is placed has lost its driver, or closes a loop. */
  private int netFor(int earlierNet) {
    if (nets[earlierNet] == NONE) {
      nets[earlierNet] = result.addOrphan(library.inverter().pinout().cell());
    }
    return nets[earlierNet];
  }

  private void connect(int gate) {
    if (keptRegisters.get(gate)) {
      connectRegister(gate, pairing.partner(gate));
      return;
    }
    for (int pin : NetworkNames.inputs(network, gate).values()) {
      if (!isUnbuffered(pin)) {
        network.connect(
            pin,
            pairing
                .feed(pin)
                .map(feed -> feed.inverted() ? invert(netFor(feed.net())) : netFor(feed.net()))
                .orElse(Net.ZERO));
        addEndpoint(pin, spec.ofPin(pin));
      }
    }
    int partner = pairing.partner(gate);
    if (partner != NONE && spec.isRegister(gate)) {
      connectData(gate, partner);
    }
  }

  /** A register that gets another cell can still take its data from the earlier logic. */
  private void connectData(int gate, int partner) {
    PinLiteral now = storage(network, gate).data();
    PinLiteral was = storage(earlier, partner).data();
    if (now != null && was != null) {
      int net = netFor(earlier.input(partner, was.index()));
      boolean inverted = isInverted(gate) ^ now.inverted() ^ was.inverted();
      network.connect(network.pin(gate, now.index()), inverted ? invert(net) : net);
    }
  }

  /** Whether a pin may carry a Z, which no gate would pass on. It stays as it is specified. */
  private boolean isUnbuffered(int pin) {
    int net = spec.network.netOf(pin);
    int driver = network.driver(net);
    if (driver == NONE || spec.isFree(driver)) {
      return Net.isUnknown(net);
    }
    return network.kind(network.gateOf(pin)) == Kind.BUS
        || (network.isCell(driver) ? network.cell(driver).isThreeState() : portsMayFloat);
  }

  private void connectRegister(int gate, int partner) {
    for (int input = 0; input < earlier.inputCount(partner); input++) {
      network.connect(network.pin(gate, input), netFor(earlier.input(partner, input)));
    }
    StorageCell cell = storage(earlier, partner);
    Controls wanted = spec.controls(gate);
    boolean inverted = isInverted(gate);
    addEndpoint(gate, cell.trigger(), wanted.trigger());
    addEndpoint(gate, cell.clear(), inverted ? wanted.preset() : wanted.clear());
    addEndpoint(gate, cell.preset(), inverted ? wanted.clear() : wanted.preset());
    int data = Aig.notIf(wanted.data(), inverted);
    Optional<ScanFlipFlop> scan = ScanFlipFlop.of(spec.network.cell(gate));
    if (scan.isPresent()) {
      // Each pin keeps its job, or the cell would no longer be a scan flip-flop to a tester.
      CellFunctions.ScanPins own = CellFunctions.scanPins(cell.cell()).orElseThrow();
      ToIntFunction<PinLiteral> function =
          pin -> pin.adapt(spec.ofPin(spec.network.pin(gate, pin.index())));
      addEndpoint(gate, own.enable(), function.applyAsInt(scan.get().enable()));
      addEndpoint(
          gate, own.scanIn(), Aig.notIf(function.applyAsInt(scan.get().scanIn()), inverted));
      int enablePin = spec.network.pin(gate, scan.get().enable().index());
      IntUnaryOperator idle =
          pin -> pin == enablePin ? scan.get().enable().adapt(Aig.FALSE) : spec.ofPin(pin);
      int loaded = spec.cells.controls(spec.network, gate, idle, spec.state(gate), spec.aig).data();
      addEndpoint(gate, own.data(), Aig.notIf(loaded, inverted));
    } else if (cell.data() != null) {
      addEndpoint(gate, cell.data(), data);
    } else {
      result.addEndpoint(
          new Endpoint(gate, NONE),
          IntStream.range(0, network.inputCount(gate))
              .map(input -> network.pin(gate, input))
              .filter(pin -> result.endpointAt(pin) == NONE),
          data);
    }
  }

  private void addEndpoint(int gate, @Nullable PinLiteral pin, int function) {
    if (pin != null) {
      addEndpoint(network.pin(gate, pin.index()), pin.adapt(function));
    }
  }

  private void addEndpoint(int pin, int literal) {
    result.addEndpoint(new Endpoint(network.gateOf(pin), pin), IntStream.of(pin), literal);
  }

  /**
   * A pin that is specified to follow a fixed gate gets no logic but buffers and inverters. Those
   * of clocks and resets are such pins, so no patch can make them glitch.
   */
  private void wireDirectly() {
    result.netsByLiteral(gate -> true).forEach(sourceNets::putIfAbsent);
    for (int endpoint = 0; endpoint < result.endpoints.size(); endpoint++) {
      int pin = result.endpoints.get(endpoint).pin();
      int wanted = result.specified(endpoint);
      if (pin != NONE && !spec.aig.isAnd(Aig.node(wanted)) && result.ofPin(pin) != wanted) {
        network.connect(pin, sourceNet(wanted));
      }
    }
  }
}
