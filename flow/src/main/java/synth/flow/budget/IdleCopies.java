package synth.flow.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the copies of a module that another copy can stand in for, being in time and not much
 * larger.
 *
 * @param instances those of each copy
 */
public record IdleCopies(List<List<Surroundings>> instances) {
  /** A copy of a module pays if it is smaller by this share. */
  private static final double LEAST_SAVING = 0.05;

  /** For each copy, the index of the one that its instances are to have. */
  public record Choice(List<Integer> bodies) {}

  /** A body, and the indices of the copies whose instances have it so far. */
  private record Copy(MappedModule module, double area, List<Integer> served) {}

  public Choice choose(List<MappedModule> modules) {
    List<Copy> copies = new ArrayList<>();
    for (MappedModule module : modules) {
      copies.add(new Copy(module, module.gates().area(), new ArrayList<>(List.of(copies.size()))));
    }
    copies.sort(Comparator.comparingDouble(Copy::area));
    for (Copy copy : List.copyOf(copies)) {
      substitute(copy, copies)
          .ifPresent(
              other -> {
                copies.remove(copy);
                other.served.addAll(copy.served);
              });
    }
    Integer[] bodies = new Integer[modules.size()];
    copies.forEach(copy -> copy.served.forEach(index -> bodies[index] = copy.served.get(0)));
    return new Choice(List.of(bodies));
  }

  private Optional<Copy> substitute(Copy copy, List<Copy> copies) {
    List<Copy> others =
        copies.stream()
            .filter(
                other ->
                    other.module != copy.module && (1 - LEAST_SAVING) * other.area <= copy.area)
            .limit(SharedBudgets.MOST_TRIED)
            .toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    List<TimingBudget> budgets =
        copy.module.budgets(
            copy.served.stream().flatMap(index -> instances.get(index).stream()).toList(),
            /* demand= */ 1);
    double needed = budgets.stream().mapToDouble(copy.module::worstSlack).reduce(0, Math::min);
    return others.stream()
        .filter(
            other -> budgets.stream().allMatch(budget -> other.module.worstSlack(budget) >= needed))
        .findFirst();
  }
}
