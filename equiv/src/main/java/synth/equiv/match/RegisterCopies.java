package synth.equiv.match;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.engine.SatEngine;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.Verdict;

/**
 * Finds the registers that a netlist has cloned: groups of its stored bits that provably stay
 * equal, or opposite, once they are so. A group starts with the bit that the reference knows, if it
 * knows any.
 */
public final class RegisterCopies {
  private static final int QUIET_RUNS = 8;
  private static final int SAMPLE_CYCLES = 64;
  private static final SatEngine.Limits LIMITS = new SatEngine.Limits(1000, 10_000);

  private final Model model;

  /** The bits that have no counterpart in the reference. */
  private final BitSet spare;

  private final Simulation simulation;
  private final SplittableRandom random = new SplittableRandom(8);
  private List<List<Integer>> groups = new ArrayList<>();

  private RegisterCopies(Model model, BitSet spare) {
    this.model = model;
    this.spare = spare;
    simulation = new Simulation(model.aig());
  }

  /**
   * What was found.
   *
   * @param candidate the model, with each copy in the polarity of its original
   * @param groups indices of its stored bits
   */
  public record Found(Model candidate, List<List<Integer>> groups) {}

  public static Found find(Model candidate, Correspondence byName) {
    BitSet spare = byName.unmatchedIn(candidate);
    if (spare.isEmpty()) {
      return new Found(candidate, List.of());
    }
    BitSet ones = sampleState(candidate);
    RegisterCopies copies = new RegisterCopies(candidate.withInverted(ones), spare);
    copies.keep(
        Liveness.of(candidate).stream().boxed().sorted(Comparator.comparing(spare::get)).toList());
    copies.refine();
    copies.separateOriginals();
    copies.refine();
    BitSet inverted = new BitSet();
    copies.groups.forEach(
        group -> group.forEach(bit -> inverted.set(bit, ones.get(bit) != ones.get(group.get(0)))));
    return new Found(candidate.withInverted(inverted), copies.groups);
  }

  /**
   * The bits that are 1 after a random run from all 0, in which inverted copies have probably been
   * written.
   */
  private static BitSet sampleState(Model model) {
    Simulation simulation = new Simulation(model.aig());
    SplittableRandom random = new SplittableRandom(8);
    List<StateElement> states = model.states();
    long[] values = new long[states.size()];
    for (int cycle = 0; cycle < SAMPLE_CYCLES; cycle++) {
      simulation.randomize(random);
      IntStream.range(0, values.length)
          .forEach(
              bit -> simulation.setInput(model.inputIndex(states.get(bit).output()), values[bit]));
      simulation.run();
      Arrays.setAll(
          values,
          bit -> {
            StateElement.Controls controls = states.get(bit).controls();
            return (simulation.value(controls.next().value())
                    | simulation.value(controls.preset().value()))
                & ~simulation.value(controls.clear().value());
          });
    }
    BitSet ones = new BitSet();
    IntStream.range(0, values.length).forEach(bit -> ones.set(bit, (values[bit] & 1) != 0));
    return ones;
  }

  private void keep(List<Integer> group) {
    if (group.size() > 1 && spare.get(group.get(group.size() - 1))) {
      groups.add(group);
    }
  }

  private void refine() {
    do {
      for (int quiet = 0; quiet < QUIET_RUNS && !groups.isEmpty(); ) {
        quiet = split(IntList.of(), groups) ? 0 : quiet + 1;
      }
    } while (!groups.isEmpty() && splitBySat());
  }

  /** Splits the groups by what their bits do in states where those of {@code tied} are equal. */
  private boolean split(IntList answer, List<List<Integer>> tied) {
    simulation.randomize(random);
    answer.forEach(fixed -> simulation.setInput(fixed >> 1, (fixed & 1) - 1L));
    for (List<Integer> group : tied) {
      long value = simulation.value(output(group.get(0)));
      group.forEach(bit -> simulation.setInput(model.inputIndex(output(bit)), value));
    }
    simulation.run();
    return regroup(
        (group, bit) ->
            new PartitionMember(
                    StateLink.candidate(bit),
                    output(bit),
                    model.states().get(bit).controls(),
                    false)
                .respond(simulation, 0));
  }

  /** Tells whether any group was split. */
  private boolean regroup(BiFunction<List<Integer>, Integer, Object> key) {
    List<List<Integer>> before = groups;
    groups = new ArrayList<>();
    for (List<Integer> group : before) {
      group.stream()
          .collect(
              Collectors.groupingBy(
                  bit -> key.apply(group, bit), LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(this::keep);
    }
    return !groups.equals(before);
  }

  /** Returns false only when SAT has proved every group. */
  private boolean splitBySat() {
    List<List<Integer>> supposed = groups;
    Model tied = model.withTied(supposed);
    SatEngine solver = new SatEngine(tied.aig());
    boolean changed = false;
    for (List<Integer> group : supposed) {
      StateElement.Controls original =
          tied.states().get(group.get(0)).controls().map(signal -> Ternary.known(signal.value()));
      for (int copy : group.subList(1, group.size())) {
        int diverges =
            Divergence.between(tied.aig(), original, tied.states().get(copy).controls())
                .all()
                .stream()
                .reduce(Aig.FALSE, tied.aig()::or);
        Verdict verdict = solver.solve(diverges, Aig.TRUE, LIMITS);
        if (verdict == Verdict.SATISFIABLE && split(solver.answer(), supposed)) {
          changed = true;
          break;
        } else if (verdict != Verdict.UNSATISFIABLE && !changed) {
          return regroup((any, bit) -> bit == copy);
        }
      }
    }
    return changed;
  }

  /**
   * Where the reference has equal registers of its own, a copy goes with the one of the most
   * similar name.
   */
  private void separateOriginals() {
    regroup(
        (group, bit) ->
            !spare.get(bit)
                ? bit
                : group.stream()
                    .filter(other -> !spare.get(other))
                    .max(Comparator.comparingInt(other -> commonPrefix(bit, other)))
                    .orElse(group.get(0)));
  }

  private int commonPrefix(int first, int second) {
    return Arrays.mismatch(
        model.states().get(first).name().toCharArray(),
        model.states().get(second).name().toCharArray());
  }

  private int output(int bit) {
    return model.states().get(bit).output();
  }
}
