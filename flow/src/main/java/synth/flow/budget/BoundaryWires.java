package synth.flow.budget;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import synth.flow.budget.PinBudget.Drive;
import synth.ir.Port;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.analysis.Timer;
import synth.timing.graph.InputDrive;
import synth.timing.rules.DesignRules;

/**
 * The drivers and loads of the wires that cross pins, in a flattened design in which each pin is a
 * bus with one driver. Amounts are rounded to a coarse scale.
 */
final class BoundaryWires {
  /** Loads, slews and resistances are rounded to this many steps for each doubling. */
  private static final int STEPS_PER_OCTAVE = 4;

  /** Less than this, in pF or ns, is rounding error. */
  private static final double NEGLIGIBLE = 1e-5;

  /** The change of load, in pF, over which a driver's resistance is measured. */
  private static final float PROBE_LOAD = 0.01f;

  private final Timer timer;
  private final GateNetwork network;
  private final DesignRules rules;

  /** The nets at the drivers of the wires that lead to a clock pin, or that no buffer may part. */
  private final BitSet clockWires = new BitSet();

  private final BitSet fixedWires = new BitSet();

  BoundaryWires(Timer timer) {
    this.timer = timer;
    network = timer.graph().network();
    rules = new DesignRules(timer);
    network.pins().forEach(this::noteReader);
    for (Port port : network.ports()) {
      if (port.direction() == Port.Direction.INOUT) {
        for (int net : port.incoming().toArray()) {
          fixedWires.set(net);
        }
      }
    }
  }

  private void noteReader(int pin) {
    int gate = network.gateOf(pin);
    if (timer.graph().isClockPin(pin)) {
      clockWires.set(source(network.netOf(pin)));
    } else if (network.isCell(gate)
        ? network.cell(gate).isOutsidePin(network.cell(gate).inputs().get(network.inputOf(pin)))
        : network.kind(gate) != Kind.OUTPUT && !isPin(gate)) {
      fixedWires.set(source(network.netOf(pin)));
    }
  }

  private boolean isPin(int gate) {
    return gate != GateNetwork.NONE
        && network.kind(gate) == Kind.BUS
        && network.inputCount(gate) == 1;
  }

  /** The same wire at its driver. */
  private int source(int net) {
    int source = net;
    // A ring of pins has no driver.
    for (int left = network.gateCount(); left > 0 && isPin(network.driver(source)); left--) {
      source = network.input(network.driver(source), 0);
    }
    return source;
  }

  /** Whether later tools build the wire's tree, so that its load does not count. */
  boolean isIdeal(int net) {
    return clockWires.get(source(net)) || timer.carriesClock(net) || timer.isIdeal(net);
  }

  /** The load after a pin. */
  double loadAfter(int net) {
    return isIdeal(net) ? 0 : rounded(load(net));
  }

  /** The rest of the load on its wire. */
  double loadBefore(int net) {
    return isIdeal(net) ? 0 : rounded(load(source(net)) - load(net));
  }

  private float load(int net) {
    return (timer.load(net, RISE) + timer.load(net, FALL)) / 2;
  }

  /** Whether a buffer may be put anywhere on a net's wire. */
  boolean takesBuffers(int net) {
    int driver = network.driver(source(net));
    return driver != GateNetwork.NONE
        && !isIdeal(net)
        && !fixedWires.get(source(net))
        && (network.isCell(driver)
            ? network.inputCount(driver) > 0
                && !network.cell(driver).isThreeState()
                && !network.cell(driver).isSpecial()
                && !network.cell(driver).isBlackBox()
            : network.kind(driver) == Kind.INPUT);
  }

  /** What the readers after a pin count as against a limit on fanout. */
  double fanoutAfter(int net) {
    double fanout = 0;
    for (int pin : network.readers(net)) {
      int gate = network.gateOf(pin);
      fanout += isPin(gate) ? fanoutAfter(network.output(gate, 0)) : rules.fanoutLoad(pin);
    }
    return fanout;
  }

  Drive drive(int net) {
    int source = source(net);
    int driver = network.driver(source);
    float load = load(source);
    if (driver == GateNetwork.NONE || isIdeal(net)) {
      return new Drive("", "", /* slew= */ 0, /* resistance= */ 0);
    }
    TimingArc arc = network.isCell(driver) ? arcTo(driver, network.outputOf(source)) : null;
    LookupTable delay = arc == null ? null : arc.rise();
    if (arc == null || delay == null) {
      InputDrive drive = timer.drive(source);
      return new Drive(
          "",
          "",
          rounded(slew(source)),
          rounded((drive.delay(RISE, load + PROBE_LOAD) - drive.delay(RISE, load)) / PROBE_LOAD));
    }
    LibraryCell cell = network.cell(driver);
    float slew = cell.isSequential() ? 0 : slew(network.input(driver, arc.from().index()));
    return new Drive(
        cell.name(),
        arc.to().name(),
        rounded(slew),
        rounded((delay.at(0, PROBE_LOAD) - delay.at(0, 0)) / PROBE_LOAD));
  }

  private @Nullable TimingArc arcTo(int gate, int output) {
    return network.cell(gate).arcs().stream()
        .filter(
            arc ->
                arc.to().isOutput()
                    && arc.to().index() == output
                    && !arc.from().isOutput()
                    && arc.rise() != null)
        .findFirst()
        .orElse(null);
  }

  private float slew(int net) {
    return (timer.slew(net, RISE) + timer.slew(net, FALL)) / 2;
  }

  private static double rounded(double amount) {
    if (!(amount > NEGLIGIBLE)) {
      return 0;
    }
    double steps = Math.rint(STEPS_PER_OCTAVE * StrictMath.log(amount) / StrictMath.log(2));
    return StrictMath.pow(2, steps / STEPS_PER_OCTAVE);
  }
}
