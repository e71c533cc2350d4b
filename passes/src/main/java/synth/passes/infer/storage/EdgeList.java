package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import synth.base.InputException;
import synth.base.Location;
import synth.ir.Behaviour.Trigger;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.passes.infer.analysis.Cofactors;

/**
 * The edges that run a process, sorted by what its logic does with them: the clock is the one that
 * it does not test, and the others are asynchronous controls. A net that is listed with both its
 * edges is the clock.
 */
record EdgeList(IntList clocks, IntList controls) {
  /** Sorts the edges of a process that computes {@code logic}. */
  static EdgeList of(
      Trigger trigger, Value logic, Circuit circuit, Cofactors none, Location location) {
    IntArrayList remaining = new IntArrayList(new IntLinkedOpenHashSet(trigger.edges().toArray()));
    for (int edge : remaining.toIntArray()) {
      int clock = circuit.invertedSource(edge);
      if (remaining.contains(clock)) {
        IntList clocks = IntList.of(clock, edge);
        remaining.removeAll(clocks);
        return new EdgeList(clocks, remaining);
      }
    }
    IntArrayList controls = new IntArrayList();
    Cofactors inactive = none;
    Value all = logic.append(trigger.tests());
    while (remaining.size() > 1) {
      int control = nextControl(remaining, all, inactive, location);
      controls.add(control);
      remaining.rem(control);
      inactive = inactive.with(control, false);
    }
    return new EdgeList(remaining, controls);
  }

  private static int nextControl(
      IntList edges, Value logic, Cofactors inactive, Location location) {
    int[] tested = edges.intStream().filter(edge -> depends(logic, inactive, edge)).toArray();
    if (tested.length == 0) {
      return edges
          .intStream()
          .filter(Net::isConstant)
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      location,
                      "several-clocks",
                      "this process runs on several edges but tests none as a reset; a flip-flop has one clock"));
    } else if (tested.length < edges.size()) {
      return tested[0];
    }
    // The clock is also data. A control that is active hides it, but not the reverse.
    for (int edge : tested) {
      if (edges
          .intStream()
          .noneMatch(other -> other != edge && depends(logic, inactive.with(edge, true), other))) {
        return edge;
      }
    }
    return edges
        .intStream()
        .boxed()
        .max(Comparator.comparingLong(edge -> constantBits(inactive.with(edge, true).of(logic))))
        .orElseThrow();
  }

  private static long constantBits(Value value) {
    return Arrays.stream(value.toArray()).filter(Net::isConstant).count();
  }

  private static boolean depends(Value logic, Cofactors given, int net) {
    return !given.with(net, true).of(logic).equals(given.with(net, false).of(logic));
  }
}
