package synth.timing.power;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import synth.liberty.BooleanExpression;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.timing.GateNetwork;
import synth.timing.activity.NetActivity;
import synth.timing.analysis.Timer;
import synth.timing.power.CellEvents.Event;
import synth.timing.wires.PlacedWires;

/**
 * The power of each cell of a network, at the timer's slews and loads. An edge costs the mean of
 * its pin's rising and falling energy. An output's edges are shared among its tables by how often
 * each related input toggles while it can be seen.
 */
public final class PowerAnalysis {
  /** What power is spent on. */
  public enum Group {
    /** Clock gates, clock buffers, and the clock pins of registers. */
    CLOCK,
    REGISTER,
    LOGIC,
    MACRO,
    PAD
  }

  private final Timer timer;
  private final GateNetwork network;
  private final NetActivity activity;
  private final BitSet clockNets;

  /** By net, if wires are placed: the load that only timing is to see. */
  private final double[] marginLoads;

  private final Power[] byGate;
  private final Map<Group, Power> byGroup = new EnumMap<>(Group.class);
  private double inputSwitching;

  public PowerAnalysis(Timer timer, Library library, NetActivity activity) {
    this.timer = timer;
    this.activity = activity;
    network = timer.graph().network();
    PlacedWires wires = timer.environment().placedWires();
    marginLoads =
        wires == null
            ? new double[0]
            : IntStream.range(0, network.netCount()).mapToDouble(wires::marginLoad).toArray();
    clockNets = activity.clockNets();
    byGate = new Power[network.gateCount()];
    Arrays.fill(byGate, Power.NONE);
    Arrays.stream(Group.values()).forEach(group -> byGroup.put(group, Power.NONE));
    Map<LibraryCell, CellEvents> cells = new HashMap<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isCell(gate)) {
        addCell(
            gate,
            cells.computeIfAbsent(
                network.cell(gate), cell -> new CellEvents(cell, library.power().of(cell))));
      }
    }
    double voltage = cells.values().stream().mapToDouble(cell -> cell.voltage).max().orElse(0);
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.kind(gate) == GateNetwork.Kind.INPUT) {
        inputSwitching += switching(network.output(gate, 0), voltage);
      }
    }
  }

  public GateNetwork network() {
    return network;
  }

  public NetActivity activity() {
    return activity;
  }

  public Power of(int gate) {
    return byGate[gate];
  }

  public Map<Group, Power> byGroup() {
    return byGroup;
  }

  public Power total() {
    return byGroup.values().stream().reduce(Power.NONE, Power::plus);
  }

  /** What the drivers outside spend on the nets of input ports, clocks included. */
  public double inputSwitching() {
    return inputSwitching;
  }

  private void addCell(int gate, CellEvents events) {
    LibraryCell cell = network.cell(gate);
    Group group = groupOf(gate);
    double[] probabilities = probabilities(gate);
    events.byPin.forEach(
        (pin, tables) -> {
          boolean isClockPin = !pin.isOutput() && clockNets.get(netOf(gate, pin));
          add(
              gate,
              group == Group.REGISTER && isClockPin ? Group.CLOCK : group,
              new Power(internal(gate, pin, tables, probabilities), 0, 0));
        });
    double switching = 0;
    for (int output = 0; output < network.outputCount(gate); output++) {
      switching += switching(network.output(gate, output), events.voltage);
    }
    double leakage = 0;
    double covered = 0;
    for (CellEvents.Leakage state : events.leakage) {
      double probability = state.condition().probability(probabilities);
      leakage += probability * state.power();
      covered += probability;
    }
    leakage = covered > 1 ? leakage / covered : leakage + (1 - covered) * cell.leakage();
    add(gate, group, new Power(0, switching, leakage));
  }

  private void add(int gate, Group group, Power power) {
    byGate[gate] = byGate[gate].plus(power);
    byGroup.merge(group, power, Power::plus);
  }

  private Group groupOf(int gate) {
    LibraryCell cell = network.cell(gate);
    if (cell.has(LibraryCell.Mark.PAD)) {
      return Group.PAD;
    } else if (cell.isBlackBox() || cell.outputs().isEmpty()) {
      return Group.MACRO;
    } else if (cell.isSequential() && !cell.has(LibraryCell.Mark.CLOCK_GATE)) {
      return Group.REGISTER;
    }
    return clockNets.get(network.output(gate, 0)) ? Group.CLOCK : Group.LOGIC;
  }

  private int netOf(int gate, Pin pin) {
    return pin.isOutput() ? network.output(gate, pin.index()) : network.input(gate, pin.index());
  }

  /** In the order that a {@link Condition} reads them. */
  private double[] probabilities(int gate) {
    LibraryCell cell = network.cell(gate);
    int inputs = cell.inputs().size();
    int bits = cell.storage().size();
    double[] all = new double[inputs + bits + cell.outputs().size()];
    cell.inputs().forEach(pin -> all[pin.index()] = activity.probability(netOf(gate, pin)));
    for (int bit = 0; bit < bits; bit++) {
      all[inputs + bit] = probabilityOfState(gate, cell.storage().get(bit));
    }
    cell.outputs()
        .forEach(pin -> all[inputs + bits + pin.index()] = activity.probability(netOf(gate, pin)));
    return all;
  }

  /** That of an output that shows the bit. The latch of a clock gate follows its enable. */
  private double probabilityOfState(int gate, Storage bit) {
    LibraryCell cell = network.cell(gate);
    for (Pin pin : cell.outputs()) {
      if (pin.function() instanceof BooleanExpression.Variable shown) {
        double high = activity.probability(netOf(gate, pin));
        if (shown.name().equals(bit.state()) || shown.name().equals(bit.invertedState())) {
          return shown.name().equals(bit.state()) ? high : 1 - high;
        }
      }
    }
    return cell.inputs().stream()
        .filter(pin -> pin.role() == Pin.Role.GATE_ENABLE)
        .mapToDouble(pin -> activity.probability(netOf(gate, pin)))
        .findFirst()
        .orElse(0.5);
  }

  private double internal(int gate, Pin pin, List<Event> events, double[] probabilities) {
    int net = netOf(gate, pin);
    double weighted = 0;
    double weights = 0;
    double plain = 0;
    for (Event event : events) {
      Pin cause = event.cause();
      double energy = (energy(gate, pin, event, RISE) + energy(gate, pin, event, FALL)) / 2;
      double weight = event.condition().probability(probabilities);
      if (pin.isOutput()) {
        weight *= activity.toggleRate(cause == null ? net : netOf(gate, cause));
      }
      weighted += weight * energy;
      weights += weight;
      plain += energy / events.size();
    }
    // Where an input's tables leave out some states, its edge passes to an output.
    double energy =
        !pin.isOutput()
            ? weighted / Math.max(1, weights)
            : weights > 0 ? weighted / weights : plain;
    return energy * activity.toggleRate(net);
  }

  private double energy(int gate, Pin pin, Event event, int edge) {
    Pin cause = event.cause();
    int causeEdge = event.inverts() ? RISE + FALL - edge : edge;
    double slew = cause == null ? 0 : slew(gate, cause, causeEdge);
    return event.energy().at(edge == RISE, slew, pin.isOutput() ? load(netOf(gate, pin)) : 0);
  }

  private double slew(int gate, Pin input, int edge) {
    int pin = network.pin(gate, input.index());
    double slew =
        timer.graph().isClockPin(pin)
            ? timer.clockSlew(pin, edge)
            : timer.slew(network.netOf(pin), edge);
    return Double.isFinite(slew) ? slew : 0;
  }

  private double load(int net) {
    double timed = Math.max(timer.load(net, RISE), timer.load(net, FALL));
    return marginLoads.length == 0 ? timed : Math.max(0, timed - marginLoads[net]);
  }

  private double switching(int net, double voltage) {
    return activity.toggleRate(net) * load(net) * voltage * voltage / 2;
  }
}
