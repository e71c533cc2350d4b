package synth.frontend.vhdl.procedure;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Finds the clock edge in a wait statement by what its condition means, not by its form. The clock
 * is the signal whose event it tests, or else the one that it is sensitive to; the edge is the one
 * level of the clock at which the condition can hold; and what is left of it is an enable.
 */
record WaitStatements(VhdlInterpreter in) {
  /** An evaluation of a condition on the assumption that a clock has just taken a level. */
  static final class Probe {
    private final int clock;
    private final int level;
    private final IntSet read = new IntLinkedOpenHashSet();
    private final IntSet events = new IntLinkedOpenHashSet();

    Probe(int clock, int level) {
      this.clock = clock;
      this.level = level;
    }

    Datum observe(Datum signal) {
      IntStream.of(signal.bits().toArray())
          .filter(net -> !StdLogic.isStatic(net))
          .forEach(read::add);
      return new Datum(signal.layout(), signal.bits().map(net -> net == clock ? level : net));
    }

    int event(int net) {
      events.add(net);
      return Net.ONE;
    }
  }

  void run(Statement.Wait wait) {
    Location location = wait.location();
    Expression condition = wait.condition();
    if (wait.timed()) {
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
    boolean falls = evaluate(condition, new Probe(clock, Net.ZERO)) != Net.ZERO;
    if (rises == falls) {
      throw new InputException(
          location, "wait", "this wait must end on exactly one edge of its clock");
    }
    int edge = rises ? clock : in.circuit().not(clock);
    Label resumed = new Label();
    HdlProcess process = in.process();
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

  private int clock(Statement.Wait wait, Expression condition) {
    Probe probe = new Probe(-1, Net.X);
    evaluate(condition, probe);
    IntSet candidates = probe.events;
    if (candidates.isEmpty()) {
      candidates =
          wait.signals().isEmpty()
              ? probe.read
              : new IntLinkedOpenHashSet(
                  Value.join(
                          wait.signals().stream()
                              .map(signal -> in.evaluate(signal).bits())
                              .toList())
                      .toArray());
    }
    if (candidates.size() != 1) {
      throw new InputException(
          wait.location(),
          "wait",
          "this wait has no single clock; name it with rising_edge, or with 'wait on'");
    }
    return candidates.iterator().nextInt();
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
