package synth.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import synth.flow.ModuleRunner.Job;
import synth.flow.budget.Budget;
import synth.flow.budget.Budgeting;
import synth.flow.budget.SharedBudgets;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.gateopt.network.QualityOfResult;
import synth.gateopt.network.Technology;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.passes.Objective;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/**
 * Maps a design with kept modules under required times. A draft of the whole gives each instance a
 * budget, and modules are optimised to those. The design is then timed and repaired as a whole.
 */
record KeptModules(ModuleRunner runner, Technology technology, Constraints constraints) {
  /**
   * For each round of repair, how many times its share of a negative slack a module is asked to
   * recover. It rises, since some of the modules on a path will have nothing left to give.
   */
  private static final List<Double> DEMANDS = List.of(1.1, 1.2, 1.3, 1.5, 1.5, 2.0);

  /** Repair ends after this many rounds in a row that each recover less of the worst slack. */
  private static final int MOST_IDLE_ROUNDS = 3;

  private static final double LEAST_GAIN = 0.1;

  /** The slack, in FO4 delays, that an instance gives up to share its module's body. */
  private static final double SHARING_TOLERANCE = 0.5;

  /** A copy of a module pays if it is smaller by this share. */
  private static final double LEAST_SAVING = 0.05;

  /** A mapped design, and its timing as a whole. */
  private record Timed(InstanceBodies bodies, Budgeting budgeting, QualityOfResult quality) {
    boolean isBetterThan(Timed other) {
      return quality.cost() < other.quality.cost();
    }
  }

  /** Maps each instance of {@code generic} to the budget that {@code draft} gives it. */
  InstanceBodies map(InstanceBodies generic, InstanceBodies draft, ModuleStep step) {
    return optimize(generic, time(draft), /* demand= */ 1, generic.users(), step);
  }

  InstanceBodies draft(InstanceBodies generic, ModuleStep step) {
    Budget none = Budget.of(new Constraints());
    Map<Netlist, List<InstancePath>> users = generic.users();
    return run(
        generic,
        step,
        users.keySet().stream().map(module -> new Job(module, none)).toList(),
        List.copyOf(users.values()));
  }

  /**
   * Tunes the modules on violating paths to fresh budgets, until the slack is enough or stays put.
   */
  Design repair(InstanceBodies mapped, ModuleStep step, double leastSlack) {
    Timed best = time(mapped);
    Timed latest = best;
    int idleRounds = 0;
    for (double demand : DEMANDS) {
      if (best.quality.worstSlack() >= leastSlack || idleRounds == MOST_IDLE_ROUNDS) {
        break;
      }
      Set<InstancePath> violating = latest.budgeting.violatingInstances();
      Map<Netlist, List<InstancePath>> users = latest.bodies.users();
      users.values().removeIf(instances -> instances.stream().noneMatch(violating::contains));
      latest = time(optimize(latest.bodies, latest, demand, users, step));
      double gain = latest.quality.worstSlack() - best.quality.worstSlack();
      idleRounds = gain > -LEAST_GAIN * best.quality.worstSlack() ? 0 : idleRounds + 1;
      best = latest.isBetterThan(best) ? latest : best;
    }
    return withoutIdleCopies(best).toDesign();
  }

  private InstanceBodies optimize(
      InstanceBodies bodies,
      Timed timed,
      double demand,
      Map<Netlist, List<InstancePath>> users,
      ModuleStep step) {
    List<Job> jobs = new ArrayList<>();
    List<List<InstancePath>> served = new ArrayList<>();
    List<Netlist> modules = List.copyOf(users.keySet());
    List<List<SharedBudgets.Group>> groups =
        runner
            .workers()
            .map(List.copyOf(users.values()), instances -> budgets(instances, timed, demand));
    for (int index = 0; index < modules.size(); index++) {
      for (SharedBudgets.Group group : groups.get(index)) {
        jobs.add(new Job(modules.get(index), group.budget()));
        served.add(group.instances());
      }
    }
    return run(bodies, step, jobs, served);
  }

