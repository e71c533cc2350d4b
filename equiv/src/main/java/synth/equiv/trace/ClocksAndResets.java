package synth.equiv.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.Pairing;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.logic.aig.Aig;

/**
 * A guess, from what they do, at which sources of a design are its clocks and its resets.
 *
 * @param needsFallingStep whether something happens as the clocks fall, so data must not change
 *     then
 */
record ClocksAndResets(BitSet clocks, boolean needsFallingStep, List<Reset> resets) {
  private static final int SOURCES_PER_RUN = Long.SIZE / 2;

  /** A source, and the level at which it gives stored bits a fixed value. */
  record Reset(int source, boolean level) {}

  /** The reference's ports, with steps that suit the clocks of both designs. */
  static ClocksAndResets of(Pairing pairing) {
    ClocksAndResets ports = of(pairing.reference());
    return new ClocksAndResets(
        ports.clocks,
        ports.needsFallingStep || !actsOnlyOnRisingPorts(pairing.candidate()),
        ports.resets);
  }

  static ClocksAndResets of(Model model) {
    BitSet clocks = findClocks(model);
    return new ClocksAndResets(
        clocks, !actsOnlyOnRisingPorts(model), findResets(model, clocks, model.states()));
  }

  /** The sources that clock, open or force a stored bit. */
  static BitSet controlSources(Model model) {
    FaninCone cone = FaninCone.of(model.aig());
    for (StateElement state : model.states()) {
      IntStream.of(
              trigger(state), state.controls().clear().value(), state.controls().preset().value())
          .forEach(literal -> cone.add(model.aig(), literal));
    }
    return sourcesIn(model, cone);
  }

  /** The sources that must be low while other clocks change. */
  static BitSet restingLow(Model model) {
    BitSet low = latchPhases(model);
    model.states().stream()
        .map(ClocksAndResets::trigger)
        .distinct()
        .forEach(trigger -> low.or(multiplexedClocks(model, trigger)));
    return low;
  }

  /** Gates may glitch as a select, which they read in both polarities, goes between high clocks. */
  private static BitSet multiplexedClocks(Model model, int trigger) {
    Aig aig = model.aig();
    FaninCone cone = FaninCone.of(aig, trigger);
    BitSet read = new BitSet();
    read.set(trigger);
    int[] gates = cone.gates(aig);
    for (int at = gates.length - 1; at >= 0; at--) {
      for (int literal : new int[] {Aig.literal(gates[at], false), Aig.literal(gates[at], true)}) {
        if (read.get(literal)) {
          IntStream.of(aig.fanin0(gates[at]), aig.fanin1(gates[at]))
              .forEach(fanin -> read.set(Aig.isComplemented(literal) ? Aig.not(fanin) : fanin));
        }
      }
    }
    IntPredicate isSelect = literal -> read.get(literal) && read.get(Aig.not(literal));
    BitSet clocks = new BitSet();
    if (cone.inputs().intStream().map(node -> Aig.literal(node, false)).anyMatch(isSelect)) {
      sourcesIn(model, cone).stream()
          .filter(source -> !isSelect.test(literal(model, source)))
          .forEach(clocks::set);
    }
    return clocks;
  }

  /** The sources that open latches, if some are in series and so must not be open together. */
  private static BitSet latchPhases(Model model) {
    List<StateElement> latches =
        model.states().stream().filter(state -> !state.isClocked()).toList();
    FaninCone data = FaninCone.of(model.aig());
    latches.forEach(latch -> data.add(model.aig(), latch.controls().data().value()));
    return latches.stream().anyMatch(latch -> data.contains(latch.output()))
        ? sourcesIn(
            model,
            FaninCone.of(
                model.aig(), latches.stream().mapToInt(ClocksAndResets::trigger).toArray()))
        : new BitSet();
  }

  private static BitSet sourcesIn(Model model, FaninCone cone) {
    BitSet found = new BitSet();
    sources(model).filter(source -> cone.contains(literal(model, source))).forEach(found::set);
    return found;
  }

  /** The same clocks, with only what resets some of the given bits in the reference. */
  ClocksAndResets resetting(Model reference, List<StateElement> bits) {
    return new ClocksAndResets(clocks, needsFallingStep, findResets(reference, clocks, bits));
  }

  /** The resets as in {@code rst = 1}, if there are any. */
  Optional<String> describeResets(Model reference) {
    return resets.stream()
        .map(
            reset ->
                reference.sources().get(reset.source()).terminal().path()
                    + (reset.level() ? " = 1" : " = 0"))
        .reduce((first, second) -> first + ", " + second);
  }

