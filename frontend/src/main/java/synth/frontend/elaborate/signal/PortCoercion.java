package synth.frontend.elaborate.signal;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/**
 * Finds the ports that are used against their direction. A Verilog port joins two nets into one
 * wire, so such a port acts as an inout (IEEE 1800-2017, 23.3.3.1): an input that is driven inside,
 * or an output that is read inside while it floats.
 */
public final class PortCoercion {
  /** A port of an instance that is built in place, where {@code source} drives the far side. */
  public record InnerPort(
      String name,
      Port.Direction direction,
      Value inside,
      Value outside,
      Value source,
      Location location) {}

  private final Netlist netlist;
  private final Wires wires;
  private final PortStrengths strengths;
  private final Diagnostics diagnostics;
  private final List<InnerPort> innerPorts = new ArrayList<>();
  private final Map<Netlist, List<PortUse.Entry>> children = new HashMap<>();

  /** The bits of Verilog's nets, as opposed to variables and the signals of VHDL. */
  private final BitSet nets = new BitSet();

  private final BitSet listeningPins = new BitSet();
  private final BitSet readBackPins = new BitSet();
  private final BitSet cellPins = new BitSet();
  private final List<Signal> wiredNets = new ArrayList<>();
  private final BitSet drivenFromBelow = new BitSet();
  private final BitSet wholeWires = new BitSet();
  private final BitSet visited = new BitSet();
  private final BitSet floating = new BitSet();
  private @Nullable BitSet read;

  public PortCoercion(
      Netlist netlist, Wires wires, PortStrengths strengths, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.wires = wires;
    this.strengths = strengths;
    this.diagnostics = diagnostics;
  }

  public void noteSignal(Signal signal) {
    if (!strengths.valuesKeepStrength()
        && signal.resolution() != Resolution.VARIABLE
        && signal.resolution() != Resolution.MEMORY) {
      IntStream.of(signal.nets().toArray()).forEach(nets::set);
      if (signal.resolution() != Resolution.WIRE) {
        noteWholeWires(signal.nets());
      }
      if (signal.resolution() == Resolution.AND || signal.resolution() == Resolution.OR) {
        wiredNets.add(signal);
      }
    }
  }

  /** Notes nets whose readers already see all drivers of the wire, as those of an inout do. */
  public void noteWholeWires(Value whole) {
    IntStream.of(whole.toArray()).filter(this::isNet).forEach(wholeWires::set);
  }

  public boolean isNet(int net) {
    return nets.get(net);
  }

  public List<PortUse.Entry> portsOf(Netlist child) {
    return children.computeIfAbsent(child, PortUse::of);
  }

  public void noteInstance(Netlist child, Value outputs) {
    int next = 0;
    for (int index = 0; index < child.ports().size(); index++) {
      PortUse.Entry use = portsOf(child).get(index);
      for (int bit = 0; bit < child.ports().get(index).outgoing().width(); bit++) {
        int pin = outputs.get(next++);
        listeningPins.set(pin, !use.driven().get(bit));
        readBackPins.set(pin, use.readBack().get(bit));
        cellPins.set(pin, use.fromCell().get(bit));
        visited.set(pin);
        floating.set(pin, use.floating().get(bit));
      }
    }
  }

  public void noteInnerPort(InnerPort port) {
    innerPorts.add(port);
  }

  /** Joins the two sides of each inner port that needs it, the deepest instances first. */
  public void joinInnerPorts() {
    wiredNets.forEach(this::refuseReadBack);
    for (int index = innerPorts.size() - 1; index >= 0; index--) {
      InnerPort port = innerPorts.get(index);
      if (actsAsInout(port.name, port.direction, port.inside, port.source, port.location)) {
        for (int bit = 0; bit < port.inside.width(); bit++) {
          join(port, bit);
        }
      }
    }
  }

  /** On a wired net even a strong driver may not decide, which its module cannot have known. */
  private void refuseReadBack(Signal wired) {
    if (wired.nets().any(net -> isSharedWith(net, readBackPins::get))) {
      diagnostics.error(
          wired.location(),
          "bad-port",
          "an instance drives the wired net '"
              + wired.name()
              + "' through an output that it also reads; declare that port as inout");
    }
  }

  /** Whether a module below reads the net, through a cell that is one of its several drivers. */
  public boolean isSharedWithACellBelow(int net) {
    return !readBackPins.isEmpty()
        && isSharedWith(net, pin -> readBackPins.get(pin) && cellPins.get(pin));
  }

  private boolean isSharedWith(int net, IntPredicate driver) {
    return wires.driversOf(net).width() > 1 && wires.driversOf(net).any(driver);
  }

