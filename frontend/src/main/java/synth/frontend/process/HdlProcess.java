package synth.frontend.process;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import synth.base.Budget;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.PathMerge.Order;
import synth.ir.Behaviour;
import synth.ir.Behaviour.Trigger.Intent;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.source.NamedLabels;
import synth.ir.annotation.source.StateVector;

/**
 * Turns sequential code of any language into next values and the conditions for taking them.
 *
 * <p>A front end walks its statements once, calling this as it goes, and ends with one of the
 * {@code finish} methods. It skips statements while the process is not {@linkplain #isLive live}.
 * To evaluate a function outside any process, it makes a builder and never finishes it.
 */
public final class HdlProcess {
  /** When a write shows to the process's own reads. */
  public enum Timing {
    NOW,
    DEFERRED
  }

  private static final int DATA_DEPENDENT_ITERATION_COST = 16;
  private static final int ALWAYS_SOLVED_ITERATIONS = 64;

  private final ModuleBuilder module;
  private final Circuit circuit;
  private final Location location;
  private final ControlFlow flow;
  private final ProcessVariables variables;
  private final WaitStates waits;

  public HdlProcess(ModuleBuilder module, Location location) {
    this(module, location, false);
  }

  private HdlProcess(ModuleBuilder module, Location location, boolean atPowerUp) {
    this.module = module;
    this.location = location;
    circuit = module.circuit();
    flow = new ControlFlow(circuit);
    variables = new ProcessVariables(module, flow, atPowerUp);
    waits = new WaitStates(module, flow);
  }

  /** A builder that reads initial values and ends with {@link #finishInitial}. */
  public static HdlProcess initial(ModuleBuilder module, Location location) {
    return new HdlProcess(module, location, true);
  }

  /** Whether any path reaches this point. */
  public boolean isLive() {
    return flow.isLive();
  }

  /** The net that is 1 when this point is reached; the constant 1 if it always is. */
  public int pathCondition() {
    return flow.frame().conditionSince(flow.root(), circuit);
  }

  public Value read(Signal signal) {
    return variables.read(signal, 0, signal.width());
  }

  public Value read(Signal signal, Place place) {
    return variables.read(signal, place);
  }

  public void write(Signal signal, Value value, Timing timing) {
    variables.write(signal, 0, value, Net.ONE, timing == Timing.DEFERRED);
  }

  public void write(Signal signal, Place place, Value value, Timing timing) {
    variables.write(signal, place, value, timing == Timing.DEFERRED);
  }

  /** Whether some path here leaves a bit of the signal without an immediate write. */
  public boolean mayBeUnwritten(Signal signal) {
    int unwritten = circuit.not(variables.written(signal));
    return unwritten != Net.ZERO && module.canBeTrue(circuit.and(pathCondition(), unwritten));
  }

  /** Forgets a temporary whose scope has ended. */
  public void release(Signal temporary) {
    variables.release(temporary);
  }

  public void branch(int condition, Runnable whenTrue, Runnable whenFalse) {
    flow.branch(condition, whenTrue, whenFalse);
  }

  /** Keeps the names of a case statement's constant labels, for reports. */
  public void nameLabels(Value selector, List<StateVector.State> labels) {
    List<StateVector.State> constants =
        labels.stream().filter(label -> label.code().isKnown()).toList();
    if (!selector.isConstant() && !constants.isEmpty()) {
      circuit.netlist().annotate(new NamedLabels(selector, constants));
    }
  }

  public void select(Case statement) {
    select(statement, false);
  }

  /** Selects among arms that list every value of the selector's type, so other codes are free. */
  public void selectExhaustive(Case statement) {
    select(statement, true);
  }

  private void select(Case statement, boolean exhaustive) {
    if (!isLive()) {
      return;
    }
    CaseLabels labels = new CaseLabels(circuit, statement.selector());
    IntArrayList selects = new IntArrayList();
    List<Runnable> bodies = new ArrayList<>();
    for (Case.Arm arm : statement.arms()) {
      int select = labels.match(arm.labels());
      if (select == Net.ONE || !Net.isConstant(select)) {
        selects.add(select);
        bodies.add(arm.body());
      }
      if (select == Net.ONE) {
        break;
      }
    }
    Order order =
        labels.areExclusive()
            ? Order.EXCLUSIVE
            : statement.parallel() ? parallelOrder() : Order.PRIORITY;
    boolean complete =
        !selects.isEmpty() && (labels.coverEverything() || selects.topInt() == Net.ONE);
    boolean free = !complete && statement.full() && statement.otherwise() == null;
    addClaims(statement, selects, free, statement.parallel() && order != Order.EXCLUSIVE);
    if (complete) {
      selects.popInt();
    } else {
      bodies.add(statement.otherwise() == null ? () -> {} : statement.otherwise());
    }
    if (selects.isEmpty()) {
      bodies.get(0).run();
    } else {
      flow.fork(selects, bodies, order, free || (exhaustive && !complete));
    }
  }

