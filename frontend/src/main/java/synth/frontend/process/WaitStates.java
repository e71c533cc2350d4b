package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * The implicit state machine of a process that waits. Each wait is a state: the first path to reach
 * it ends there and a new one starts from it; later paths only end. So following a loop until no
 * path is left finds every transition.
 */
final class WaitStates {
  private final ModuleBuilder module;
  private final Circuit circuit;
  private final ControlFlow flow;
  private final Map<Object, Integer> states = new HashMap<>();
  private final IntArrayList isCurrent = new IntArrayList();
  private final List<PathWrites> arrivals = new ArrayList<>();
  private final IntArrayList destinations = new IntArrayList();
  private int clock = Net.X;

  WaitStates(ModuleBuilder module, ControlFlow flow) {
    this.module = module;
    this.circuit = module.circuit();
    this.flow = flow;
  }

  boolean isEmpty() {
    return states.isEmpty();
  }

  int clock() {
    return clock;
  }

  void arrive(Object key, int edge, Location location) {
    if (!states.isEmpty() && edge != clock) {
      throw new InputException(
          location,
          "several-clocks",
          "all waits of one process must be for the same edge of one clock");
    }
    clock = edge;
    arrivals.add(flow.setAside());
    destinations.add((int) states.computeIfAbsent(key, first -> states.size()));
    if (states.size() > isCurrent.size()) {
      isCurrent.add(circuit.wire(1).get(0));
      flow.resume(isCurrent.topInt());
    }
  }

  /**
   * Adds the state register, and returns all that one cycle writes. No state is current during
   * reset.
   */
  List<WordWrite> finish(String name, int reset, Location location) {
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(states.size() - 1);
    Signal register = module.declare(name, Shape.ofWidth(width), Resolution.VARIABLE, location);
    int last = states.size() - 1;
    for (int state = 0; state <= last; state++) {
      // The last state takes the unused codes, so that the machine runs from any power-up.
      int decoded =
          state < last
              ? circuit.equal(register.nets(), state)
              : last == 0
                  ? Net.ONE
                  : circuit.not(circuit.less(register.nets(), Value.constant(last, width), false));
      circuit.netlist().replace(isCurrent.getInt(state), circuit.and(circuit.not(reset), decoded));
    }
    for (int i = 0; i < arrivals.size() && width > 0; i++) {
      arrivals
          .get(i)
          .put(
              new WordWrite(
                  register,
                  0,
                  true,
                  Value.constant(destinations.getInt(i), width),
                  Value.filled(Net.ONE, width)));
    }
    return new PathMerge(
            circuit,
            flow.root(),
            flow.byCondition(arrivals, flow.root()),
            PathMerge.Order.EXCLUSIVE)
        .run();
  }
}
