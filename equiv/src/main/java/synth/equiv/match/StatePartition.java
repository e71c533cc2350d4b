package synth.equiv.match;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import synth.equiv.engine.SatEngine;
import synth.equiv.model.StateElement;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sat.Verdict;

/**
 * Classes of stored bits that stay equal if they are equal, after van Eijk. All bits start out
 * supposed constant, and a class splits whenever a state that obeys the classes leads to one that
 * does not. Simulation finds most such states, and SAT the rare ones.
 */
final class StatePartition {
  private static final int QUIET_RUNS = 12;
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(300, 0);

  private final Aig aig;
  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(4);
  private List<PartitionMember> constants;

  /** Each has a bit of the reference and another member, and the candidate's bits come first. */
  private List<List<PartitionMember>> classes = new ArrayList<>();

  StatePartition(Aig aig, List<PartitionMember> members) {
    this.aig = aig;
    simulation = new Simulation(aig);
    constants = members;
  }

  List<PartitionMember> constants() {
    return constants;
  }

  List<List<PartitionMember>> classes() {
    return classes;
  }

  /** Splits until the classes hold, and none of them supposes anything of the candidate's bits. */
  void settle() {
    do {
      do {
        for (int quiet = 0; quiet < QUIET_RUNS; ) {
          quiet = split(IntList.of(), constants, classes) ? 0 : quiet + 1;
        }
      } while (splitBySat());
    } while (freeCandidates());
  }

  /** Where bits cannot be told apart, any way of pairing them is as good as another. */
  private boolean freeCandidates() {
    if (constants.stream().anyMatch(PartitionMember::isCandidate)) {
      releaseStuckBits();
      return true;
    }
    for (int index = 0; index < classes.size(); index++) {
      List<PartitionMember> members = new ArrayList<>(classes.get(index));
      if (members.get(1).isCandidate()) {
        PartitionMember chosen =
            members.stream()
                .filter(m -> m.isCandidate() && !m.isTaken())
                .findFirst()
                .orElse(members.get(1));
        members.remove(chosen);
        classes = new ArrayList<>(classes);
        classes.remove(index);
        if (!chosen.isTaken()) {
          keep(List.of(chosen, members.remove(members.size() - 1)), classes);
        }
        keep(members, classes);
        return true;
      }
    }
    return false;
  }

  /**
   * A bit of the candidate that only stays 0 if it starts so is no constant. It takes with it the
   * bits of the reference that behave as it does from either value.
   */
  private void releaseStuckBits() {
    List<List<PartitionMember>> alike = List.of(constants);
    for (int run = 0; run < QUIET_RUNS; run++) {
      List<List<PartitionMember>> supposed = new ArrayList<>(classes);
      supposed.addAll(alike);
      simulate(IntList.of(), constants, supposed);
      List<List<PartitionMember>> finer = new ArrayList<>();
      alike.forEach(members -> regroup(members, ignored(members), finer));
      alike = finer.stream().filter(members -> members.get(0).isCandidate()).toList();
    }
    Set<StateLink> released =
        alike.stream().flatMap(List::stream).map(PartitionMember::self).collect(Collectors.toSet());
    constants =
        constants.stream()
            .filter(member -> !member.isCandidate() && !released.contains(member.self()))
            .toList();
    classes.addAll(alike);
  }

  private static void keep(List<PartitionMember> members, List<List<PartitionMember>> classes) {
    if (members.size() > 1 && !members.get(members.size() - 1).isCandidate()) {
      classes.add(members);
    }
  }

  /** Simulates states that obey the given classes. */
  private void simulate(
      IntList answer, List<PartitionMember> zeros, List<List<PartitionMember>> equals) {
    simulation.randomize(random);
    answer.forEach(fixed -> simulation.setInput(fixed >> 1, (fixed & 1) - 1L));
    zeros.forEach(member -> set(member, 0));
    for (List<PartitionMember> members : equals) {
      long value = simulation.value(members.get(0).output());
      members.forEach(member -> set(member, value));
    }
    simulation.run();
  }

  /** Splits by states that obey the given classes, which are the present ones or coarser. */
  private boolean split(
      IntList answer, List<PartitionMember> zeros, List<List<PartitionMember>> equals) {
    simulate(answer, zeros, equals);
    List<List<PartitionMember>> finer = new ArrayList<>();
    boolean changed = false;
    for (List<PartitionMember> members : classes) {
      changed |= regroup(members, ignored(members), finer) > 1;
    }
    long ignored = ignored(constants);
    List<PartitionMember> leavers =
        constants.stream().filter(member -> !member.staysZero(simulation, ignored)).toList();
    if (!leavers.isEmpty()) {
      constants =
          constants.stream().filter(member -> member.staysZero(simulation, ignored)).toList();
      regroup(leavers, ignored, finer);
    }
    classes = finer;
    return changed || !leavers.isEmpty();
  }

  private void set(PartitionMember member, long value) {
    int output = member.output();
    simulation.setInput(
        aig.inputIndex(Aig.node(output)), Aig.isComplemented(output) ? ~value : value);
  }

  /**
   * The patterns that tell nothing about a class: where one member is X, its partner in the netlist
   * may do anything. A member that is X throughout has no say.
   */
  private long ignored(List<PartitionMember> members) {
    return members.stream()
        .mapToLong(member -> member.freedom(simulation))
        .filter(free -> free != -1)
        .reduce(0, (a, b) -> a | b);
  }

  private int regroup(
      List<PartitionMember> members, long ignored, List<List<PartitionMember>> into) {
    Map<PartitionMember.Response, List<PartitionMember>> groups = new LinkedHashMap<>();
    for (PartitionMember member : members) {
      groups
          .computeIfAbsent(member.respond(simulation, ignored), key -> new ArrayList<>())
          .add(member);
    }
    groups.values().forEach(group -> keep(group, into));
    return groups.size();
  }

  /** A class of two has no other way to go, so the proof that follows may as well check it. */
  private boolean splitBySat() {
    List<PartitionMember> zeros = constants;
    List<List<PartitionMember>> equals = classes;
    Aig reduced = new Aig();
    int[] images = reduce(reduced);
    List<Integer> questions = new ArrayList<>();
    for (PartitionMember member : zeros) {
      questions.add(Divergence.leavesZero(reduced, image(member, images)));
    }
    for (List<PartitionMember> members : equals) {
      for (int at = 1;
          at < members.size() && (members.size() > 2 || !members.get(0).isCandidate());
          at++) {
        questions.addAll(
            Divergence.between(
                    reduced, image(members.get(at), images), image(members.get(0), images))
                .all());
      }
    }
    SatEngine solver = new SatEngine(reduced);
    boolean changed = false;
    for (int question : questions) {
      if (solver.solve(question, Aig.TRUE, LIMITS) == Verdict.SATISFIABLE) {
        changed |= split(solver.answer(), zeros, equals);
      }
    }
    return changed;
  }

  private static StateElement.Controls image(PartitionMember member, int[] images) {
    return member.controls().map(signal -> signal.image(images));
  }

  private int[] reduce(Aig reduced) {
    int[] images = Aigs.copyInputs(aig, reduced);
    constants.forEach(member -> images[Aig.node(member.output())] = member.output() & 1);
    for (List<PartitionMember> members : classes) {
      int leader = Aigs.image(images, members.get(0).output());
      members.forEach(member -> images[Aig.node(member.output())] = leader ^ (member.output() & 1));
    }
    for (int node = 1; node < images.length; node++) {
      if (aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(aig, node, images, reduced);
      }
    }
    return images;
  }
}
