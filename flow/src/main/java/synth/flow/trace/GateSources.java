package synth.flow.trace;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.timing.GateNetwork;

/**
 * The RTL operator, instance and line of every cell of a mapped design. Storage and the user's
 * instances carry theirs. A logic gate's is recovered by {@link Attribution}, and a buffer or
 * inverter counts for the operator that drives it, or else for one that it drives.
 */
public final class GateSources {
  private final SignatureMatch match;
  private final CutPoints cutPoints;
  private final GateNetwork network;
  private final @Nullable RtlOperator[] operators;
  private final Map<RtlOperator, RtlOperator> interned = new HashMap<>();
  private final Map<String, RtlOperator> byName = new HashMap<>();

  /** The instances that were mapped on their own, the top among them. */
  private final Set<InstancePath> mappedAlone = new HashSet<>();

  private GateSources(SignatureMatch match) {
    this.match = match;
    cutPoints = new CutPoints(match);
    network = match.gates().network();
    operators = new RtlOperator[network.gateCount()];
  }

  /** Traces the gates of {@code mapped} to {@code rtl}. Both are flat. */
  public static GateSources of(Netlist rtl, Netlist mapped, Library library) {
    GateSources sources = new GateSources(new SignatureMatch(rtl, mapped, library));
    sources.trace();
    return sources;
  }

  /** The source of the instance with this name in the flat netlist; none for a port. */
  public Optional<RtlOperator> of(String instance) {
    return Optional.ofNullable(byName.get(instance));
  }

  /** What is left around the bits of signals with these names in the RTL. */
  public Survivors survivorsOf(Set<String> bitNames) {
    return Survivors.of(bitNames, match, cutPoints);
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

  private void follow(int gate, int neighbour) {
    RtlOperator operator = operators[neighbour];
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
