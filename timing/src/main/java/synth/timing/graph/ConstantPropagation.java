package synth.timing.graph;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import synth.ir.Net;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;

/** The nets that ties and case analysis hold constant. */
public final class ConstantPropagation {
  private static final int MAX_VARIABLES = 12;

  private final TimingGraph graph;
  private final GateNetwork network;
  private final Map<Integer, Boolean> forced = new TreeMap<>();

  /** For the points that change one way only, the edge that they lack. */
  private final Int2IntMap missingEdges = new Int2IntOpenHashMap();

  private final BitSet known = new BitSet();
  private final BitSet high = new BitSet();

  public ConstantPropagation(TimingGraph graph, Constraints constraints, TargetResolver names) {
    this.graph = graph;
    network = graph.network();
    for (Constraint.CaseAnalysis given : constraints.all(Constraint.CaseAnalysis.class)) {
      for (int point : names.points(given.targets())) {
        forced.remove(point);
        missingEdges.remove(point);
        switch (given.value()) {
          case ZERO, LOGIC_ZERO -> forced.put(point, false);
          case ONE, LOGIC_ONE -> forced.put(point, true);
          case RISING -> missingEdges.put(point, FALL);
          case FALLING -> missingEdges.put(point, RISE);
          case LOGIC_DC -> {}
        }
      }
    }
  }

  public void propagate() {
    known.clear();
    set(Net.ZERO, false);
    set(Net.ONE, true);
    forced.forEach(
        (point, value) -> {
          if (!isPin(point)) {
            set(point, value);
          }
        });
    for (int gate : graph.order()) {
      if (network.kind(gate) == Kind.BUS) {
        if (network.inputCount(gate) == 1 && isConstant(network.input(gate, 0))) {
          setUnlessForced(network.output(gate, 0), high.get(network.input(gate, 0)));
        }
      } else if (network.isLogic(gate)
          && (network.inputCount(gate) == 0 || hasConstantInput(gate))) {
        for (int output = 0; output < network.outputCount(gate); output++) {
          BooleanExpression function = network.cell(gate).function(output);
          boolean canBeHigh = isPossible(gate, function);
          if (canBeHigh != isPossible(gate, function.not())) {
            setUnlessForced(network.output(gate, output), canBeHigh);
          }
        }
      }
    }
  }

  private void setUnlessForced(int net, boolean value) {
    if (!known.get(net)) {
      set(net, value);
    }
  }

  private void set(int net, boolean value) {
    known.set(net);
    high.set(net, value);
  }

  public boolean isConstant(int point) {
    return known.get(netAt(network, point)) || (!forced.isEmpty() && forced.containsKey(point));
  }

  public Optional<Boolean> valueAt(int net) {
    return known.get(net) ? Optional.of(high.get(net)) : Optional.empty();
  }

  /** Whether case analysis has ruled out an edge at a point that is not constant. */
  public boolean lacks(int point, int edge) {
    return !missingEdges.isEmpty() && missingEdges.getOrDefault(point, -1) == edge;
  }

  boolean hasConstantInput(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (isConstant(ofPin(network.pin(gate, input)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a condition on a gate's pins can hold, given those that are constant. */
  boolean isPossible(int gate, BooleanExpression condition) {
    List<String> inputs = network.cell(gate).inputNames();
    BooleanExpression restricted =
        condition.substitute(
            name -> {
              int point = ofPin(network.pin(gate, inputs.indexOf(name)));
              return inputs.contains(name) && isConstant(point)
                  ? new Constant(forced.getOrDefault(point, high.get(netAt(network, point))))
                  : new BooleanExpression.Variable(name);
            });
    List<String> variables = List.copyOf(restricted.variables());
    return variables.size() > MAX_VARIABLES
        || Arrays.stream(restricted.truthTable(variables)).anyMatch(word -> word != 0);
  }

  /** Whether a change of an input can make a function of a gate's pins follow it, or oppose it. */
  boolean canFollow(int gate, BooleanExpression function, Pin input, boolean sameDirection) {
    BooleanExpression whenLow = cofactor(function, input, false);
    BooleanExpression whenHigh = cofactor(function, input, true);
    return isPossible(
        gate, sameDirection ? whenHigh.and(whenLow.not()) : whenLow.and(whenHigh.not()));
  }

  public static BooleanExpression cofactor(BooleanExpression function, Pin input, boolean value) {
    return function.substitute(
        name ->
            name.equals(input.name()) ? new Constant(value) : new BooleanExpression.Variable(name));
  }
}