  private Order parallelOrder() {
    return switch (module.allowances().overlap()) {
      case ALL_ACT -> Order.PARALLEL;
      case FIRST_ACTS -> Order.PRIORITY;
      case EITHER -> Order.PARALLEL_OR_PRIORITY;
    };
  }

  private void addClaims(Case statement, IntArrayList selects, boolean full, boolean parallel) {
    if (!full && !parallel) {
      return;
    }
    int some = Net.ZERO;
    int several = Net.ZERO;
    for (int select : selects.toIntArray()) {
      several = circuit.or(several, circuit.and(some, select));
      some = circuit.or(some, select);
    }
    Value shown =
        statement.selector().isConstant()
            ? Value.of(selects.toIntArray()).reverse()
            : statement.selector();
    if (full) {
      claim(Behaviour.Claim.Kind.FULL, circuit.not(some), shown, statement.location());
    }
    if (parallel) {
      claim(Behaviour.Claim.Kind.PARALLEL, several, shown, statement.location());
    }
  }

  private void claim(Behaviour.Claim.Kind kind, int broken, Value shown, Location at) {
    circuit
        .netlist()
        .add(new Behaviour.Claim(kind, circuit.and(pathCondition(), broken), shown), Origin.at(at));
  }

  /** Runs a body that may {@link #leave} to the label, which stands at its end. */
  public void block(Label label, Runnable body) {
    if (isLive()) {
      flow.block(label, body);
    }
  }

  public void leave(Label label) {
    flow.leaveIf(Net.ONE, label);
  }

  /**
   * Unrolls a loop until no path goes on. Wrap it in a block to break out, and wrap its body to
   * continue. If the body waits, the loop's counter must be a declared signal, not a temporary.
   */
  public void loop(IntSupplier condition, Runnable body, Location at) {
    Label end = new Label();
    block(
        end,
        () -> {
          long cost = 0;
          for (int turn = 1; isLive(); turn++) {
            int escapes = flow.escapes();
            int goesOn = condition.getAsInt();
            if (!Net.isConstant(goesOn)
                && isWorthSolving(turn)
                && !module.canBeTrue(circuit.and(pathCondition(), goesOn))) {
              goesOn = Net.ZERO;
            }
            flow.branch(goesOn, () -> {}, () -> leave(end));
            if (isLive()) {
              body.run();
            }
            boolean dataDependent = flow.escapes() != escapes;
            if (dataDependent
                && isLive()
                && turn >= ALWAYS_SOLVED_ITERATIONS
                && isWorthSolving(turn)
                && !module.canBeTrue(pathCondition())) {
              flow.abandon();
            }
            cost += dataDependent ? DATA_DEPENDENT_ITERATION_COST : 1;
            module.limits().checkIterations(cost, at);
            Budget.checkInterrupt();
          }
        });
  }

  /**
   * Turns that are unrolled needlessly are only dead logic, so long loops ask the solver rarely.
   */
  private static boolean isWorthSolving(int turn) {
    return turn <= ALWAYS_SOLVED_ITERATIONS || Integer.bitCount(turn) == 1;
  }

  /**
   * Waits until {@code edge} rises. Only the body of {@link #finishWithWaits} may.
   *
   * @param key equal each time the same wait is reached through the same calls
   */
  public void waitFor(Object key, int edge, Location at) {
    if (isLive()) {
      waits.arrive(key, edge, at);
    }
  }

  /** The signals whose value from before the process ran has been read. */
  public Collection<Signal> signalsRead() {
    return variables.signalsRead();
  }

  /**
   * The checks that a simulator would run a level-sensitive process as the gates do, once it has
   * run to its end.
   */
  public SensitivityChecks checks() {
    return new SensitivityChecks(module, variables, flow, location);
  }

