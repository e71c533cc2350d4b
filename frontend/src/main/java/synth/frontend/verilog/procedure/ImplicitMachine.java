package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;

/** A process that waits for its clock in several places, each of which becomes a state. */
final class ImplicitMachine implements WaitHandler {
  /**
   * An asynchronous reset: while {@code net} is 1, {@code action} runs and the process restarts.
   */
  record Reset(int net, Stmt action, VerilogScope scope) {}

  private final VerilogEvaluator evaluator;
  private final Stmt body;
  private final Location location;
  private final VerilogInterpreter interpreter;
  private @Nullable ForkedReset forked;
  private @Nullable Reset reset;

  /** A machine that repeats {@code body}, with the reset that another process gives it, if any. */
  ImplicitMachine(VerilogEvaluator evaluator, Stmt body, Location location, @Nullable Reset reset) {
    this.evaluator = evaluator;
    this.body = body;
    this.location = location;
    this.reset = reset;
    interpreter = newInterpreter(VerilogInterpreter.Role.CLOCKED);
    interpreter.setTiming(this);
  }

  private VerilogInterpreter newInterpreter(VerilogInterpreter.Role role) {
    return new VerilogInterpreter(
        evaluator.workspace(), new HdlProcess(evaluator.workspace().module(), location), role);
  }

  private String label() {
    return body instanceof Stmt.Block block ? block.label() : "";
  }

  void build() {
    Reset restart =
        reset == null
            ? ForkedReset.in(body).map(this::forkedReset).orElseGet(this::listedReset)
            : reset;
    reset = restart;
    VerilogScope scope = evaluator.scope();
    String state =
        scope.qualify(
            evaluator
                .workspace()
                .freshName(scope, label().isEmpty() ? "state" : label() + "_state"));
    interpreter
        .process()
        .finishWithWaits(
            state,
            restart == null ? Net.ZERO : restart.net,
            () -> {
              if (restart != null) {
                runAction(
                    restart,
                    new VerilogInterpreter(
                        evaluator.workspace(),
                        interpreter.process(),
                        VerilogInterpreter.Role.RESET));
              }
            },
            () -> interpreter.run(body, StatementFrame.of(interpreter.evaluator(scope))));
  }

  private static void runAction(Reset restart, VerilogInterpreter runner) {
    runner.setTiming(WaitHandler.PASSED);
    runner.run(restart.action, StatementFrame.of(runner.evaluator(restart.scope)));
  }

  private Reset forkedReset(ForkedReset form) {
    VerilogScope scope =
        body instanceof Stmt.Block block
            ? new BlockScopes(evaluator, false).scopeOf(block)
            : evaluator.scope();
    Stmt.Await wait =
        new ReachableStatements(form.watcher(), evaluator.in(scope))
            .all(Stmt.Await.class)
            .get(0)
            .statement();
    Value edges = EventLists.edges(wait, evaluator.in(scope));
    boolean restarts =
        Stream.of(body, form.fork(), form.machine())
            .anyMatch(
                around ->
                    around instanceof Stmt.Block block && block.label().equals(form.disabled()));
    if (edges.width() != 1 || !restarts) {
      throw VerilogContext.refusal(
          wait.location(),
          "a branch of a 'fork' that does more than disable the other at one edge of a reset");
    }
    forked = form;
    return new Reset(edges.get(0), form.watcher(), scope);
  }

  @Override
  public void fork(Stmt.Block block, StatementFrame where) {
    ForkedReset form = forked;
    if (form == null || !form.fork().equals(block)) {
      WaitHandler.super.fork(block, where);
      return;
    }
    HdlProcess process = interpreter.process();
    Label end = new Label();
    process.block(
        end,
        () -> {
          interpreter.run(form.machine(), where.withExit(block.label(), end));
          if (process.isLive()) {
            throw VerilogContext.refusal(
                block.location(),
                "a 'fork' whose clocked branch ends while the other waits for the reset");
          }
        });
  }

  /** The reset of a process that lists it in every wait, and then tests it and disables itself. */
  private @Nullable Reset listedReset() {
    ReachableStatements survey =
        new ReachableStatements(
            body,
            body instanceof Stmt.Block block
                ? evaluator.in(new BlockScopes(evaluator, false).scopeOf(block))
                : evaluator);
    List<ReachableStatements.Found<Stmt.Await>> waits = survey.all(Stmt.Await.class);
    Value edges =
        waits.isEmpty()
            ? Value.EMPTY
            : EventLists.edges(waits.get(0).statement(), evaluator.in(waits.get(0).scope()));
    if (edges.width() < 2) {
      return null;
    }
    List<Reset> tests = new ArrayList<>();
    for (ReachableStatements.Found<Stmt.If> test : survey.all(Stmt.If.class)) {
      Stmt then = test.statement().then();
      if (then.contains(
          inner ->
              inner instanceof Stmt.Disable disable
                  && ReachableStatements.blockName(disable).equals(label()))) {
        int net = evaluator.in(test.scope()).truth(test.statement().condition());
        if (edges.any(edge -> edge == net)) {
          tests.add(new Reset(net, then, test.scope()));
        }
      }
    }
    if (tests.size() < waits.size() || tests.stream().map(this::effect).distinct().count() > 1) {
      throw new InputException(
          waits.get(0).statement().location(),
          "not-synthesizable",
          "with a reset in its event lists, each wait must be followed by the same test of that reset, which disables the whole block");
    }
    return tests.get(0);
  }

  /** What a reset writes, in a form that can be compared. */
  private Set<List<Object>> effect(Reset candidate) {
    Set<List<Object>> writes = new HashSet<>(Set.of(List.of(candidate.net)));
    VerilogInterpreter trial = newInterpreter(VerilogInterpreter.Role.RESET);
    trial.setObserver(
        (part, value) -> writes.add(List.of(part.variable(), part.place().pieces(), value)));
    runAction(candidate, trial);
    return writes;
  }

  @Override
  public void await(Stmt.Await statement, StatementFrame where) {
    int resetNet = reset == null ? -1 : reset.net;
    int[] clocks =
        Arrays.stream(EventLists.edges(statement, where.evaluator().outside()).toArray())
            .filter(edge -> edge != resetNet)
            .toArray();
    if (clocks.length != 1) {
      throw new InputException(
          statement.location(),
          "not-synthesizable",
          "in a process that waits more than once, each wait must be for one clock edge");
    }
    HdlProcess process = interpreter.process();
    Label passed = new Label();
    process.block(
        passed,
        () ->
            process.loop(
                () -> Net.ONE,
                () -> {
                  process.waitFor(where.at(statement), clocks[0], statement.location());
                  where.counters().forEach(counter -> counter.trim(process, evaluator.circuit()));
                  process.branch(
                      EventLists.guard(statement, where.evaluator()),
                      () -> process.leave(passed),
                      () -> {});
                },
                statement.location()));
  }

  /** The only level that a clocked machine can wait for is the end of its reset. */
  @Override
  public void until(Stmt.WaitUntil statement, StatementFrame where) {
    if (reset == null
        || where.evaluator().outside().truth(statement.condition())
            != evaluator.circuit().not(reset.net)) {
      throw VerilogContext.refusal(
          statement.location(), "a 'wait' for a level in a process that also waits for a clock");
    }
  }

  @Override
  public boolean suspends(Stmt statement, StatementFrame where) {
    return new ReachableStatements(statement, where.evaluator()).has(Stmt.Await.class);
  }
}
