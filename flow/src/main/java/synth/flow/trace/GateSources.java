package synth.flow.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.annotation.RegisterFate;
import synth.ir.hierarchy.Fates;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.timing.GateNetwork;

/**
 * The RTL operator, instance and line of every cell of a mapped design. Storage and the user's
 * instances carry theirs. A logic gate's is recovered by {@link Attribution}, and a buffer or
 * inverter counts for the operator that drives it. After a port it counts for the line that it
 * drives, or for the port if there are several.
 */
public final class GateSources {
  private final SignatureMatch match;
  private final SurvivingNodes cutPoints;
  private final GateNetwork network;
  private final @Nullable RtlOperator[] operators;
  private final Map<RtlOperator, RtlOperator> interned = new HashMap<>();
  private final Map<String, RtlOperator> byName = new HashMap<>();

  /** The instances that were mapped on their own, the top among them. */
  private final Set<InstancePath> mappedAlone = new HashSet<>();

  private final Map<InstancePath, Netlist> modules;

  private GateSources(SignatureMatch match, Map<InstancePath, Netlist> modules) {
    this.match = match;
    this.modules = modules;
    cutPoints = new SurvivingNodes(match);
    network = match.gates().network();
    operators = new RtlOperator[network.gateCount()];
  }

  /**
   * Traces the gates of {@code mapped} to {@code rtl}. Both are flat.
   *
   * @param modules those of the top and of the kept instances
   */
  public static GateSources of(
      Netlist rtl, Map<InstancePath, Netlist> modules, Netlist mapped, Library library) {
    GateSources sources = new GateSources(new SignatureMatch(rtl, mapped, library), modules);
    sources.trace();
    Fates fates = Fates.of(Design.of(mapped));
    if (fates.changes().stream().anyMatch(change -> change.kind() == RegisterFate.Kind.RETIMED)) {
      sources.traceAcrossRetiming(RetimedRegisters.dropFromRtl(rtl, fates), mapped, library);
    }
    return sources;
  }

