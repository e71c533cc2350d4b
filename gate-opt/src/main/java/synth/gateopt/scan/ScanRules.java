package synth.gateopt.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.gateopt.scan.ScanSetup.Use;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.annotation.ScanChains.Domain;
import synth.ir.annotation.ScanChains.Level;
import synth.ir.annotation.ScanChains.Omission;
import synth.ir.annotation.ScanChains.Reason;
import synth.liberty.CellLogic.Controls;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.logic.aig.Aig;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;

/**
 * Checks each register of a flat network against the rules of scan. While the chains shift, a
 * flip-flop's clock must be a port, and ports alone must be able to hold its set and reset off.
 */
public final class ScanRules {
  private final GateNetwork network;
  private final ScanSetup setup;
  private final TestCells cells;
  private final Level enable;
  private final ShiftMode mode;
  private final Map<LibraryCell, Optional<StorageCell>> descriptions = new HashMap<>();

  /** The ports that carry clocks or scan data, and so cannot be held. */
  private final Set<String> moving = new HashSet<>();

  private final Map<String, Boolean> held = new LinkedHashMap<>();
  private final Map<Integer, Domain> domains = new LinkedHashMap<>();
  private final Map<Integer, Omission> omissions = new TreeMap<>();

  public ScanRules(
      GateNetwork flat, Library library, TestCells cells, ScanSetup setup, Level enable) {
    network = flat;
    this.setup = setup;
    this.cells = cells;
    this.enable = enable;
    List<Level> given =
        Stream.concat(
                setup.ports(Use.TEST_MODE).stream(),
                setup.ports(Use.RESET).stream().map(Level::opposite))
            .toList();
    given.forEach(level -> held.put(level.port(), level.isHigh()));
    mode =
        new ShiftMode(
            flat,
            library,
            Stream.concat(Stream.of(enable), given.stream()).toList(),
            gate -> !isUntouchable(gate));
    setup.ports(Use.SCAN_IN).forEach(level -> moving.add(level.port()));
    IntStream.range(0, flat.gateCount()).filter(this::isRegister).forEach(this::checkCellAndClock);
    domains.values().forEach(domain -> moving.add(domain.clock()));
    List.copyOf(domains.keySet()).forEach(this::checkResets);
  }

  /** The flip-flops that pass, in the network's order. */
  public List<Scannable> flipFlops() {
    List<Scannable> all = new ArrayList<>();
    domains.forEach(
        (gate, domain) -> {
          int next = mode.controls(gate).data();
          int source = mode.source(next);
          boolean follows =
              setup.shape().usesShiftRegisters()
                  && source != gate
                  && domain.equals(domains.get(source));
          all.add(
              new Scannable(
                  gate,
                  describe(gate).orElseThrow(),
                  domain,
                  follows ? source : GateNetwork.NONE,
                  Aig.isComplemented(next)));
        });
    return all;
  }

  public List<Omission> omissions() {
    return List.copyOf(omissions.values());
  }

  /** What a tester must hold besides the scan enable. */
  public List<Level> held() {
    return held.entrySet().stream().map(port -> new Level(port.getKey(), port.getValue())).toList();
  }

  /**
   * The clock gates that must be open for the flip-flops to shift, each with a pin that does it.
   */
  public Map<Integer, PinLiteral> clockGates() {
    Map<Integer, PinLiteral> gates = new TreeMap<>();
    domains.keySet().stream()
        .map(gate -> network.input(gate, describe(gate).orElseThrow().trigger().index()))
        .distinct()
        .forEach(clock -> mode.addOpenings(clock, gates));
    return gates;
  }

  /** Whether a net is a constant in every mode, or is left open. */
  public boolean isTied(int net) {
    int root = beforeBuffers(net);
    return Net.isConstant(root)
        || (network.isLogic(network.driver(root)) && network.inputCount(network.driver(root)) == 0);
  }

  /** The net that reaches another through buffers and inverters alone. */
  public int beforeBuffers(int net) {
    int root = net;
    // The bound ends a ring of inverters.
    for (int steps = 0; steps < network.gateCount() && !Net.isConstant(root); steps++) {
      int gate = network.driver(root);
      if (!network.isLogic(gate) || network.inputCount(gate) != 1) {
        break;
      }
      root = network.input(gate, 0);
    }
    return root;
  }

  private boolean isRegister(int gate) {
    return network.isCell(gate) && network.cell(gate).isSequential() && !isClockGate(gate);
  }

  private boolean isClockGate(int gate) {
    return network.isCell(gate) && ShiftMode.isClockGate(network.cell(gate));
  }

  private boolean isUntouchable(int gate) {
    return network.origin(gate).protections().containsAll(Protection.DONT_TOUCH);
  }

  private Optional<StorageCell> describe(int gate) {
    return descriptions.computeIfAbsent(network.cell(gate), StorageCell::of);
  }

  private void omit(int gate, Reason reason, String explanation, Location cause) {
    domains.remove(gate);
    omissions.put(gate, new Omission(network.origin(gate).id(), reason, explanation, cause));
  }

  private void checkCellAndClock(int gate) {
    Origin origin = network.origin(gate);
    Location here = origin.location();
    if (network.cell(gate).storage().stream().allMatch(bit -> bit.kind() == Storage.Kind.LATCH)) {
      omit(gate, Reason.LATCH, "it is a latch", here);
    } else if (setup.excludes(origin.id().cellName().orElse(origin.name()))) {
      omit(gate, Reason.EXCLUDED, "set_scan_element excludes it", here);
    } else if (isUntouchable(gate)) {
      omit(gate, Reason.EXCLUDED, "it is marked dont_touch", here);
    } else {
      faultOfCell(gate)
          .ifPresentOrElse(
              fault -> omit(gate, Reason.UNSUITABLE_CELL, fault, here), () -> checkClock(gate));
    }
  }