  /** The budgets of the instances of one module, in groups that can share a body. */
  private List<SharedBudgets.Group> budgets(
      List<InstancePath> instances, Timed timed, double demand) {
    GateNetwork gates = gates(timed.bodies.at(instances.get(0)));
    SharedBudgets shared =
        new SharedBudgets(
            budget -> instances.size() == 1 ? 0 : timed.budgeting.time(gates, budget).worstSlack(),
            SHARING_TOLERANCE * technology.gates().fo4Delay());
    instances.forEach(
        instance -> shared.add(instance, timed.budgeting.of(instance, gates, demand)));
    // The record of a retiming knows each module by its name, so there can be no copies.
    return runner.options().retime() ? List.of(shared.asOne()) : shared.groups();
  }

  private InstanceBodies run(
      InstanceBodies bodies, ModuleStep step, List<Job> jobs, List<List<InstancePath>> served) {
    InstanceBodies next = new InstanceBodies(bodies);
    List<Netlist> results = runner.run(step, jobs);
    for (int index = 0; index < jobs.size(); index++) {
      next.set(served.get(index), results.get(index));
    }
    return next;
  }

  /** A body of a module, and the instances that have it. */
  private record Copy(Netlist body, GateNetwork gates, List<InstancePath> instances) {}

  /** Lets a body take the place of another of its module that is neither needed nor smaller. */
  private InstanceBodies withoutIdleCopies(Timed timed) {
    Map<String, List<Copy>> modules = new LinkedHashMap<>();
    timed
        .bodies
        .users()
        .forEach(
            (body, instances) ->
                modules
                    .computeIfAbsent(body.name(), name -> new ArrayList<>())
                    .add(new Copy(body, gates(body), instances)));
    modules.values().removeIf(copies -> copies.size() == 1);
    InstanceBodies shared = new InstanceBodies(timed.bodies);
    boolean changed = false;
    for (List<Copy> copies : modules.values()) {
      copies.sort(Comparator.comparingDouble(copy -> copy.gates.area()));
      for (Copy copy : List.copyOf(copies)) {
        Optional<Copy> other = substitute(copy, copies, timed.budgeting);
        if (other.isPresent()) {
          copies.remove(copy);
          other.get().instances.addAll(copy.instances);
          shared.set(copy.instances, other.get().body);
          changed = true;
        }
      }
    }
    return changed && time(shared).quality.worstSlack() >= Math.min(0, timed.quality.worstSlack())
        ? shared
        : timed.bodies;
  }

  private static Optional<Copy> substitute(Copy copy, List<Copy> others, Budgeting budgeting) {
    List<Budget> budgets =
        copy.instances.stream()
            .map(instance -> budgeting.of(instance, copy.gates, /* demand= */ 1))
            .distinct()
            .toList();
    ToDoubleFunction<Copy> slack =
        each ->
            budgets.stream()
                .mapToDouble(budget -> budgeting.time(each.gates, budget).worstSlack())
                .min()
                .orElseThrow();
    double needed = Math.min(0, slack.applyAsDouble(copy));
    return others.stream()
        .filter(
            other ->
                other.body != copy.body
                    && (1 - LEAST_SAVING) * other.gates.area() <= copy.gates.area())
        .limit(SharedBudgets.MOST_TRIED)
        .filter(other -> slack.applyAsDouble(other) >= needed)
        .findFirst();
  }

  private Timed time(InstanceBodies bodies) {
    Budgeting budgeting =
        new Budgeting(
            bodies.toDesign(), technology.library(), constraints, technology.gates().fo4Delay());
    Objective objective = new Objective(runner.options().goal(), /* constrained= */ true);
    return new Timed(
        bodies, budgeting, QualityOfResult.of(budgeting.timer(), technology.gates(), objective));
  }

  private GateNetwork gates(Netlist body) {
    return GateNetwork.of(body, technology.library());
  }
}