  /** Traces the logic gates again, as if the registers that have moved were wires. */
  private void traceAcrossRetiming(Netlist wiredRtl, Netlist mapped, Library library) {
    Map<String, InstancePath> added = new HashMap<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (match.gates().isStoredBit(gate) && match.nodesReadBy(gate).isEmpty()) {
        added.put(network.origin(gate).name(), holderOf(holderOf(gate)));
      }
    }
    Netlist wiredGates = RetimedRegisters.dropFromGates(mapped, added, library);
    GateSources wired = new GateSources(new SignatureMatch(wiredRtl, wiredGates, library), modules);
    wired.trace();
    for (int gate : match.gates().order()) {
      String name = network.origin(gate).name();
      wired
          .of(name)
          .filter(
              operator -> !List.of(RtlOperator.UNKNOWN, RtlOperator.PORT).contains(operator.kind()))
          .ifPresent(operator -> byName.put(name, operator));
    }
  }

  /** The source of the instance with this name in the flat netlist; none for a port. */
  public Optional<RtlOperator> of(String instance) {
    return Optional.ofNullable(byName.get(instance));
  }

  /** What is left around the bits of signals with these names in the RTL. */
  public Survivors survivorsOf(Set<String> bitNames) {
    return Survivors.of(bitNames, match, cutPoints);
  }

  /** What a signal's bit leads to in the RTL, but not through the net that has its name. */
  public Optional<String> bypassOf(String bitName, int net) {
    return Bypasses.first(bitName, net, match);
  }

  private void trace() {
    int[] order = match.gates().order();
    mappedAlone.add(InstancePath.TOP);
    for (int gate : order) {
      mappedAlone.add(holderOf(gate));
    }
    int[] nodes = Attribution.run(match, cutPoints);
    for (int gate = 0; gate < operators.length; gate++) {
      if (nodes[gate] != SignatureMatch.NONE) {
        charge(gate, operatorOf(nodes[gate]));
      } else if (isInstance(gate) && !match.gates().isSynthesized(gate)) {
        operators[gate] = carried(gate);
      }
    }
    for (int gate : order) {
      if (network.inputCount(gate) == 1) {
        followDriver(gate);
      }
    }
    for (int index = order.length - 1; index >= 0; index--) {
      followReader(order[index]);
    }
    for (int gate : order) {
      followDriver(gate);
    }
    for (int gate = 0; gate < operators.length; gate++) {
      if (isInstance(gate)) {
        RtlOperator operator = operators[gate] == null ? carried(gate) : operators[gate];
        byName.put(network.origin(gate).name(), interned.computeIfAbsent(operator, same -> same));
      }
    }
  }

  private boolean isInstance(int gate) {
    return network.isCell(gate) || network.kind(gate) == GateNetwork.Kind.OPAQUE;
  }

  private RtlOperator operatorOf(int node) {
    Netlist rtl = match.rtl().netlist();
    int id = match.rtl().owner(node);
    return id == RtlLogic.NONE
        ? RtlOperator.of(RtlOperator.UNKNOWN, Origin.NONE)
        : rtl.cell(id) instanceof Structure.Register
            ? RtlOperator.of("register enable", rtl.origin(id))
            : RtlOperator.of(rtl.cell(id), rtl.origin(id));
  }

  /** What a cell's own origin says. */
  private RtlOperator carried(int gate) {
    Origin origin = network.origin(gate);
    if (origin.id().kind() == ObjectId.Kind.INSTANCE || !network.isCell(gate)) {
      return RtlOperator.of("instance", origin);
    }
    LibraryCell cell = network.cell(gate);
    if (cell.has(LibraryCell.Mark.CLOCK_GATE)) {
      return RtlOperator.of("clock gate", origin);
    } else if (cell.isSequential()) {
      boolean isLatch = cell.storage().get(0).kind() == Storage.Kind.LATCH;
      return RtlOperator.of(isLatch ? "latch" : RtlOperator.REGISTER, origin);
    }
    return RtlOperator.of(cell.isThreeState() ? "tri-state" : RtlOperator.UNKNOWN, origin);
  }

  private void followDriver(int gate) {
    for (int net : network.inputs(gate)) {
      if (network.driver(net) != GateNetwork.NONE) {
        follow(gate, network.driver(net));
      }
    }
  }

  private void followReader(int gate) {
    if (operators[gate] == null && network.inputCount(gate) == 1) {
      if (drivesSeveralLines(gate)) {
        portBefore(gate).ifPresent(port -> charge(gate, port));
      } else if (!drivesOwnLogic(gate)) {
        chargeNegation(gate);
      }
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      for (int pin : network.readers(network.output(gate, output))) {
        int reader = network.gateOf(pin);
        if (network.kind(reader) == GateNetwork.Kind.OUTPUT && network.inputCount(gate) <= 1) {
          charge(gate, RtlOperator.of(RtlOperator.PORT, network.origin(reader)));
        } else if (network.kind(reader) == GateNetwork.Kind.BUS) {
          charge(gate, RtlOperator.of("shared wire", network.origin(reader)));
        }
        follow(gate, reader);
      }
    }
  }

  /** To charge such a gate to one of them would put that line on the paths to the others. */
  private boolean drivesSeveralLines(int gate) {
    Set<List<?>> lines = new HashSet<>();
    for (int pin : network.readers(network.output(gate, 0))) {
      RtlOperator reader = operators[network.gateOf(pin)];
      lines.add(reader == null ? List.of() : List.of(reader.instance(), reader.location()));
    }
    return lines.size() > 1;
  }

  /** The port behind a chain of buffers and inverters. A kept module's line stands for its own. */
  private Optional<RtlOperator> portBefore(int gate) {
    int source = gate;
    while (match.gates().isSynthesized(source)
        && network.inputCount(source) == 1
        && network.driver(network.inputs(source)[0]) != GateNetwork.NONE) {
      source = network.driver(network.inputs(source)[0]);
    }
    InstancePath holder = holderOf(gate);
    if (match.gates().isSynthesized(source) && holderOf(source).equals(holder)) {
      return Optional.empty();
    }
    Netlist module = modules.get(holder);
    boolean isOwnPort = holder.isTop() && network.kind(source) == GateNetwork.Kind.INPUT;
    Location location =
        isOwnPort || module == null
            ? network.origin(source).location()
            : module.header().location();
    return Optional.of(new RtlOperator(RtlOperator.PORT, holder, location));
  }

  private boolean drivesOwnLogic(int gate) {
    return Arrays.stream(network.readers(network.output(gate, 0)))
        .map(network::gateOf)
        .anyMatch(
            reader ->
                match.gates().isSynthesized(reader) && holderOf(reader).equals(holderOf(gate)));
  }

  /** A negation has no node of its own, so its inverter is found by its value. */
  private void chargeNegation(int gate) {
    for (int id : match.rtl().negationsGiving(match.gates().literal(network.output(gate, 0)))) {
      Netlist rtl = match.rtl().netlist();
      chargeIfInside(gate, RtlOperator.of(rtl.cell(id), rtl.origin(id)));
    }
  }

  private void follow(int gate, int neighbour) {
    chargeIfInside(gate, operators[neighbour]);
  }

  private void chargeIfInside(int gate, @Nullable RtlOperator operator) {
    if (operator != null && holderOf(operator.instance()).equals(holderOf(gate))) {
      charge(gate, operator);
    }
  }

  /** The first operator with a line wins. A gate in a kept module counts for that module. */
  private void charge(int gate, RtlOperator operator) {
    if (operators[gate] == null && operator.location().isKnown()) {
      operators[gate] =
          holderOf(operator.instance()).equals(holderOf(gate))
              ? operator
              : new RtlOperator(operator.kind(), holderOf(gate), operator.location());
    }
  }

  private InstancePath holderOf(int gate) {
    return network.origin(gate).id().path();
  }

  /** The innermost instance around {@code path} that was mapped on its own. */
  private InstancePath holderOf(InstancePath path) {
    List<String> steps = path.instances();
    InstancePath holder = mappedAlone.size() == 1 ? InstancePath.TOP : path;
    while (!mappedAlone.contains(holder)) {
      holder = new InstancePath(steps.subList(0, holder.instances().size() - 1));
    }
    return holder;
  }
}
