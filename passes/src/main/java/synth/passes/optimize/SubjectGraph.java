package synth.passes.optimize;

import java.util.List;
import synth.ir.Netlist;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.logic.edit.LevelLimits;
import synth.logic.sweep.SatSweeper;
import synth.logic.sweep.StructuralChoices;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LevelTiming;
import synth.passes.lower.LogicModule;

/**
 * A module's logic as the mapper is given it.
 *
 * @param versions equivalent graphs, the shallowest first
 * @param choices the first version, perhaps with the structures of the others as choices
 */
public record SubjectGraph(LogicModule module, List<Aig> versions, ChoiceAig choices) {
  /** The module's own logic, and no other version. */
  public static SubjectGraph of(LogicModule module) {
    return of(module, List.of(Aigs.compact(module.aig())));
  }

  static SubjectGraph of(LogicModule module, List<Aig> versions) {
    return new SubjectGraph(module, versions, ChoiceAig.plain(versions.get(0)));
  }

  /** The pass that merges all versions into one graph with choices. */
  public static Pass<SubjectGraph> mergingChoices(SatSweeper.Options options) {
    return (graph, context) ->
        graph.versions.size() == 1
            ? graph
            : new SubjectGraph(
                graph.module, graph.versions, StructuralChoices.merge(graph.versions, options));
  }

  /** The smallest version, the one that is next in size, and a new structure for that one. */
  public SubjectGraph nearSmallest(PassContext context) {
    Aig smallest = versions.get(versions.size() - 1);
    Aig mild = versions.size() > 2 ? versions.get(versions.size() - 2) : smallest;
    LevelLimits limits = LevelTiming.of(module, context.objective()).shrinkingLimits(mild);
    Aig varied = AigScripts.inParts(mild, limits, context, AigScripts::vary);
    return of(module, List.of(mild, varied, smallest));
  }

  public LogicModule firstVersion() {
    return module.withAig(versions.get(0));
  }

  /** The first version as plain IR. */
  public Netlist toNetlist() {
    return firstVersion().toNetlist();
  }
}
