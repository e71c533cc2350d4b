package synth.flow.budget;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import synth.ir.InstancePath;

/**
 * Sorts the instances of one module into groups that one body can serve. An instance joins a group
 * if the tightest of their budgets asks little more of the module than each does alone.
 */
public final class SharedBudgets {
  /** Bounds the work for a module with very many unlike instances. */
  public static final int MOST_TRIED = 8;

  /** The part of a positive slack that an instance gives up to share a body. */
  private static final double SPARE_SLACK = 0.5;

  /**
   * Some instances, and a budget that serves them all.
   *
   * @param leastSlack what the draft's slack under that budget may fall to
   */
  public record Group(List<InstancePath> instances, TimingBudget budget, double leastSlack) {}

  private final ToDoubleFunction<TimingBudget> draftSlack;
  private final double tolerance;
  private final List<Group> groups = new ArrayList<>();

  /** Any instance gives up {@code tolerance}, in ns. */
  public SharedBudgets(ToDoubleFunction<TimingBudget> draftSlack, double tolerance) {
    this.draftSlack = draftSlack;
    this.tolerance = tolerance;
  }

  public void add(InstancePath instance, TimingBudget budget) {
    double slack = draftSlack.applyAsDouble(budget);
    // No other instance's budget can be too tight for one that is not timed at all.
    double ownLeast =
        Double.isFinite(slack)
            ? slack - Math.max(tolerance, SPARE_SLACK * slack)
            : Double.NEGATIVE_INFINITY;
    for (int index = groups.size() - 1; index >= Math.max(0, groups.size() - MOST_TRIED); index--) {
      Group group = groups.get(index);
      double least = Math.max(group.leastSlack, ownLeast);
      Optional<TimingBudget> shared =
          group
              .budget
              .tightest(budget)
              .filter(
                  both -> (both.equals(budget) ? slack : draftSlack.applyAsDouble(both)) >= least);
      if (shared.isPresent()) {
        group.instances.add(instance);
        groups.set(index, new Group(group.instances, shared.get(), least));
        return;
      }
    }
    groups.add(new Group(new ArrayList<>(List.of(instance)), budget, ownLeast));
  }

  /** All instances under the tightest budget, for a module that must not be copied. */
  public Group asOne() {
    Group tightest =
        Collections.min(
            groups, Comparator.comparingDouble(group -> draftSlack.applyAsDouble(group.budget)));
    TimingBudget budget = tightest.budget;
    for (Group group : groups) {
      budget = budget.tightest(group.budget).orElse(budget);
    }
    return new Group(
        groups.stream().flatMap(group -> group.instances.stream()).toList(),
        budget,
        Double.NEGATIVE_INFINITY);
  }

  public List<Group> groups() {
    return List.copyOf(groups);
  }
}
