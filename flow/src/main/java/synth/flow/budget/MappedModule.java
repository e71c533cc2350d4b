package synth.flow.budget;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;

/** One body of a mapped design, to be timed alone. It is for one thread at a time. */
public final class MappedModule {
  /**
   * Gives the budget that an earlier run found for the same question, or else has it worked out.
   */
  public interface EarlierBudgets {
    TimingBudget recall(Record question, Supplier<TimingBudget> work);
  }

  private record Question(Surroundings around, double demand) {}

  private final EarlierBudgets earlier;
  private final Design design;
  private final GateLibrary library;
  private final Netlist body;
  private final GateNetwork gates;
  private final ModuleBoundary boundary;
  private final Map<TimingBudget, Double> slacks = new HashMap<>();

  MappedModule(Design design, GateLibrary library, Netlist body, EarlierBudgets earlier) {
    this.design = design;
    this.earlier = earlier;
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

  Timer time(TimingBudget budget) {
    return new Timer(gates, library.cells(), budget.toConstraints(design::find));
  }

  public double worstSlack(TimingBudget budget) {
    return slacks.computeIfAbsent(budget, given -> time(given).worstSlack());
  }

  /**
   * The budgets of some instances of this body.
   *
   * @param demand how many times its share of a negative slack each is asked to recover
   */
  public List<TimingBudget> budgets(List<Surroundings> instances, double demand) {
    Map<Question, TimingBudget> fitted = new HashMap<>();
    // What is asked of a single instance is remembered as a whole.
    Function<Question, TimingBudget> answer =
        instances.size() == 1
            ? this::fit
            : question -> earlier.recall(question, () -> fit(question));
    return instances.stream()
        .map(around -> fitted.computeIfAbsent(new Question(around, demand), answer))
        .toList();
  }

  private TimingBudget fit(Question question) {
    return new BudgetFitting(this, question.around, library.fo4Delay()).run(question.demand);
  }
}
