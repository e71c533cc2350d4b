package synth.gateopt.tune.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import synth.ir.Port;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.TimingPoint;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.graph.DesignEnvironment;

/**
 * What optimisation may change. The clock network and the cells that the source keeps are not
 * touched, and gates that the constraints name are only sized.
 */
public final class DontTouch {
  private final GateNetwork network;
  private final BitSet dontTouchGates = new BitSet();
  private final BitSet sizeOnlyGates = new BitSet();
  private final BitSet clockNets = new BitSet();
  private final BitSet fixedPins = new BitSet();
  private final BitSet dataPinsOnClocks = new BitSet();
  private final DesignEnvironment environment;
  private final BitSet inoutNets = new BitSet();

  public DontTouch(Timer timer, Library library) {
    network = timer.graph().network();
    for (Port port : network.ports()) {
      if (port.direction() == Port.Direction.INOUT) {
        Arrays.stream(port.incoming().toArray()).forEach(inoutNets::set);
      }
    }
    environment = timer.environment();
    freezeClockNetwork(timer);
    clockNets.stream()
        .filter(net -> !timer.isIdeal(net))
        .flatMap(net -> Arrays.stream(network.readers(net)))
        .filter(pin -> !fixedPins.get(pin) && network.isCell(network.gateOf(pin)))
        .filter(pin -> network.cell(network.gateOf(pin)).isSequential())
        .forEach(dataPinsOnClocks::set);
    timer
        .markedNets(Mark.Kind.DONT_TOUCH)
        .forEach(net -> Arrays.stream(network.readers(net)).forEach(this::fixInPlace));
    freezeNetworks(timer.markedNets(Mark.Kind.DONT_TOUCH_NETWORK));
    freezeIdealNetworks(timer);
    timer.namedNets().forEach(this::makeDriverSizeOnly);
    timer.namedPins().forEach(pin -> sizeOnlyGates.set(network.gateOf(pin)));
    for (int pin : network.pins().toArray()) {
      int gate = network.gateOf(pin);

      int net = network.netOf(pin);
      if (timer.graph().isCut(pin)) {
        dontTouchGates.set(gate);
      }
      boolean mustStay =
          network.kind(gate) == Kind.BUS
              || (mayFloat(net) && !network.isLogic(gate))
              || leadsOutside(pin);
      if (mustStay || timer.graph().isCut(pin)) {
        fixedPins.set(pin);
        makeDriverSizeOnly(net);
      }
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      boolean named = !network.origin(gate).name().isEmpty();
      boolean unchoosable = named && network.isCell(gate) && !library.isAllowed(network.cell(gate));
      dontTouchGates.set(
          gate, dontTouchGates.get(gate) || unchoosable || !network.origin(gate).mayResize());
      sizeOnlyGates.set(
          gate,
          sizeOnlyGates.get(gate)
              || named
              || !network.origin(gate).mayRestructure()
              || drivesKeptNet(gate));
    }
  }

  /**
   * Leaves alone all logic that leads to a clock pin, and all nets between the source and there.
   */
  private void freezeClockNetwork(Timer timer) {
    IntArrayList pending = new IntArrayList();
    for (int pin : network.pins().toArray()) {
      if (timer.graph().isClockPin(pin)) {
        pending.add(pin);
        clockNets.set(network.netOf(pin));
      }
    }
    while (!pending.isEmpty()) {
      int pin = pending.popInt();
      int net = network.netOf(pin);
      int driver = network.driver(net);
      fixedPins.set(pin);
      if (timer.carriesClock(net)
          || (driver != GateNetwork.NONE && network.kind(driver) == Kind.INPUT)) {
        clockNets.set(net);
      }
      if (driver != GateNetwork.NONE && network.isLogic(driver) && !dontTouchGates.get(driver)) {
        dontTouchGates.set(driver);
        for (int input = 0; input < network.inputCount(driver); input++) {
          pending.add(network.pin(driver, input));
        }
      }
    }
  }

