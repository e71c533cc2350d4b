package synth.gateopt.reset;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.gateopt.reset.ForcingGates.Edit;
import synth.gateopt.reset.ForcingGates.Term;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Storage;
import synth.liberty.CellLogic;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/**
 * Repairs X-pessimism: makes mapped gates come out of X wherever the RTL does. Optimisation keeps a
 * function for 0 and 1 only: it may turn {@code !reset & f(q)} into gates in which two paths from
 * {@code q} must cancel, and in a simulator they never do.
 *
 * <p>RTL and gates are simulated side by side from X. First each input is held alone, at each
 * level, which finds the resets; whatever the RTL then knows, the gates must. Then random input
 * follows a reset, and the registers that it loads are repaired too, while a budget of area lasts.
 * A repair adds a redundant gate input, so the function stays the same. Compare Chang and Browy,
 * "Improving gate-level simulation accuracy when unknowns exist", DAC 2012.
 *
 * @param rtl the module before it was optimised
 * @param isTop whether its outputs leave the design, so that no register's reset depends on them
 * @param parts how many parts of one flat design share the work for random input
 */
public record UnknownRepair(Netlist rtl, boolean isTop, GateLibrary library, int parts)
    implements Pass<GateNetwork> {
  /** The nodes that the search for resets may evaluate, and those that random input may. */
  private static final long RESET_WORK = 300_000_000;

  private static final long RANDOM_WORK = 30_000_000;

  private static final int MOST_RANDOM_CYCLES = 256;

  /** The share of the area that repairs after the reset may bring the total to. */
  private static final double AREA_BUDGET = 0.01;

  /** The same for the repairs that hide dead registers, which must not be cut short. */
  private static final double DEAD_AREA_BUDGET = 0.1;

  private static final int MOST_DEAD_ROUNDS = 64;
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_TARGETS = 4;
  private static final int MOST_FAILURES = 2;

  /** For one endpoint. Any more would be repeats of a repair that does not help. */
  private static final int MOST_REPAIRS = 32;

  public UnknownRepair(Netlist rtl, boolean isTop, GateLibrary library) {
    this(rtl, isTop, library, /* parts= */ 1);
  }

  /** For a whole design whose parts have had their random input: it tries only the resets. */
  public static UnknownRepair ofResets(Netlist rtl, GateLibrary library) {
    return new UnknownRepair(rtl, /* isTop= */ true, library, /* parts= */ Integer.MAX_VALUE);
  }

  @Override
  public GateNetwork run(GateNetwork mapped, PassContext context) {
    Function<String, Optional<CellLogic>> cells = CellLogic.byName(library.cells());
    boolean stores =
        IntStream.range(0, rtl.cellCount())
            .anyMatch(
                id ->
                    rtl.cell(id) instanceof Storage
                        || (rtl.cell(id) instanceof Instance instance
                            && cells
                                .apply(instance.module())
                                .filter(logic -> logic.cell().isCombinational())
                                .isEmpty()));
    return stores || !isTop ? new Run(this, mapped, cells).repair() : mapped;
  }

  /**
   * How many registers and outputs are X in the gates while a reset, or what follows it, makes them
   * known in the RTL.
   */
  public int pessimisticEndpoints(GateNetwork mapped) {
    return new Run(this, mapped, CellLogic.byName(library.cells())).pessimisticEndpoints();
  }

  /** {@code literal} is 1 while all of {@code cube} are. */
  private record Implied(int literal, int... cube) {}

  /**
   * An edit, and what a simulator knows after it.
   *
   * @param edit how to make it on a net that carries the literal
   * @param price its area, doubled if it mends only one of the two levels that a register may load
   */
  private record Repair(
      int literal,
      List<Implied> implications,
      Function<Term, Edit> edit,
      double area,
      double price) {}

  private static final class Run {
    private final UnknownRepair options;
    private final GateNetwork mapped;
    private final GateNetwork network;
    private final Function<String, Optional<CellLogic>> cells;
    private final LockstepSimulation simulation;
    private final ResetStimulus stimulus;
    private final int[] failures;
    private final int[] repairCounts;
    private @Nullable ForcingGates gates;
    private double areaLeft = Double.POSITIVE_INFINITY;
    private double added;
    private boolean edited;

    /** Whether the model has the latest repairs only as implications, and not as gates. */
    private boolean isModelStale;

    private boolean isResetting = true;

    /** The network's net for each net of the simulated model. */
    private int[] modelledNets = {};

    Run(UnknownRepair options, GateNetwork mapped, Function<String, Optional<CellLogic>> cells) {
      this.options = options;
      this.mapped = mapped;
      this.cells = cells;
      network = mapped.copy();
      CycleModel model = modelOfGates();
      simulation =
          new LockstepSimulation(
              new CycleModel(options.rtl, cells), model, new DeadRuns(network, model));
      stimulus = new ResetStimulus(simulation);
      failures = new int[simulation.endpointCount()];
      repairCounts = new int[failures.length];
    }

    GateNetwork repair() {
      simulate(this::settleAndRepair);
      if (isModelStale) {
        gates().commit();
      }
      return edited ? network : mapped;
    }

    int pessimisticEndpoints() {
      BitSet found = new BitSet();
      simulate(
          matters -> {
            simulation.settle();
            IntStream.range(0, failures.length)
                .filter(
                    endpoint -> (simulation.pessimisticRuns(endpoint) & stimulus.resetRuns()) != 0)
                .forEach(found::set);
          });
      return found.cardinality();
    }

    /** Lets {@code settle} finish each cycle, and tells it which endpoints are worth a repair. */
    private void simulate(Consumer<IntPredicate> settle) {
      long work = 0;
      for (int first = 0;
          first < simulation.inputCount() && work < RESET_WORK;
          first += ResetStimulus.INPUTS_AT_ONCE) {
        stimulus.holdEachAlone(first);
        int cycles = 0;
        do {
          settle.accept(
              endpoint ->
                  !options.isTop
                      || simulation.gateEndpoint(endpoint).isStored()
                      || simulation.isPin(endpoint));
          stimulus.noteKnownBits(first);
          work += simulation.size();
        } while (tick() && ++cycles < ResetStimulus.MOST_RESET_CYCLES);
      }
      isResetting = false;
      double areaForLoads = AREA_BUDGET * mapped.area() - added;
      if (simulation.hasDeadRegisters()) {
        hideDeadBits(settle);
      }
      areaLeft = areaForLoads;
      simulation.makeRtlPessimistic();
      simulation.powerUp();
      long cycles = Math.min(MOST_RANDOM_CYCLES, RANDOM_WORK / options.parts / simulation.size());
      for (int cycle = 0; cycle < cycles && areaLeft > 0 && !simulation.isAllKnown(); cycle++) {
        // Most cycles of a large design bring a repair, and a model costs a hundred cycles.
        if (isModelStale && Integer.bitCount(cycle) == 1) {
          remodel();
        }
        stimulus.drive(cycle);
        settle.accept(endpoint -> true);
        tick();
      }
    }

    /** A dead register may be X where the RTL's is known, so no code may let that X through. */
    private void hideDeadBits(Consumer<IntPredicate> settle) {
      areaLeft = DEAD_AREA_BUDGET * mapped.area();
      SplittableRandom random = new SplittableRandom(1);
      long rounds = Math.min(MOST_DEAD_ROUNDS, 1 + RANDOM_WORK / simulation.size());
      for (int round = 0; round < rounds; round++) {
        simulation.makeOnlyDeadBitsUnknown(random);
        settle.accept(endpoint -> true);
      }
    }

    private boolean tick() {
      Budget.checkInterrupt();
      boolean changed = simulation.tick();
      simulation.copyUnknownsToRtl();
      return changed;
    }

    private void settleAndRepair(IntPredicate matters) {
      simulation.settle();
      for (int round = 0; round < MOST_ROUNDS; round++) {
        boolean changed = false;
        for (int endpoint = 0; endpoint < failures.length; endpoint++) {
          long runs = simulation.pessimisticRuns(endpoint);
          if (runs != 0
              && failures[endpoint] < MOST_FAILURES
              && repairCounts[endpoint] < MOST_REPAIRS
              && matters.test(endpoint)) {
            changed |= repair(endpoint, runs, changed);
          }
        }
        if (!changed) {
          return;
        }
        edited = true;
        isModelStale = true;
        if (isResetting) {
          remodel();
        } else {
          simulation.settle();
        }
      }
    }

    private void remodel() {
      gates().commit();
      simulation.replaceGates(modelOfGates());
      isModelStale = false;
    }

    /** Tells whether it changed the gates. After another repair, a failure may yet mend itself. */
    private boolean repair(int endpoint, long runs, boolean afterOthers) {
      CycleModel model = simulation.gateModel();
      TernarySimulation values = simulation.gateValues();
      UnknownCone cone =
          new UnknownCone(
              model, values, simulation.gateEndpoint(endpoint).literal(), Long.lowestOneBit(runs));
      if (cone.isKnown()) {
        return false;
      }

      List<Repair> repairs = new ArrayList<>();
      IntList targets =
          cone.falseUnknowns(node -> gates().isEditable(modelledNets[model.netOf(node)]));
      for (int place = 0; place < targets.size(); place++) {
        // The first are nearest to where the X arises, and so may mend other endpoints too.
        if (place < MOST_TARGETS - 1 || place == targets.size() - 1) {
          int literal = targets.getInt(place);
          Optional<IntList> cube = cone.implicant(literal, runs);
          if (cube.isPresent()) {
            Function<Term, Edit> edit = target -> gates().force(target, terms(cube.get()));
            double area = edit.apply(term(literal)).area();
            repairs.add(
                new Repair(
                    literal,
                    List.of(new Implied(literal, cube.get().toIntArray())),
                    edit,
                    area,
                    area * Math.min(2, cube.get().size())));
          }
          Optional<IntList> pins =
              cube.isPresent() && cube.get().size() == 1
                  ? Optional.empty()
                  : cone.multiplexer(literal);
          if (pins.isPresent()) {
            // The second input may be the target itself.
            Function<Term, Edit> edit =
                target ->
                    gates()
                        .multiplex(
                            target,
                            pins.get()
                                .intStream()
                                .mapToObj(pin -> pin == literal ? target : term(pin))
                                .toList());
            double area = edit.apply(term(literal)).area();
            repairs.add(new Repair(literal, selections(literal, pins.get()), edit, area, area));
          }
        }
      }
      Optional<Repair> best =
          repairs.stream()
              .filter(repair -> repair.area < areaLeft)
              .min(Comparator.comparingDouble(Repair::price));
      if (best.isEmpty()) {
        failures[endpoint] += (afterOthers || isModelStale) && targets.isEmpty() ? 0 : 1;
        return false;
      }
      Repair repair = best.get();
      apply(repair);
      repairCounts[endpoint]++;
      repair.implications.forEach(implied -> values.imply(implied.literal, implied.cube));
      return true;
    }

    /** The model has one node for all copies of a gate, so each of them is edited. */
    private void apply(Repair repair) {
      List<Term> targets = new ArrayList<>(List.of(term(repair.literal)));
      for (int net : simulation.gateModel().otherNetsOf(Aig.node(repair.literal))) {
        int copy = modelledNets[net];
        if (gates().isEditable(copy) && network.inputCount(network.driver(copy)) > 1) {
          targets.add(term(net, repair.literal));
        }
      }
      for (Term target : targets) {
        Edit edit = repair.edit.apply(target);
        edit.apply().run();
        added += edit.area();
        areaLeft -= edit.area();
      }
    }

    /** Of a multiplexer on a select and two inputs. */
    private static List<Implied> selections(int output, IntList pins) {
      List<Implied> all = new ArrayList<>();
      for (int side = 0; side < 2; side++) {
        int select = Aig.notIf(pins.getInt(0), side == 1);
        int data = pins.getInt(1 + side);
        all.add(new Implied(output, select, data));
        all.add(new Implied(Aig.not(output), select, Aig.not(data)));
      }
      return all;
    }

    private List<Term> terms(IntList literals) {
      return literals.intStream().mapToObj(this::term).toList();
    }

    private Term term(int literal) {
      return term(simulation.gateModel().netOf(Aig.node(literal)), literal);
    }

    /** A literal as one of the model's nets that carry it. */
    private Term term(int net, int literal) {
      return new Term(modelledNets[net], simulation.gateModel().builtLiteral(net) != literal);
    }

    private CycleModel modelOfGates() {
      modelledNets = network.liveNets();
      return new CycleModel(network.inGateOrder(), cells);
    }

    private ForcingGates gates() {
      if (gates == null) {
        gates = new ForcingGates(network, options.library);
      }
      return gates;
    }
  }
}
