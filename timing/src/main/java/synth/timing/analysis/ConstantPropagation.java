package synth.timing.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import synth.ir.Net;
import synth.liberty.Expression;
import synth.liberty.Expression.Constant;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.CaseAnalysis;
import synth.timing.constraints.Constraints;

/** The nets that ties and case analysis hold constant, and the timing arcs that this disables. */
final class ConstantPropagation {
  private static final int MAX_VARIABLES = 12;

  private final TimingGraph graph;
  private final GateNetwork network;
  private final Map<Integer, Boolean> forcedNets = new TreeMap<>();
  private final Map<Integer, Boolean> forcedPins = new TreeMap<>();
  private final BitSet known = new BitSet();
  private final BitSet high = new BitSet();

  ConstantPropagation(TimingGraph graph, Constraints constraints, TargetResolver names) {
    this.graph = graph;
    network = graph.network();
    for (CaseAnalysis given : constraints.all(CaseAnalysis.class)) {
      TargetResolver.Found found = names.find(given.targets());
      found.nets().forEach(net -> forcedNets.put(net, given.value()));
      found.pins().forEach(pin -> forcedPins.put(pin, given.value()));
    }
  }

  void propagate() {
    known.clear();
    set(Net.ZERO, false);
    set(Net.ONE, true);
    forcedNets.forEach(this::set);
    for (int gate : graph.order()) {
      if (network.isLogic(gate) && (network.inputCount(gate) == 0 || hasConstantInput(gate))) {
        for (int output = 0; output < network.outputCount(gate); output++) {
          Expression function = restrict(gate, network.cell(gate).function(output));
          boolean canBeHigh = isPossible(function);
          if (canBeHigh != isPossible(function.not()) && !known.get(network.output(gate, output))) {
            set(network.output(gate, output), canBeHigh);
          }
        }
      }
    }
  }

  private void set(int net, boolean value) {
    known.set(net);
    high.set(net, value);
  }

  boolean isConstant(int net) {
    return known.get(net);
  }

  boolean isConstantPin(int pin) {
    return known.get(network.netOf(pin)) || (!forcedPins.isEmpty() && forcedPins.containsKey(pin));
  }

  private boolean hasConstantInput(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (isConstantPin(network.pin(gate, input))) {
        return true;
      }
    }
    return false;
  }

  /** The timing edges through a gate that are not disabled. */
  List<TimingEdge> timingEdges(int gate) {
    List<TimingEdge> timingEdges = graph.timingEdges(gate);
    return hasConstantInput(gate)
        ? timingEdges.stream().filter(timingEdge -> canHappen(gate, timingEdge)).toList()
        : timingEdges;
  }

  private boolean canHappen(int gate, TimingEdge timingEdge) {
    TimingArc arc = timingEdge.arc();
    if (isConstant(timingEdge.toNet(network, gate)) || !isPossible(restrict(gate, arc.when()))) {
      return false;
    }
    if (arc.from().isOutput()) {
      return !isConstant(timingEdge.fromNet(network, gate));
    }
    if (isConstantPin(network.pin(gate, arc.from().index()))) {
      return false;
    }
    if (!network.isLogic(gate)) {
      return true;
    }
    Expression function = restrict(gate, network.cell(gate).function(arc.to().index()));
    Expression whenLow = cofactor(function, arc.from().name(), Constant.FALSE);
    Expression whenHigh = cofactor(function, arc.from().name(), Constant.TRUE);
    return isPossible(
        timingEdge.fromEdge() == timingEdge.toEdge()
            ? whenHigh.and(whenLow.not())
            : whenLow.and(whenHigh.not()));
  }

  private static Expression cofactor(Expression function, String input, Expression value) {
    return function.substitute(name -> name.equals(input) ? value : new Expression.Variable(name));
  }

  private Expression restrict(int gate, Expression expression) {
    List<String> inputs = network.cell(gate).inputNames();
    return expression.substitute(
        name -> {
          int pin = network.pin(gate, inputs.indexOf(name));
          if (!inputs.contains(name) || !isConstantPin(pin)) {
            return new Expression.Variable(name);
          }
          return new Constant(forcedPins.getOrDefault(pin, high.get(network.netOf(pin))));
        });
  }

  private static boolean isPossible(Expression condition) {
    List<String> variables = List.copyOf(condition.variables());
    if (variables.size() > MAX_VARIABLES) {
      return true;
    }
    for (long word : condition.truthTable(variables)) {
      if (word != 0) {
        return true;
      }
    }
    return false;
  }
}
