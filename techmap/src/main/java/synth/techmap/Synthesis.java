package synth.techmap;

import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.logic.aig.ChoiceAig;
import synth.passes.Goal;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.LogicOptimizer;
import synth.passes.word.WordOptimizer;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.shell.*;
import synth.timing.constraints.Constraints;

/** Optimises an inferred design and maps it to a library's cells. */
public final class Synthesis {
  private final GateLibrary library;
  private final StorageCells storageCells;
  private final Constraints constraints;
  private final PassContext context;

  /** The constraints are those of the top module. */
  public Synthesis(Library library, Constraints constraints, PassContext context) {
    this.library = new GateLibrary(library);
    this.storageCells = new StorageCells(this.library);
    this.constraints = constraints;
    this.context = context;
  }

  /** The design with nothing but instances and buses in each module that has a body. */
  public Design run(Design inferred) {
    return inferred.transform(this::map);
  }

  private Netlist map(Netlist netlist) {
    Style style = Style.of(context.goal());
    Netlist words = WordOptimizer.optimize(netlist, context, style);
    LogicModule lowered = Lowering.lower(words, context, style, new MappedCosts(library));
    LogicOptimizer optimizer = new LogicOptimizer(context);
    LogicModule bound =
        CellBinder.bind(
            optimizer.optimize(ControlCones.freeze(lowered, library)), library, storageCells);
    ChoiceAig choices = optimizer.structures(bound.aig(), new int[bound.aig().inputCount()]).get(0);
    Boundary boundary =
        Surroundings.of(bound.shell(), bound.inputs(), bound.outputs(), library, storageCells);
    CutMapper mapper = new CutMapper(choices, library, new CutMapper.Options(10, true));
    GateGraph graph =
        context.goal() == Goal.AREA
            ? mapper.smallest(boundary)
            : mapper.within(boundary, constraints.shortestPeriod().orElse(0), 1.1);
    Netlist result =
        Ties.add(MappedModule.of(bound, graph).toNetlist(library), library, context.diagnostics());
    context.finished("map", () -> result);
    return result;
  }
}
