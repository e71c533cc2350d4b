package synth.frontend.verilog.procedure;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import synth.base.InputException;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;

/** Reads event lists. */
final class EventLists {
  private EventLists() {}

  static boolean hasEdge(Stmt.Await await) {
    return await.events().stream().anyMatch(event -> event.edge() != Stmt.Event.Edge.LEVEL);
  }

  /** The different nets whose rise ends the wait; none if it waits for levels. */
  static Value edges(Stmt.Await await, VerilogEvaluator evaluator) {
    if (!hasEdge(await)) {
      return Value.EMPTY;
    }
    Set<Integer> edges = new LinkedHashSet<>();
    for (Stmt.Event event : await.events()) {
      if (event.edge() == Stmt.Event.Edge.LEVEL) {
        throw new InputException(
            event.signal().location(),
            "mixed-events",
            "'"
                + VerilogNameResolver.spelling(event.signal())
                + "' is a level, and no hardware mixes levels with edges in one event list");
      }
      int net = evaluator.integral(event.signal()).value().resize(1, false).get(0);
      if (event.edge() != Stmt.Event.Edge.FALLING) {
        edges.add(net);
      }
      if (event.edge() != Stmt.Event.Edge.RISING) {
        edges.add(evaluator.circuit().not(net));
      }
    }
    return Value.of(edges.stream().mapToInt(Integer::intValue).toArray());
  }

  /**
   * The net that is 1 unless an {@code iff} holds the process back. Unguarded edges override it.
   */
  static int guard(Stmt.Await await, VerilogEvaluator evaluator) {
    List<Stmt.Event> guarded =
        await.events().stream().filter(event -> event.guard() != null).toList();
    if (guarded.isEmpty()) {
      return Net.ONE;
    } else if (guarded.size() > 1 || (!hasEdge(await) && await.events().size() > 1)) {
      throw VerilogContext.refusal(await.location(), "'iff' on anything but the clock");
    }
    List<Stmt.Event> others =
        await.events().stream().filter(event -> event.guard() == null).toList();
    int forced =
        evaluator
            .circuit()
            .any(edges(new Stmt.Await(await.location(), others, await.body()), evaluator));
    return evaluator.circuit().or(forced, evaluator.truth(requireNonNull(guarded.get(0).guard())));
  }

  /** A process that has read what a list of levels names. */
  static HdlProcess listed(Stmt.Await await, VerilogEvaluator evaluator) {
    VerilogContext workspace = evaluator.workspace();
    VerilogInterpreter reader =
        new VerilogInterpreter(
            workspace,
            new HdlProcess(workspace.module(), await.location()),
            VerilogInterpreter.Role.ALWAYS);
    for (Stmt.Event event : await.events()) {
      // An operator's operands can change while its result does not.
      if (!(event.signal() instanceof Expr.Binary)) {
        reader.evaluator(evaluator.scope()).bind(event.signal()).value();
      }
    }
    return reader.process();
  }
}
