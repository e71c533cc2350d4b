package synth.gateopt.tune.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.analysis.Timer;

/**
 * What may be changed: not the clock network, nor what the source keeps or the constraints name.
 */
public final class DontTouch {
  private final GateNetwork network;
  private final BitSet frozenGates = new BitSet();
  private final BitSet anchoredGates = new BitSet();
  private final BitSet clockNets = new BitSet();
  private final BitSet fixedPins = new BitSet();

  public DontTouch(Timer timer) {
    network = timer.graph().network();
    freezeClockNetwork(timer);
    timer.namedNets().forEach(this::anchorDriver);
    timer.namedPins().forEach(pin -> anchoredGates.set(network.gateOf(pin)));
    for (int pin = 0; pin < network.pinCount(); pin++) {
      int gate = network.gateOf(pin);
      if (network.kind(gate) == Kind.REMOVED) {
        continue;
      }
      int net = network.netOf(pin);
      if (timer.graph().isCut(pin)) {
        frozenGates.set(gate);
      }
      boolean mustStay =
          network.kind(gate) == Kind.BUS || (mayFloat(net) && !network.isLogic(gate));
      if (mustStay || timer.graph().isCut(pin)) {
        fixedPins.set(pin);
        anchorDriver(net);
      }
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      boolean named = !network.origin(gate).name().isEmpty();
      frozenGates.set(gate, frozenGates.get(gate) || !network.origin(gate).mayResize());
      anchoredGates.set(
          gate,
          anchoredGates.get(gate)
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
    for (int pin = 0; pin < network.pinCount(); pin++) {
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
      if (driver != GateNetwork.NONE && network.isLogic(driver) && !frozenGates.get(driver)) {
        frozenGates.set(driver);
        for (int input = 0; input < network.inputCount(driver); input++) {
          pending.add(network.pin(driver, input));
        }
      }
    }
  }

  private void anchorDriver(int net) {
    if (network.driver(net) != GateNetwork.NONE) {
      anchoredGates.set(network.driver(net));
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

  /** Whether a net can be high-impedance, which no buffer would pass on. */
  private boolean mayFloat(int net) {
    int driver = network.driver(net);
    if (driver == GateNetwork.NONE || !network.isCell(driver)) {
      return driver == GateNetwork.NONE || network.kind(driver) != Kind.INPUT;
    }
    return !network.isLogic(driver)
        && (network.cell(driver).isThreeState() || network.cell(driver).isBlackBox());
  }

  /** Whether a gate may get another size. */
  public boolean canResize(int gate) {
    return network.isCell(gate)
        && !frozenGates.get(gate)
        && network.outputCount(gate) > 0
        && network.inputCount(gate) > 0
        && !clockNets.get(network.output(gate, 0));
  }

  /** Whether a gate may be removed, copied or wired in another way. */
  public boolean canReplace(int gate) {
    return gate != GateNetwork.NONE
        && canResize(gate)
        && !anchoredGates.get(gate)
        && network.cell(gate).hasTruthTable();
  }

  /** Whether readers of a net may be put behind buffers. */
  public boolean canBuffer(int net) {
    int driver = network.driver(net);
    return driver != GateNetwork.NONE
        && !clockNets.get(net)
        && !(network.isLogic(driver) && network.inputCount(driver) == 0);
  }

  /** Whether a pin may read another net of the same value. */
  public boolean canMove(int pin) {
    return !fixedPins.get(pin);
  }
}
