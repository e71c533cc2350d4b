package synth.flow.budget;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;

/** One body of a mapped design, to be timed alone. It is for one thread at a time. */
public final class MappedModule {
  private final Design design;
  private final GateLibrary library;
  private final Netlist body;
  private final GateNetwork gates;
  private final ModuleBoundary boundary;
  private final Map<Budget, Double> slacks = new HashMap<>();

  MappedModule(Design design, GateLibrary library, Netlist body) {
    this.design = design;
    this.library = library;
    this.body = body;
    gates = GateNetwork.of(body, library.cells());
    boundary = new ModuleBoundary(design, gates);
  }

  public Netlist body() {
    return body;
  }

  public GateNetwork gates() {
    return gates;
  }

  ModuleBoundary boundary() {
    return boundary;
  }

  Timer time(Budget budget) {
    return new Timer(gates, library.cells(), budget.toConstraints(design::find));
  }

  public double worstSlack(Budget budget) {
    return slacks.computeIfAbsent(budget, given -> time(given).worstSlack());
  }

  /**
   * The budgets of some instances of this body.
   *
   * @param demand how many times its share of a negative slack each is asked to recover
   */
  public List<Budget> budgets(List<Surroundings> instances, double demand) {
    Map<Surroundings, Budget> fitted = new HashMap<>();
    return instances.stream()
        .map(
            each ->
                fitted.computeIfAbsent(
                    each,
                    around -> new BudgetFitting(this, around, library.fo4Delay()).run(demand)))
        .toList();
  }
}