  private boolean comesFromACell(int net, IntSet seen) {
    return cellPins.get(net)
        || (seen.add(net) && wires.driversOf(net).any(driver -> comesFromACell(driver, seen)));
  }

  private boolean isReadBack(Port port, int net) {
    return port.direction() == Port.Direction.OUTPUT
        && isNet(net)
        && ((readNets().get(net) && !wholeWires.get(net))
            || wires.driversOf(net).any(readBackPins::get));
  }

  private void join(InnerPort port, int bit) {
    int inside = port.inside.get(bit);
    int outside = port.outside.get(bit);
    if (!isNet(outside)) {
      return;
    }
    if (port.direction == Port.Direction.INPUT) {
      wires.removeDriver(inside, outside);
      drivenFromBelow.set(outside);
    } else {
      wires.removeDriver(outside, port.source.get(bit));
      readNets().set(outside);
    }
    wires.connect(Value.of(outside), Value.of(inside), port.location);
  }

  /** Warns if so. An input has the drivers {@code arriving} from outside. */
  public boolean actsAsInout(
      String name, Port.Direction direction, Value inside, Value arriving, Location location) {
    if (direction == Port.Direction.INOUT || inside.any(net -> !isNet(net))) {
      return false;
    }
    boolean isInput = direction == Port.Direction.INPUT;
    boolean against =
        isInput
            ? IntStream.range(0, inside.width())
                .anyMatch(bit -> isDriven(inside.get(bit), arriving.get(bit)))
            : inside.any(net -> mayFloat(net) && readNets().get(net));
    if (against) {
      noteWholeWires(inside);
      diagnostics.warning(
          location,
          "port-direction",
          "'"
              + name
              + (isInput
                  ? "' is an input, but is driven inside its module"
                  : "' is an output, but is read inside its module while nothing there drives it")
              + "; it is built as an inout, as it is simulated");
    }
    return against;
  }

  /** What the modules above must know of a port whose signals have the nets {@code inside}. */
  public PortUse.Entry use(Port port, Value inside) {
    return new PortUse.Entry(
        port.direction(),
        bitsWhere(inside, net -> port.direction() == Port.Direction.OUTPUT || isDriven(net, Net.Z)),
        bitsWhere(
            inside,
            net ->
                (port.direction() != Port.Direction.INPUT && wholeWires.get(net))
                    ? allDriversFloat(net)
                    : mayFloat(net)),
        bitsWhere(inside, net -> isReadBack(port, net)),
        bitsWhere(inside, net -> comesFromACell(net, new IntOpenHashSet())));
  }

  private static BitSet bitsWhere(Value value, IntPredicate test) {
    BitSet bits = new BitSet();
    IntStream.range(0, value.width()).filter(bit -> test.test(value.get(bit))).forEach(bits::set);
    return bits;
  }

  /** A supply only says what an input is tied to, as in the models of cells. */
  private boolean isDriven(int net, int arriving) {
    return drivenFromBelow.get(net)
        || wires
            .driversOf(net)
            .any(
                driver ->
                    driver != arriving
                        && driver != Net.Z
                        && !listeningPins.get(driver)
                        && !(netlist.driver(driver) instanceof Bus bus
                            && bus.resolution() == Resolution.SUPPLY));
  }

  /** Whether a value may be Z. Strengths and pulls are left to {@link PortStrengths}. */
  private boolean mayFloat(int given) {
    int net = strengths.referent(netlist.resolve(given));
    Cell driver = netlist.driver(net);
    if (driver == null) {
      return net == Net.Z;
    } else if (!visited.get(net)) {
      visited.set(net);
      floating.set(net, mayFloat(net, driver));
    }
    return floating.get(net);
  }

  private boolean mayFloat(int net, Cell driver) {
    int bit = netlist.bitOf(net);
    if (wires.isDriven(net) || isNet(net)) {
      return !wholeWires.get(net) && !wires.isTied(net) && allDriversFloat(net);
    } else if (driver instanceof Behaviour.Assignment assignment) {
      return mayFloat(assignment.next().get(bit));
    }
    return Multiplexers.dataInputs(driver).stream().anyMatch(data -> mayFloat(data.get(bit)));
  }

  private boolean allDriversFloat(int net) {
    return !wires.driversOf(net).any(driver -> !mayFloat(driver));
  }

  private BitSet readNets() {
    if (read == null) {
      read = new BitSet();
      for (Cell cell : netlist.cells()) {
        IntStream.of(cell.inputs().toArray()).map(netlist::resolve).forEach(read::set);
      }
      wires.allDrivers().forEach(read::set);
    }
    return read;
  }
}
