package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.SubjectGraph;
import synth.techmap.cover.CutMapper;
import synth.techmap.cover.MappedLogic;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Makes the first gate network of a module whose storage is bound to cells, by covering its logic.
 * The network has no buffer trees yet, and its constants are literals. Its optional step is {@code
 * adder-cells}.
 */
public record TechnologyMapping(
    GateLibrary library, CellPinTiming pinTiming, Constraints constraints, Options options) {
  /**
   * How widely to search.
   *
   * @param cuts how many matched cuts each node keeps
   * @param timesDraft whether port delays and exceptions are applied, by timing a first cover
   */
  public record Options(int cuts, boolean timesDraft) {}

  public GateNetwork run(SubjectGraph subject, PassContext context) {
    LogicModule bound = subject.module();
    Objective objective = context.objective();
    GateNetwork network = GateNetwork.of(bound.shell(), library.cells());
    int[] inputs = bound.inputs().map(bound.shell()::resolve).toArray();
    int[] outputs = bound.outputs().toArray();
    CutMapper mapper =
        new CutMapper(
            subject.choices(),
            library,
            new CutMapper.Options(options.cuts, context.runs("adder-cells")),
            context.workers());
    Boundary boundary = CoverBoundary.ofCells(network, inputs, outputs, library, pinTiming);
    double period = constraints.shortestPeriod().orElse(0);
    if (options.timesDraft && objective.isTimed() && CoverBoundary.dependsOn(constraints)) {
      GateNetwork draft = network.copy();
      IntUnaryOperator inDraft = insert(mapper.smallest(boundary), draft, inputs, outputs);
      boundary =
          CoverBoundary.constrained(
              boundary,
              new Timer(draft, library.cells(), constraints),
              Arrays.stream(inputs).map(inDraft).toArray(),
              Arrays.stream(outputs).map(inDraft).toArray(),
              period);
    }
    insert(cover(mapper, boundary, objective, network.area()), network, inputs, outputs);
    return network;
  }

  private MappedLogic cover(
      CutMapper mapper, Boundary boundary, Objective objective, double otherArea) {
    if (!objective.isTimed()) {
      return mapper.smallest(boundary);
    } else if (objective.constrained()) {
      double period = constraints.shortestPeriod().orElse(0);
      return mapper.within(
          boundary, library.unbufferedStretch() * period, objective.coverStretch());
    }
    return mapper.cheapest(
        boundary,
        objective.coverStretch(),
        (area, longestPath) -> objective.cost(otherArea + area, longestPath));
  }

  /**
   * Builds a cover in place of the wires and barriers that stood for the logic. Returns the net
   * that each net has become.
   */
  private IntUnaryOperator insert(
      MappedLogic logic, GateNetwork network, int[] inputs, int[] outputs) {
    int firstLogicGate = network.gateCount();
    Int2IntMap successors = new Int2IntOpenHashMap();
    int[] driven =
        logic.build(
            input -> inputs[input],
            (gate, nets) ->
                network.output(network.add(gate.pinout().cell(), Origin.NONE, nets), 0));
    for (int index = 0; index < outputs.length; index++) {
      replace(network, outputs[index], driven[index], successors);
    }
    Barriers barriers = new Barriers(network, library, firstLogicGate);
    for (int gate = 0; gate < firstLogicGate; gate++) {
      Cell cell = network.kind(gate) == GateNetwork.Kind.OPAQUE ? network.irCell(gate) : null;
      if (cell instanceof Structure.Barrier barrier) {
        replace(network, network.output(gate, 0), barriers.dissolve(gate, barrier), successors);
      }
      if (cell instanceof Structure.Barrier || cell instanceof Structure.Wire) {
        for (int output = 0; output < network.outputCount(gate); output++) {
          network.moveReaders(network.output(gate, output), Net.X);
        }
        network.remove(gate);
      }
    }
    IntUnaryOperator change =
        net -> {
          int current = net;
          while (successors.containsKey(current)) {
            current = successors.get(current);
          }
          return current;
        };
    network.moveAnnotations(change);
    return change;
  }

  private static void replace(GateNetwork network, int net, int with, Int2IntMap successors) {
    if (net != with) {
      network.moveReaders(net, with);
      successors.put(net, with);
    }
  }
}
