package synth.passes.infer.drive;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Instance;
import synth.ir.Structure.TriState;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.LeafDrivers;
import synth.passes.infer.analysis.LeafDrivers.Floating;

/**
 * Finds the kept instances whose boundary would change the value of a net. A pin carries 0, 1 or Z.
 * It carries no strength, and logic on one side cannot tell when the other side lets go.
 */
public final class SharedNets {
  /** What the readers of a net must know of it. */
  private enum Need {
    /** It is wired to a port or a plain bus, so it may simply float. */
    NOTHING,
    /** A multiplexer passes it on to there, and must let go when it does. */
    ENABLE,
    /** A weak driver or a net type waits for it to let go, even if a black box drives it. */
    EXACT_ENABLE;

    boolean isDeniedBy(Floating floating) {
      return this == EXACT_ENABLE
          ? floating != Floating.NEVER
          : this == ENABLE && floating == Floating.SOMETIMES;
    }
  }

  private final Netlist netlist;
  private final Map<String, SharedNets> children;
  private final LeafDrivers leaves;
  private final Strengths strengths;
  private final Int2ObjectMap<Floating> floating = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Need> forBuses = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Need> forPorts = new Int2ObjectOpenHashMap<>();
  private final Map<Integer, String> inTheWay = new TreeMap<>();

  /** Analyses a module, given the analyses of the kept modules below it by their names. */
  public SharedNets(Netlist netlist, Map<String, SharedNets> children, LeafDrivers leaves) {
    this.netlist = netlist;
    this.children = children;
    this.leaves = leaves;
    strengths = new Strengths(netlist);
    for (int id = 0; id < netlist.cellCount(); id++) {
      SharedNets child = childAt(id);
      if (child != null) {
        checkOutputs(id, child);
        requireOfInputs(id, child, child.forBuses, forBuses);
      } else if (netlist.cell(id) instanceof Bus bus
          && (bus.drivers().width() > 1 || strengths.isSpecial(netlist.firstNet(id)))) {
        require(netlist.firstNet(id), Need.NOTHING, forBuses);
      }
    }
    for (Port port : netlist.ports()) {
      for (int net : port.outgoing().toArray()) {
        require(net, Need.NOTHING, forPorts);
      }
    }
  }

  /** The cells of the instances that must be flattened, each with the name of a pin at fault. */
  public Map<Integer, String> instancesInTheWay() {
    return inTheWay;
  }

  /** Whether a bit of an output or inout of an instance of this module is ever driven. */
  boolean drives(Instance instance, int bit) {
    return LeafDrivers.drivenBy(netlist, instance, bit) != Net.Z;
  }

  private @Nullable SharedNets childAt(int id) {
    return netlist.cell(id) instanceof Instance instance ? children.get(instance.module()) : null;
  }

  private void checkOutputs(int id, SharedNets child) {
    for (Port port : child.netlist.ports()) {
      if (port.outgoing().any(child.strengths::isSpecial)) {
        inTheWay.putIfAbsent(id, port.name());
      }
    }
  }

  private void require(int first, Need firstNeed, Int2ObjectMap<Need> needs) {
    record Request(int net, Need need) {}
    List<Request> pending = new ArrayList<>(List.of(new Request(first, firstNeed)));
    while (!pending.isEmpty()) {
      Request request = pending.remove(pending.size() - 1);
      int net = request.net;
      if (Net.isConstant(net)
          || (needs.containsKey(net) && needs.get(net).compareTo(request.need) >= 0)) {
        continue;
      }
      needs.put(net, request.need);
      if (netlist.driver(net) instanceof Bus bus) {
        Need need = strengths.isSpecial(net) ? Need.EXACT_ENABLE : request.need;
        IntList.of(bus.drivers().toArray())
            .forEach((int driver) -> pending.add(new Request(driver, need)));
      } else if (netlist.driver(net) instanceof Instance) {
        requireOfInstance(net, request.need, needs);
      }
      for (Value data : Multiplexers.dataInputs(netlist.driver(net))) {
        pending.add(new Request(data.get(netlist.bitOf(net)), atLeastEnable(request.need)));
      }
    }
  }

  private static Need atLeastEnable(Need need) {
    return need == Need.NOTHING ? Need.ENABLE : need;
  }

  private void requireOfInstance(int net, Need need, Int2ObjectMap<Need> needs) {
    int id = netlist.driverId(net);
    SharedNets child = childAt(id);
    if (child == null) {
      return;
    }
    Instance instance = (Instance) netlist.cell(id);
    int inside = LeafDrivers.drivenBy(child.netlist, instance, netlist.bitOf(net));
    if (need.isDeniedBy(floating(net)) && (inside != Net.Z || need == Need.EXACT_ENABLE)) {
      child.netlist.ports().stream()
          .filter(port -> port.outgoing().any(bit -> bit == inside))
          .forEach(port -> inTheWay.putIfAbsent(id, port.name()));
    }
    // A complemented cell number notes that the instance's inputs have been followed.
    if (needs.putIfAbsent(~id, Need.NOTHING) == null) {
      requireOfInputs(id, child, child.forPorts, needs);
    }
  }

  private void requireOfInputs(
      int id, SharedNets child, Int2ObjectMap<Need> inside, Int2ObjectMap<Need> needs) {
    if (inside.isEmpty()) {
      return;
    }
    for (Instance.Pin pin : ((Instance) netlist.cell(id)).pins()) {
      Value incoming = child.netlist.port(pin.name()).orElseThrow().incoming();
      for (int bit = 0; bit < incoming.width(); bit++) {
        if (inside.containsKey(incoming.get(bit))) {
          Need need = atLeastEnable(inside.get(incoming.get(bit)));
          int net = pin.input().get(bit);
          if (need.isDeniedBy(floating(net)) && (net != Net.Z || need == Need.EXACT_ENABLE)) {
            inTheWay.putIfAbsent(id, pin.name());
          }
          require(net, need, needs);
        }
      }
    }
  }

  private Floating floating(int net) {
    Cell driver = netlist.driver(net);
    if (driver == null) {
      return net == Net.Z ? Floating.SOMETIMES : Floating.NEVER;
    } else if (!floating.containsKey(net)) {
      // A loop that comes back to this net brings no Z of its own.
      floating.put(net, Floating.NEVER);
      floating.put(net, floating(driver, net));
    }
    return floating.get(net);
  }

  private Floating floating(Cell driver, int net) {
    int bit = netlist.bitOf(net);
    if (driver instanceof Instance instance) {
      SharedNets child = children.get(instance.module());
      return child == null
          ? leaves.floating(instance, bit)
          : child.floating(LeafDrivers.drivenBy(child.netlist, instance, bit));
    } else if (driver instanceof Bus bus) {
      return switch (bus.resolution()) {
        case PULL_UP, PULL_DOWN, CHARGE -> Floating.NEVER;
        case OPEN_DRAIN, OPEN_SOURCE -> Floating.SOMETIMES;
        default ->
            IntStream.of(bus.drivers().toArray())
                .mapToObj(this::floating)
                .min(Comparator.naturalOrder())
                .orElse(Floating.SOMETIMES);
      };
    }
    Floating result = driver instanceof TriState ? Floating.SOMETIMES : Floating.NEVER;
    for (Value data : Multiplexers.dataInputs(driver)) {
      Floating own = floating(data.get(bit));
      result = own.compareTo(result) > 0 ? own : result;
    }
    return result;
  }
}
