package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure.Barrier;
import synth.ir.Value;
import synth.ir.annotation.KeptNet;
import synth.ir.annotation.SignalName;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/**
 * Replaces the barriers of a freshly covered module by what they stand for. A barrier's net gets a
 * driver that is only ever sized.
 */
final class Barriers {
  private static final Origin KEPT = Origin.NONE.protectedBy(Protection.SIZE_ONLY);

  private final GateNetwork network;
  private final GateLibrary library;
  private final IntSet claimed = new IntOpenHashSet();

  /** The gates that read the cover itself, and not a port, a cell or another barrier. */
  private final BitSet readsLogic = new BitSet();

  /** The gates from {@code firstLogicGate} on are those of the cover. */
  Barriers(GateNetwork network, GateLibrary library, int firstLogicGate) {
    this.network = network;
    this.library = library;
    for (int gate = 0; gate < firstLogicGate; gate++) {
      if (network.kind(gate) == GateNetwork.Kind.OPAQUE && network.inputCount(gate) == 1) {
        readsLogic.set(gate, network.driver(network.input(gate, 0)) >= firstLogicGate);
      }
    }
  }

  /**
   * Builds the driver for the barrier at a gate, and returns the net that is to take the place of
   * its output.
   */
  int dissolve(int gate, Barrier barrier) {
    int source = barrier.source();
    boolean ownGate = readsLogic.get(gate) && claimed.add(source);
    return switch (barrier.reason()) {
      case BUFFER -> buffer(source);
      case ORDER -> ownGate ? protect(source) : source;
      case LOOP -> named(network.origin(gate), ownGate ? protect(source) : buffer(source));
      case KEEP -> keep(gate, source, ownGate);
    };
  }

  /**
   * A kept net adds no gate: it is the output of its logic or, if the source has that logic twice,
   * of a copy. A kept gate that only passes a value on is a buffer, and so is a constrained pin or
   * net if other paths share its driver.
   */
  private int keep(int gate, int source, boolean ownGate) {
    Origin origin = network.origin(gate);
    ObjectId.Kind kind = origin.id().kind();
    int net;
    if (origin.isConstrainedPoint()) {
      net =
          hasDriverToItself(source, ownGate) || leadsToPad(source, gate)
              ? protect(source)
              : buffer(source);
    } else if (Net.isConstant(source)
        || (kind == ObjectId.Kind.INSTANCE && !readsLogic.get(gate))) {
      net = buffer(source);
    } else {
      net = ownGate || !readsLogic.get(gate) ? protect(source) : copyOfDriver(source);
    }
    if (kind == ObjectId.Kind.INSTANCE) {
      network.setOrigin(network.driver(net), origin.protectedBy(Protection.SIZE_ONLY));
      return net;
    }
    ObjectId object =
        kind == ObjectId.Kind.PIN ? origin.id() : origin.identifiedAs(ObjectId.Kind.NET).id();
    network.annotate(new KeptNet(object, Value.of(net)));
    return named(origin, net);
  }

  /**
   * Whether a barrier is the one reader of a gate of the cover or of a register with one output.
   */
  private boolean hasDriverToItself(int source, boolean ownGate) {
    int driver = network.driver(source);
    return driver != GateNetwork.NONE
        && network.fanout(source) == 1
        && network.outputCount(driver) == 1
        && (ownGate
            || (network.origin(driver).id().kind() == ObjectId.Kind.REGISTER
                && claimed.add(source)));
  }

  /** Whether a barrier stands between a port and a pad's outside pin, where no gate may. */
  private boolean leadsToPad(int source, int barrier) {
    int driver = network.driver(source);
    if (driver == GateNetwork.NONE || network.kind(driver) != GateNetwork.Kind.INPUT) {
      return driver != GateNetwork.NONE
          && isBarrier(driver)
          && leadsToPad(network.input(driver, 0), barrier);
    }
    for (int pin : network.readers(network.output(barrier, 0))) {
      int reader = network.gateOf(pin);
      if (network.isCell(reader)
          ? network
              .cell(reader)
              .isOutsidePin(network.cell(reader).inputs().get(network.inputOf(pin)))
          : isBarrier(reader) && leadsToPad(source, reader)) {
        return true;
      }
    }
    return false;
  }

  private boolean isBarrier(int gate) {
    return network.kind(gate) == GateNetwork.Kind.OPAQUE && network.irCell(gate) instanceof Barrier;
  }

  private int named(Origin origin, int net) {
    if (!origin.name().isEmpty()) {
      network.annotate(new SignalName(origin.name(), null, Value.of(net)));
    }
    return net;
  }

  private int protect(int net) {
    int driver = network.driver(net);
    if (network.isCell(driver) || network.kind(driver) == GateNetwork.Kind.BUS) {
      network.setOrigin(driver, network.origin(driver).protectedBy(Protection.SIZE_ONLY));
    }
    return net;
  }

  private int copyOfDriver(int net) {
    int driver = network.driver(net);
    return network.output(
        network.add(network.cell(driver), KEPT, network.inputs(driver)), network.outputOf(net));
  }

  private int buffer(int net) {
    return Buffers.buffer(network, library, net, KEPT);
  }
}