  /**
   * Ends a process that runs when one of {@code edges} rises, or at any change if there are none.
   */
  public void finish(Value edges, Intent intent) {
    commit(flow.frame().changesSince(flow.root()).values(), edges, intent);
  }

  /**
   * Ends a level-sensitive process. A bit that it leaves unwritten only in cases that cannot arise
   * needs no latch, and there takes a value that another path gives it.
   *
   * @param possible gives the net that is 1 in the cases that can arise
   */
  public void finishLevelSensitive(IntSupplier possible) {
    Collection<WordWrite> slots = flow.frame().changesSince(flow.root()).values();
    int given =
        slots.stream().allMatch(slot -> slot.when().isConstant()) ? Net.ONE : possible.getAsInt();
    if (given != Net.ONE) {
      Int2IntMap simplified = new Int2IntOpenHashMap();
      IntUnaryOperator simplify =
          when ->
              Net.isConstant(when) || module.canBeTrue(circuit.and(given, circuit.not(when)))
                  ? when
                  : Net.ONE;
      slots =
          slots.stream()
              .map(
                  slot ->
                      slot.with(
                          slot.next(),
                          slot.when().map(when -> simplified.computeIfAbsent(when, simplify))))
              .toList();
    }
    commit(slots, Value.EMPTY, Intent.UNSTATED);
  }

  /** The net that is 1 when a value matches one of some labels of a {@link Case}. */
  public int matches(Value selector, List<Value> labels) {
    return new CaseLabels(circuit, selector).match(labels);
  }

  /** A signal that something outside its process holds at a value while {@code active} is 1. */
  public record Forced(Signal signal, int active, Value value) {}

  /**
   * Ends a process whose writes to some signals are overridden, at once and whatever the clock
   * does.
   */
  public void finish(Value edges, Intent intent, List<Forced> overrides) {
    List<WordWrite> slots = new ArrayList<>(flow.frame().changesSince(flow.root()).values());
    for (Forced forced : overrides) {
      List<WordWrite> own = new ArrayList<>();
      for (WordWrite slot : slots) {
        if (slot.signal().equals(forced.signal())) {
          own.add(
              slot.with(
                  circuit.mux(
                      forced.active(),
                      forced.value().slice(slot.offset(), slot.width()),
                      slot.next()),
                  circuit.or(Value.filled(forced.active(), slot.width()), slot.when())));
        }
      }
      slots.removeIf(slot -> slot.signal().equals(forced.signal()));
      Value active = Value.of(forced.active());
      new ProcessOutputs(module, location, own)
          .assign(
              new Behaviour.Trigger(
                  edges.width() == 0 ? edges : active.append(edges),
                  active.append(flow.tests()),
                  intent));
    }
    commit(slots, edges, intent);
  }

  /**
   * Runs a body that waits for clock edges again and again, and ends the process.
   *
   * @param stateName the name for the state register, if one is needed
   * @param reset a net that restarts the body at once and for as long as it is 1, or the constant 0
   * @param onReset what is written at a restart, before the body runs to its first wait
   */
  public void finishWithWaits(String stateName, int reset, Runnable onReset, Runnable body) {
    int atStart = circuit.wire(1).get(0);
    flow.resume(atStart);
    onReset.run();
    loop(() -> Net.ONE, body, location);
    if (waits.isEmpty()) {
      throw new InputException(location, "endless-loop", "this process never waits for a clock");
    }
    circuit.netlist().replace(atStart, reset);
    Value edges = reset == Net.ZERO ? Value.of(waits.clock()) : Value.of(reset, waits.clock());
    commit(waits.finish(stateName, reset, location), edges, Intent.UNSTATED);
  }

  /** Makes what was written the signals' initial values. */
  public void finishInitial() {
    new ProcessOutputs(module, location, flow.frame().changesSince(flow.root()).values())
        .setInitialValues();
  }

  private void commit(Collection<WordWrite> slots, Value edges, Intent intent) {
    List<WordWrite> all = new ArrayList<>(variables.ports().expanded());
    all.addAll(slots);
    int trigger =
        new ProcessOutputs(module, location, all)
            .assign(new Behaviour.Trigger(edges, flow.tests(), intent));
    variables.ports().assign(trigger, edges.width() > 0, location);
  }
}
