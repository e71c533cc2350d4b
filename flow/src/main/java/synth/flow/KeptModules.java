package synth.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import synth.flow.ModuleRunner.Job;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.Budgeting;
import synth.flow.budget.IdleCopies;
import synth.flow.budget.MappedModule;
import synth.flow.budget.SharedBudgets;
import synth.flow.budget.Surroundings;
import synth.flow.budget.TimingBudget;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.flow.design.names.GateNames;
import synth.gateopt.network.QualityOfResult;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.passes.Objective;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * Maps a design with kept modules under required times. A draft of the whole gives each instance a
 * budget, and modules are optimised to those. The design is then timed and repaired as a whole.
 *
 * @param signOff times a design that may be the result
 */
record KeptModules(
    ModuleRunner runner,
    GateLibrary library,
    Constraints constraints,
    Function<Design, Timer> signOff) {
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

  /** A mapped design, and its timing as a whole. */
  private record Timed(InstanceBodies bodies, Budgeting budgeting, QualityOfResult quality) {
    boolean isBetterThan(Timed other) {
      return quality.cost() < other.quality.cost();
    }
  }

  /** All that the budgets of a body's instances follow from, apart from its gates. */
  private record Needs(
      List<InstancePath> instances, List<Surroundings> around, double demand, boolean mayCopy) {}

  private record Groups(List<SharedBudgets.Group> all) {}

  /** Maps each instance of {@code generic} to the budget that {@code draft} gives it. */
  InstanceBodies map(InstanceBodies generic, InstanceBodies draft, ModuleStep step) {
    return optimize(generic, time(draft), /* demand= */ 1, generic.users(), step);
  }

  InstanceBodies draft(InstanceBodies generic) {
    ModuleStep step =
        new ModuleStep(
            Kind.DRAFT, (flow, module) -> GateNames.number(flow.finish(flow.run(module))));
    TimingBudget none = TimingBudget.of(new Constraints());
    Map<Netlist, List<InstancePath>> users = generic.users();
    return run(
        generic,
        step,
        users.keySet().stream().map(module -> new Job(module, none)).toList(),
        List.copyOf(users.values()));
  }

  /** The design that freshly mapped modules make, repaired if it misses a required time. */
  Design close(InstanceBodies mapped, ModuleStep repair) {
    Design smallest = withSmallestBodies(mapped);
    return signOff.apply(smallest).worstSlack() >= 0
        ? smallest
        : repair(mapped, repair, /* leastSlack= */ 0);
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
    return withoutIdleCopies(best);
  }

  /** Gives all instances of a module the smallest of its bodies, which is often fast enough. */
  private Design withSmallestBodies(InstanceBodies mapped) {
    InstanceBodies shared = new InstanceBodies(mapped);
    for (Map<Netlist, List<InstancePath>> copies : mapped.copies()) {
      Netlist smallest =
          Collections.min(
              copies.keySet(),
              Comparator.comparingDouble(body -> GateNetwork.of(body, library.cells()).area()));
      copies.values().forEach(instances -> shared.set(instances, smallest));
    }
    return shared.toDesign();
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
    MappedModule module = module(timed.bodies.at(instances.get(0)), timed.budgeting);
    // The record of a retiming knows each module by its name, so there can be no copies.
    Needs needs =
        new Needs(
            instances,
            timed.budgeting.surroundings(module, instances),
            demand,
            !runner.options().retime());
    return runner.answer(List.of(module.body()), needs, Groups.class, () -> groups(module, needs))
        .all;
  }

  private MappedModule module(Netlist body, Budgeting budgeting) {
    return budgeting.module(
        body, (question, work) -> runner.answer(List.of(body), question, TimingBudget.class, work));
  }

  private Groups groups(MappedModule module, Needs needs) {
    SharedBudgets shared =
        new SharedBudgets(
            budget -> needs.instances.size() == 1 ? 0 : module.worstSlack(budget),
            SHARING_TOLERANCE * library.fo4Delay());
    Iterator<TimingBudget> budgets = module.budgets(needs.around, needs.demand).iterator();
    needs.instances.forEach(instance -> shared.add(instance, budgets.next()));
    return new Groups(needs.mayCopy ? shared.groups() : List.of(shared.asOne()));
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

  /** Lets a body take the place of another of its module that is neither needed nor smaller. */
  private Design withoutIdleCopies(Timed timed) {
    InstanceBodies shared = new InstanceBodies(timed.bodies);
    List<Map<Netlist, List<InstancePath>>> modules = timed.bodies.copies();
    runner
        .workers()
        .map(modules, copies -> substitutes(copies, timed.budgeting))
        .forEach(substitutes -> substitutes.forEach(shared::set));
    if (!shared.users().equals(timed.bodies.users())) {
      Design design = shared.toDesign();
      if (signOff.apply(design).worstSlack() >= Math.min(0, timed.quality.worstSlack())) {
        return design;
      }
    }
    return timed.bodies.toDesign();
  }

  /** The body that the instances of each copy of one module are to have. */
  private Map<List<InstancePath>, Netlist> substitutes(
      Map<Netlist, List<InstancePath>> copies, Budgeting budgeting) {
    List<Netlist> bodies = List.copyOf(copies.keySet());
    List<MappedModule> modules = bodies.stream().map(body -> module(body, budgeting)).toList();
    IdleCopies idle =
        new IdleCopies(
            modules.stream()
                .map(
                    module ->
                        budgeting.surroundings(
                            module, Objects.requireNonNull(copies.get(module.body()))))
                .toList());
    Iterator<Integer> chosen =
        runner
            .answer(bodies, idle, IdleCopies.Choice.class, () -> idle.choose(modules))
            .bodies()
            .iterator();
    Map<List<InstancePath>, Netlist> substitutes = new LinkedHashMap<>();
    copies.values().forEach(instances -> substitutes.put(instances, bodies.get(chosen.next())));
    return substitutes;
  }

  private Timed time(InstanceBodies bodies) {
    Budgeting budgeting = new Budgeting(bodies.toDesign(), library, constraints);
    Objective objective = new Objective(runner.options().goal(), /* constrained= */ true);
    return new Timed(bodies, budgeting, QualityOfResult.of(budgeting.timer(), library, objective));
  }
}
