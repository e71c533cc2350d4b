package synth.gateopt.anneal;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.gateopt.anneal.delay.LinearArrivals;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Boundary.Sink;
import synth.techmap.gates.Boundary.Source;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.graph.InputDrive;

/**
 * Reads the boundary of free logic off the timer, so that every constraint becomes an arrival or a
 * margin. A path is in time if its length is within the period.
 */
final class TimedBoundary {
  private final WorkingCopy logic;
  private final GateNetwork network;
  private final Timer timer;
  private final GateLibrary library;
  private final CellPinTiming pinTiming;
  private final double period;

  /** For each edge of each output that is an endpoint, the tightest check on it. */
  private final double[] slacks;

  private final double[] requiredTimes;

  TimedBoundary(
      WorkingCopy logic, Timer timer, GateLibrary library, CellPinTiming pinTiming, double period) {
    this.logic = logic;
    this.timer = timer;
    this.library = library;
    this.pinTiming = pinTiming;
    this.period = period;
    network = logic.network;
    slacks = new double[2 * logic.outputPins.size()];
    requiredTimes = new double[slacks.length];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    timer.forEachCheck(
        (pin, edge, required, slack) -> {
          int place = 2 * logic.outputOf(pin) + edge;
          if (place >= 0 && slack < slacks[place]) {
            slacks[place] = slack;
            requiredTimes[place] = required;
          }
        });
  }

  /** For a network without buffers, whose real delays say little: only the constraints count. */
  Boundary fromConstraints() {
    List<Sink> sinks = new ArrayList<>();
    for (int output = 0; output < logic.outputPins.size(); output++) {
      int pin = logic.outputPins.getInt(output);
      int gate = network.gateOf(pin);
      double[] margins = new double[2];
      for (int edge = RISE; edge <= FALL; edge++) {
        double setup =
            network.isCell(gate)
                ? pinTiming.sink(network.cell(gate), network.inputOf(pin)).margins()[edge]
                : 0;
        if (Double.isFinite(slacks[slot(output, edge)])) {
          margins[edge] = period - requiredTimes[slot(output, edge)] + setup;
        } else {
          margins[edge] =
              Double.isFinite(slackAt(output, edge)) ? 2 * library.fo4Delay() : Boundary.UNTIMED;
        }
      }
      sinks.add(new Sink(loadOf(pin), margins));
    }
    return new Boundary(sources(/* buffered= */ false), sinks);
  }

  /** For a buffered network: the margins also make up for the error of the linear delay model. */
  Boundary calibrated() {
    List<Sink> sinks = new ArrayList<>();
    logic.outputPins.forEach(pin -> sinks.add(new Sink(loadOf(pin), new double[2])));
    Boundary boundary = new Boundary(sources(/* buffered= */ true), sinks);
    LinearArrivals modelled =
        new LinearArrivals(logic.graph, boundary, library, /* buffered= */ true);
    for (int output = 0; output < sinks.size(); output++) {
      for (int edge = RISE; edge <= FALL; edge++) {
        double arrival = modelled.at(logic.graph.driver(output), edge);
        boolean timed = Double.isFinite(slackAt(output, edge)) && arrival > Boundary.UNTIMED / 2;
        sinks.get(output).margins()[edge] =
            timed ? period - slackAt(output, edge) - arrival : Boundary.UNTIMED;
      }
    }
    return boundary;
  }

  private double slackAt(int output, int edge) {
    int pin = logic.outputPins.getInt(output);
    int gate = network.gateOf(pin);
    boolean passesOn = network.isCell(gate) && !network.cell(gate).isSequential();
    if (passesOn && Double.isFinite(timer.slack(network.output(gate, 0), edge))) {
      return timer.slack(network.netOf(pin), edge);
    }
    return slacks[slot(output, edge)];
  }

  private double loadOf(int pin) {
    return (timer.environment().capacitance(pin, RISE) + timer.environment().capacitance(pin, FALL))
            / 2
        + library.wireLoadPerPin();
  }

  private List<Source> sources(boolean buffered) {
    return logic.inputNets.intStream().mapToObj(net -> source(net, buffered)).toList();
  }

  private Source source(int net, boolean buffered) {
    int driver = network.driver(net);
    Source own =
        driver != GateNetwork.NONE && network.isCell(driver)
            ? pinTiming.source(network.cell(driver), network.outputOf(net))
            : port(net);
    int used = own.complement() != null && !isTimed(net) ? net + 1 : net;
    if (!isTimed(used)) {
      return own.delayed(Boundary.UNTIMED);
    }
    int edge = Double.isFinite(timer.arrival(used, RISE)) ? RISE : FALL;
    double arrival = timer.arrival(used, edge);
    float load = timer.load(used, edge);
    if (!network.isCell(driver)) {
      return own.delayed(arrival - timer.drive(net).delay(edge, load));
    } else if (network.cell(driver).isSequential()) {
      return own.delayed(Math.max(0, arrival - clockToOutput(used, edge, load)));
    }
    return buffered ? own.delayed(arrival - own.arrivals()[edge] - own.slopes()[edge] * load) : own;
  }

  private boolean isTimed(int net) {
    return Double.isFinite(Math.min(timer.slack(net, RISE), timer.slack(net, FALL)));
  }

  private double clockToOutput(int net, int edge, float load) {
    LibraryCell cell = network.cell(network.driver(net));
    double delay = 0;
    for (TimingArc arc : cell.arcs()) {
      LookupTable table = edge == RISE ? arc.rise() : arc.fall();
      if (table != null && arc.kind().isClockEdge() && arc.to().index() == network.outputOf(net)) {
        delay = Math.max(delay, table.at(0, load));
      }
    }
    return delay;
  }

  private Source port(int net) {
    InputDrive drive = timer.drive(net);
    float load = (float) (4 * library.typicalCapacitance());
    double[] slopes = new double[2];
    for (int edge = RISE; load > 0 && edge <= FALL; edge++) {
      double slew = drive.slew(edge, load) - drive.slew(edge, 0);
      slopes[edge] = (drive.delay(edge, load) + library.fit().slewEffect(edge) * slew) / load;
    }
    return new Source(new double[2], slopes, null);
  }
}
