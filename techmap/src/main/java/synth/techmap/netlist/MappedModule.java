package synth.techmap.netlist;

import synth.ir.Netlist;
import synth.ir.Value;
import synth.passes.lower.LogicModule;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;

/**
 * A {@link LogicModule} whose logic is mapped, and whose shell has instances for all storage and
 * drivers.
 *
 * @param inputs the shell net that each input of the graph reads
 * @param outputs for each output of the graph, the shell's unconnected wire that stands for it
 */
public record MappedModule(Netlist shell, GateGraph graph, Value inputs, Value outputs) {
  /** A bound module, with a cover of its AIG. */
  public static MappedModule of(LogicModule bound, GateGraph graph) {
    return new MappedModule(bound.shell(), graph, bound.inputs(), bound.outputs());
  }

  /** The module as a compact netlist of instances. Constants are still literals. */
  public Netlist toNetlist(GateLibrary library) {
    return new NetlistBuilder(this, library).build().compact();
  }
}