  private Optional<String> faultOfCell(int gate) {
    LibraryCell cell = network.cell(gate);
    Optional<ScanFlipFlop> scan = cells.describe(cell);
    if (scan.isPresent()) {
      return hasFreeScanPins(gate, scan.get())
          ? Optional.empty()
          : Optional.of("the design's own logic drives its scan enable pin");
    } else if (describe(gate).isEmpty()) {
      return Optional.of("cell '" + cell + "' is no plain flip-flop of one bit");
    }
    boolean isReplaced = network.origin(gate).mayResize() && cells.scanFlipFlop(cell).isPresent();
    return isReplaced || TestCells.takesMultiplexer(cell)
        ? Optional.empty()
        : Optional.of("cell '" + cell + "' stays, and has no data pin for a multiplexer");
  }

  /** Whether a scan cell never shifts, or does so just when the chains are to. */
  private boolean hasFreeScanPins(int gate, ScanFlipFlop scan) {
    int net = network.input(gate, scan.enable().index());
    boolean shifts = scan.enable().adapt(mode.literal(net)) == Aig.TRUE;
    return isTied(net) ? !shifts : shifts && isScanEnable(net);
  }

  private boolean isScanEnable(int net) {
    int source = network.driver(beforeBuffers(net));
    return source != GateNetwork.NONE
        && network.kind(source) == GateNetwork.Kind.INPUT
        && network.origin(source).name().equals(enable.port());
  }

  private void checkClock(int gate) {
    // The proof holds the enable off, and so would not see that the register then always shifts.
    if (isScanEnable(network.input(gate, describe(gate).orElseThrow().trigger().index()))) {
      throw new InputException(
          network.origin(gate).location(),
          "unsupported",
          "port '"
              + enable.port()
              + "' cannot be the scan enable, since it clocks '"
              + network.origin(gate).name()
              + "'");
    }
    int clock = mode.controls(gate).trigger();
    if (mode.isPort(clock) && !moving.contains(portOf(clock))) {
      domains.put(gate, new Domain(portOf(clock), !Aig.isComplemented(clock)));
    } else {
      omitFor(gate, Reason.UNCONTROLLED_CLOCK, "its clock", clock);
    }
  }

  private String portOf(int literal) {
    return network.origin(mode.source(literal)).name();
  }

  private void checkResets(int gate) {
    Controls controls = mode.controls(gate);
    Map<String, Boolean> more = new LinkedHashMap<>();
    for (int control : new int[] {controls.clear(), controls.preset()}) {
      if (!justify(Aig.not(control), more, new HashSet<>())) {
        omitFor(gate, Reason.UNCONTROLLED_RESET, "its asynchronous set or reset", control);
        return;
      }
    }
    held.putAll(more);
  }

  /** Looks for levels of ports that make a literal 1. It tries each node once, and so may miss. */
  private boolean justify(int literal, Map<String, Boolean> levels, Set<Integer> failed) {
    int node = Aig.node(literal);
    boolean isHigh = !Aig.isComplemented(literal);
    if (mode.isPort(literal)) {
      String port = portOf(literal);
      return !moving.contains(port)
          && held.getOrDefault(port, isHigh) == isHigh
          && levels.computeIfAbsent(port, first -> isHigh) == isHigh;
    } else if (!mode.aig.isAnd(node) || failed.contains(literal)) {
      return literal == Aig.TRUE;
    }
    int first = mode.aig.fanin0(node);
    int second = mode.aig.fanin1(node);
    Map<String, Boolean> before = Map.copyOf(levels);
    boolean found =
        isHigh
            ? justify(first, levels, failed) && justify(second, levels, failed)
            : justify(Aig.not(first), levels, failed) || justify(Aig.not(second), levels, failed);
    if (!found) {
      levels.keySet().retainAll(before.keySet());
      failed.add(literal);
    }
    return found;
  }

  /** Names what a control comes from: the nearest thing that is no port, or else the ports. */
  private void omitFor(int gate, Reason reason, String control, int literal) {
    List<Integer> all = mode.support(literal).boxed().toList();
    // A clock gate stays shut if its own clock is at fault, and is then not the cause.
    List<Integer> beyond = all.stream().filter(each -> !isClockGate(each)).toList();
    boolean isOnePort = beyond.size() == 1 && network.kind(beyond.get(0)) == GateNetwork.Kind.INPUT;
    List<Integer> sources = isOnePort ? all : beyond;
    Optional<Integer> inner =
        sources.stream().filter(each -> network.kind(each) != GateNetwork.Kind.INPUT).findFirst();
    Location cause =
        inner
            .map(source -> network.origin(source).location())
            .filter(Location::isKnown)
            .orElse(network.origin(gate).location());
    omit(
        gate,
        reason,
        control + inner.map(this::cellText).orElseGet(() -> portsText(sources)),
        cause);
  }

  private String cellText(int source) {
    String name = network.origin(source).name();
    if (name.isEmpty() || network.kind(source) == GateNetwork.Kind.BUS) {
      return " comes from a loop or a wire that can float";
    }
    return " comes from " + (isRegister(source) ? "register '" : "instance '") + name + "'";
  }

  private String portsText(List<Integer> ports) {
    List<String> names = new ArrayList<>();
    ports.forEach(port -> names.add("'" + network.origin(port).name() + "'"));
    Collections.sort(names);
    return switch (names.size()) {
      case 0 -> " is constant while the chains shift";
      case 1 -> " comes from port " + names.get(0) + ", which is needed for something else";
      default -> " comes from logic on the ports " + String.join(", ", names);
    };
  }
}