  /** Later tools build these, as they do the clocks' trees. */
  private void freezeIdealNetworks(Timer timer) {
    for (int net = 0; net < network.netCount(); net++) {
      if (timer.isIdeal(net)) {
        clockNets.set(net);
      }
    }
  }

  /** Leaves some nets without buffers, and those that buffers and inverters make of them. */
  private void freezeNetworks(IntList roots) {
    IntArrayList pending = new IntArrayList(roots);
    BitSet reached = new BitSet();
    while (!pending.isEmpty()) {
      for (int pin : network.readers(pending.popInt())) {
        int gate = network.gateOf(pin);
        fixInPlace(pin);
        if (network.isLogic(gate) && network.inputCount(gate) == 1 && !reached.get(gate)) {
          reached.set(gate);
          pending.add(network.output(gate, 0));
        }
      }
    }
  }

  /** Keeps a pin on its net, which a gate put in its own gate's place would not do. */
  private void fixInPlace(int pin) {
    fixedPins.set(pin);
    sizeOnlyGates.set(network.gateOf(pin));
  }

  private void makeDriverSizeOnly(int net) {
    if (network.driver(net) != GateNetwork.NONE) {
      sizeOnlyGates.set(network.driver(net));
    }
  }

  private boolean drivesKeptNet(int gate) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      if (network.isKept(network.output(gate, output))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a pin is one end of the wire between a port and a pad's outside pin. A black box or a
   * kept module on a port may be a pad, or hold one.
   */
  private boolean leadsOutside(int pin) {
    int gate = network.gateOf(pin);
    int net = network.netOf(pin);
    int driver = network.driver(net);
    if (driver == GateNetwork.NONE || environment.isDescribed(TimingPoint.ofPin(pin))) {
      return false;
    } else if (network.kind(gate) == Kind.OUTPUT) {
      return network.isCell(driver)
          && network
              .cell(driver)
              .isOutsidePin(network.cell(driver).outputs().get(network.outputOf(net)));
    }
    return network.kind(driver) == Kind.INPUT
        && (!network.isCell(gate)
            || network
                .cell(gate)
                .isOutsidePin(network.cell(gate).inputs().get(network.inputOf(pin))));
  }

  /** Whether a net can be high-impedance, which no buffer would pass on. */
  private boolean mayFloat(int net) {
    int driver = network.driver(net);
    if (environment.isDescribed(net)) {
      return false;
    } else if (driver == GateNetwork.NONE || !network.isCell(driver)) {
      return driver == GateNetwork.NONE || network.kind(driver) != Kind.INPUT || inoutNets.get(net);
    }
    return !network.isLogic(driver)
        && (network.cell(driver).isThreeState() || network.cell(driver).isBlackBox());
  }

  /** Whether a gate may get another size. */
  public boolean canResize(int gate) {
    return network.isCell(gate)
        && !dontTouchGates.get(gate)
        && network.outputCount(gate) > 0
        && network.inputCount(gate) > 0
        && !clockNets.get(network.output(gate, 0));
  }

  /** Whether a gate may be removed, copied or wired in another way. */
  public boolean canReplace(int gate) {
    return gate != GateNetwork.NONE
        && canResize(gate)
        && !sizeOnlyGates.get(gate)
        && network.cell(gate).hasTruthTable();
  }

  /** Whether readers of a net may be put behind buffers. */
  public boolean canBuffer(int net) {
    int driver = network.driver(net);
    return driver != GateNetwork.NONE
        && !clockNets.get(net)
        && !(network.isLogic(driver) && network.inputCount(driver) == 0);
  }

  /**
   * Whether a delay may be put before a pin. A register that drives a clock may be read as data
   * too, as by the next one on a scan chain, and that branch is no part of the clock tree.
   */
  public boolean canDelay(int pin) {
    return canBuffer(network.netOf(pin)) || dataPinsOnClocks.get(pin);
  }

  /** Whether a pin may read another net of the same value. */
  public boolean canMove(int pin) {
    return !fixedPins.get(pin);
  }
}