  private static BitSet findClocks(Model model) {
    FaninCone data = FaninCone.of(model.aig());
    model.states().forEach(state -> data.add(model.aig(), state.controls().data().value()));
    List<Integer> triggers =
        model.states().stream().map(ClocksAndResets::trigger).distinct().toList();
    BitSet clocks = new BitSet();
    for (int trigger : triggers) {
      FaninCone cone = FaninCone.of(model.aig(), trigger);
      int[] read = sources(model).filter(source -> cone.contains(literal(model, source))).toArray();
      int[] pure =
          IntStream.of(read).filter(source -> !data.contains(literal(model, source))).toArray();
      IntStream.of(pure.length > 0 ? pure : read).forEach(clocks::set);
    }
    return clocks;
  }

  private static boolean actsOnlyOnRisingPorts(Model model) {
    Set<Integer> ports =
        sources(model).mapToObj(source -> literal(model, source)).collect(Collectors.toSet());
    return model.states().stream()
        .allMatch(state -> state.isClocked() && ports.contains(trigger(state)));
  }

  private static int trigger(StateElement state) {
    return (state.isClocked() ? state.controls().clock() : state.controls().enable()).value();
  }

  private static IntStream sources(Model model) {
    return IntStream.range(0, model.sources().size());
  }

  private static int literal(Model model, int source) {
    return model.sources().get(source).literal();
  }

  /** What resets the bits at once or else, as through a synchroniser, after some clock edges. */
  private static List<Reset> findResets(Model model, BitSet clocks, List<StateElement> bits) {
    return IntStream.range(0, TestSequences.RESET_CYCLES)
        .mapToObj(delay -> findResets(model, clocks, bits, delay))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Every asynchronous reset, and the source that fixes the most bits at one level alone. */
  private static List<Reset> findResets(
      Model model, BitSet clocks, List<StateElement> bits, int delay) {
    int[] scalars =
        sources(model)
            .filter(source -> !clocks.get(source) && isScalarPort(model, source))
            .toArray();
    int[] fixed = new int[2 * scalars.length];
    int[] forced = new int[fixed.length];
    for (int first = 0; first < scalars.length; first += SOURCES_PER_RUN) {
      EventSimulator simulator = new EventSimulator(model);
      for (int at = first; at < Math.min(scalars.length, first + SOURCES_PER_RUN); at++) {
        int lane = 2 * (at - first);
        simulator.setSource(scalars[at], new TernaryWord(2L << lane, 1L << lane));
      }
      simulator.evaluate();
      for (int edge = 0; edge < delay; edge++) {
        simulator.clockAll();
      }
      for (StateElement state : bits) {
        StateElement.Controls controls = state.controls();
        count(
            simulator.forced(controls, simulator.value(controls.next())).known(), fixed, 2 * first);
        count(simulator.forced(controls, TernaryWord.X).known(), forced, 2 * first);
      }
    }
    int best =
        IntStream.range(0, fixed.length).reduce((a, b) -> fixed[b] > fixed[a] ? b : a).orElse(0);
    List<Reset> resets = new ArrayList<>();
    for (int run = 0; run < fixed.length; run++) {
      if ((run == best || forced[run] > 0) && fixed[run] > fixed[run ^ 1]) {
        resets.add(new Reset(scalars[run / 2], run % 2 == 1));
      }
    }
    return resets;
  }

  private static void count(long runs, int[] counts, int offset) {
    for (int lane = 0; lane < Long.SIZE && offset + lane < counts.length; lane++) {
      counts[offset + lane] += (int) (runs >> lane & ~(runs >> (lane ^ 1)) & 1);
    }
  }

  private static boolean isScalarPort(Model model, int source) {
    Terminal terminal = model.sources().get(source).terminal();
    return terminal.isPort() && terminal.label().equals(terminal.pin());
  }

  /** The steps of one clock cycle, in which the other sources have the given values. */
  List<long[]> cycle(long[] values) {
    List<long[]> steps = new ArrayList<>(List.<long[]>of(withClocks(values, 0)));
    if (!clocks.isEmpty()) {
      steps.add(withClocks(values, -1));
      if (needsFallingStep) {
        steps.add(withClocks(values, 0));
      }
    }
    return steps;
  }

  private long[] withClocks(long[] values, long level) {
    long[] step = values.clone();
    clocks.stream().forEach(clock -> step[clock] = level);
    return step;
  }

  /** Puts every reset at its active level, or at the other. */
  void driveResets(long[] values, boolean active) {
    resets.forEach(reset -> values[reset.source()] = reset.level() == active ? -1 : 0);
  }
}
