package synth.frontend.elaborate;

import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure;

/** Keeps the loops of primitives and assignments in a netlist under test, which may oscillate. */
final class GateLoops {
  private GateLoops() {}

  /** A module with processes is RTL, whose unread logic is never built. */
  static void keep(Netlist netlist) {
    if (netlist.cells().stream().anyMatch(Behaviour.class::isInstance)) {
      return;
    }
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator gate) {
        for (int net : gate.inputs().map(netlist::resolve).toArray()) {
          if (!Net.isConstant(net)) {
            Graphs.addEdgeWithVertices(graph, netlist.driverId(net), id);
          }
        }
      }
    }
    for (int id : new CycleDetector<>(graph).findCycles().stream().sorted().toList()) {
      for (int net : netlist.outputs(id).toArray()) {
        netlist.add(
            new Structure.Barrier(Structure.Barrier.Reason.KEEP, net),
            Origin.at(netlist.origin(id).location()));
      }
    }
  }
}
