package synth.passes.retime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.passes.Objective;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;
import synth.passes.retime.RegisterChains.Chain;
import synth.passes.retime.RegisterControls.NextState;

/**
 * Offers retimed versions of a module, for the flow to map and compare. Enables and synchronous
 * resets are tried in two ways: as logic, which registers may cross, and as part of a register's
 * class, so that they move with it.
 *
 * @param restructure optimises the logic between the registers before they move
 */
public record Retiming(
    RetimingBoundary surroundings, UnaryOperator<LogicModule> restructure, Options options) {
  /**
   * How versions are chosen.
   *
   * @param objective ranks them by their estimated area and period
   * @param fanoutWeight the levels of delay that each doubling of a signal's readers is taken to
   *     add
   * @param count how many are wanted at most
   * @param slack if present, no shorter period is sought, and the period may grow by this share
   */
  public record Options(
      Objective objective, double fanoutWeight, int count, OptionalDouble slack) {}

  /** A flip-flop's area in two-input gates. */
  private static final int FLIP_FLOP_GATES = 7;

  /** How many periods are tried, from the least to the present one. */
  private static final int PERIODS = 4;

  private static final int UNBOUNDED = Integer.MAX_VALUE / 2;

  /** Gates that were shrunk to fit a clock can be made this much faster again. */
  private static final double RECOVERABLE = 1.25;

  /** How often lags are sought again after reset values have forbidden some moves. */
  private static final int MOST_ATTEMPTS = 8;

  /** A retiming with its estimated cost, which is lower if it is better. */
  private record Proposal(double cost, Supplier<Netlist> module) {}

  /** The versions, the most promising first. The module has no equal registers. */
  public List<Netlist> versions(LogicModule module) {
    ShellLiterals literals = new ShellLiterals(module);
    RegisterControls controls = new RegisterControls(module, literals);
    BitSet fixed = FixedRegisters.of(module, controls, surroundings);
    Map<Integer, NextState> inClasses = new LinkedHashMap<>(controls.nextStates);
    inClasses.keySet().removeIf(fixed::get);
    Map<Integer, NextState> asLogic = new LinkedHashMap<>(inClasses);
    asLogic.replaceAll(
        (id, next) ->
            NextState.plain(
                literals.readFrom(((Structure.Register) module.shell().cell(id)).data())));
    return Stream.of(asLogic, inClasses)
        .filter(nextStates -> !nextStates.isEmpty())
        .distinct()
        .map(nextStates -> MovableLogic.of(module, controls.aig, nextStates, restructure))
        .flatMap(logic -> new Search(logic, surroundings, options).proposals().stream())
        .sorted(Comparator.comparingDouble(Proposal::cost))
        .limit(options.count)
        .map(proposal -> proposal.module.get())
        .toList();
  }

  private static final class Search {
    private final MovableLogic logic;
    private final Objective objective;
    private final OptionalDouble slack;
    private final RegisterChains chains;
    private final LevelDelays delays;
    private final int[] leastLags;

    /** These fall as reset values are found to forbid moves. */
    private final int[] mostLags;

    private final List<int[]> tried = new ArrayList<>();

    Search(MovableLogic logic, RetimingBoundary surroundings, Options options) {
      this.logic = logic;
      objective = options.objective;
      slack = options.slack;
      chains = new RegisterChains(logic.circuit());
      delays = LevelDelays.of(logic, chains, surroundings.margins(), options.fanoutWeight);
      leastLags = chains.leastLags();
      mostLags = chains.mostLags();
      tried.add(new int[leastLags.length]);
    }

    List<Proposal> proposals() {
      if (!objective.isTimed()) {
        return propose(UNBOUNDED).stream().toList();
      }
      RetimingGraph graph = delays.graph(leastLags, mostLags);
      int present = graph.period(tried.get(0));
      return (slack.isPresent() ? longerPeriods(present) : shorterPeriods(graph, present))
          .distinct()
          .mapToObj(this::propose)
          .flatMap(Optional::stream)
          .toList();
    }

    private static IntStream shorterPeriods(RetimingGraph graph, int present) {
      int least = new LagSearch(graph).leastPeriod(0);
      return IntStream.range(0, PERIODS)
          .map(step -> least + (present - least) * step / (PERIODS - 1));
    }

    private IntStream longerPeriods(int present) {
      double allowed = allowedPeriod();
      return IntStream.of(present, (int) allowed, (int) (RECOVERABLE * allowed));
    }

    private double allowedPeriod() {
      int present = delays.graph(leastLags, mostLags).period(tried.get(0));
      return Math.min(UNBOUNDED, present * (1 + slack.orElseThrow()));
    }

    private Optional<Proposal> propose(int period) {
      for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        RetimingGraph graph = delays.graph(leastLags, mostLags);
        LagSearch search = new LagSearch(graph);
        int[] lags = search.lagsFor(search.leastPeriod(period), tried.get(tried.size() - 1));
        if (tried.stream().anyMatch(other -> Arrays.equals(other, lags))) {
          break;
        }
        RegisterPlacement placement = new RegisterPlacement(chains, lags);
        if (placement.conflicts().isEmpty()) {
          tried.add(lags);
          return Optional.of(
              new Proposal(cost(graph, lags), () -> RetimedModule.build(logic, placement, lags)));
        }
        for (int flipFlop : placement.conflicts()) {
          Chain chain = chains.upTo(flipFlop);
          mostLags[chain.source()] = Math.min(mostLags[chain.source()], chain.length() - 1);
        }
      }
      return Optional.empty();
    }

    private double cost(RetimingGraph graph, int[] lags) {
      long fixed =
          logic.shell().cells().stream().filter(Structure.Storage.class::isInstance).count();
      double area =
          logic.circuit().gateCount() + FLIP_FLOP_GATES * (fixed + graph.registerCount(lags));
      return objective.cost(
          area, Math.max(graph.period(lags), slack.isPresent() ? allowedPeriod() : 0));
    }
  }
}
