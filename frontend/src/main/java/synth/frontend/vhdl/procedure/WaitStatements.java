package synth.frontend.vhdl.procedure;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;

/**
 * Finds the clock edge in a wait statement by what its condition means, not by its form. The clock
 * is the signal whose event it tests, or else the one that it is sensitive to; the edge is the one
 * level of the clock at which the condition can hold; and what is left of it is an enable.
 */
record WaitStatements(VhdlInterpreter in) {
  private static final Pattern CLOCK_NAME = Pattern.compile("clk|clock");

  /** An evaluation of a condition on the assumption that a clock has just taken a level. */
  static final class Probe {
    private final int clock;
    private final int level;
    private final Map<Integer, DataObject> read = new LinkedHashMap<>();
    private final IntSet events = new IntLinkedOpenHashSet();

    Probe(int clock, int level) {
      this.clock = clock;
      this.level = level;
    }

    Datum observe(DataObject object, Datum signal) {
      IntStream.of(signal.bits().toArray())
          .filter(net -> !StdLogic.isStatic(net))
          .forEach(net -> read.putIfAbsent(net, object));
      return new Datum(signal.layout(), signal.bits().map(net -> net == clock ? level : net));
    }

    int event(int net) {
      events.add(net);
      return Net.ONE;
    }
  }

  void run(Statement.Wait wait) {
    Location location = wait.location();
    ResetWaits.EdgeOrReset parts =
        in.run().hasReset ? ResetWaits.EdgeOrReset.of(wait.condition()) : null;
    Expression condition = parts == null ? wait.condition() : parts.edge();
    HdlProcess process = in.process();
    if (condition == null && !wait.timed() && wait.signals().isEmpty() && in.run().suspends) {
      throw new InputException(
          location,
          "wait",
          "this process runs once from power-up, but flip-flops start in any state; give it a reset and a loop");
    } else if (wait.timed()) {
      throw new InputException(
          location, "timed-wait", "a wait with 'for' measures time, which no gate does");
    } else if (condition == null || !in.run().suspends) {
      throw new InputException(
          location,
          "wait",
          "a wait must be for a clock edge, or be the closing 'wait on' of a process without a sensitivity list");
    }
    int clock = clock(wait, condition);
    boolean rises = evaluate(condition, new Probe(clock, Net.ONE)) != Net.ZERO;
    if (!holdsAtOneLevel(condition, clock)) {
      throw new InputException(
          location,
          "wait",
          "this wait must end on exactly one edge of its clock"
              + (ResetWaits.EdgeOrReset.of(condition) == null
                  ? ""
                  : "; a reset needs 'exit when' on the same condition after each wait, in one loop around the process"));
    }
    int edge = rises ? clock : in.circuit().not(clock);

    Label resumed = new Label();
    Runnable cycle =
        () -> {
          process.waitFor(in.run().keyOf(location), edge, location);
          if (process.isLive()) {
            process.branch(
                evaluate(condition, new Probe(clock, Net.of(rises))),
                () -> process.leave(resumed),
                () -> {});
          }
        };
    process.block(resumed, () -> process.loop(() -> Net.ONE, cycle, location));
  }

  /** Whether a condition tests no edge, and needs a signal of one bit to be at one level. */
  boolean holdsAtOneLevel(Expression condition, Expression signal) {
    Datum level = in.evaluate(signal);
    Probe probe = new Probe(-1, Net.X);
    evaluate(condition, probe);
    return level.width() == 1 && probe.events.isEmpty() && holdsAtOneLevel(condition, level.net());
  }

  private boolean holdsAtOneLevel(Expression condition, int net) {
    return (evaluate(condition, new Probe(net, Net.ONE)) == Net.ZERO)
        != (evaluate(condition, new Probe(net, Net.ZERO)) == Net.ZERO);
  }

  private int clock(Statement.Wait wait, Expression condition) {
    Probe probe = new Probe(-1, Net.X);
    evaluate(condition, probe);
    Set<Integer> waking =
        new LinkedHashSet<>(wait.signals().isEmpty() ? probe.read.keySet() : Set.of());
    wait.signals()
        .forEach(signal -> IntStream.of(in.evaluate(signal).bits().toArray()).forEach(waking::add));
    Set<Integer> candidates = probe.events.isEmpty() ? waking : probe.events;
    if (candidates.size() == 1) {
      int clock = candidates.iterator().next();
      if (wait.signals().isEmpty() || waking.contains(clock)) {
        return clock;
      }
    } else if (probe.events.isEmpty() && wait.signals().isEmpty() && !waking.isEmpty()) {
      List<Integer> levels =
          waking.stream().filter(net -> holdsAtOneLevel(condition, net)).toList();
      List<Integer> named =
          levels.stream()
              .filter(net -> CLOCK_NAME.matcher(nameOf(net, probe).key()).find())
              .toList();
      if (!levels.isEmpty()) {
        int clock = (named.isEmpty() ? levels : named).get(0);
        in.warn(
            wait.location(),
            "wait-enable",
            nameOf(clock, probe)
                + " is taken as the clock and the rest as an enable, but a simulator also resumes if the rest comes true later; rising_edge or falling_edge says which is meant");
        return clock;
      }
    }
    throw new InputException(
        wait.location(),
        "wait",
        "this wait has no single clock; name it with rising_edge, or with 'wait on'");
  }

  private static Identifier nameOf(int net, Probe probe) {
    return Objects.requireNonNull(probe.read.get(net)).name();
  }

  private int evaluate(Expression condition, Probe probe) {
    in.run().probe = probe;
    try {
      return in.evaluate(condition).net();
    } finally {
      in.run().probe = null;
    }
  }
}
