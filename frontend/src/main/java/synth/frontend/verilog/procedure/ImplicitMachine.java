package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Workspace;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;

/** A process that waits for its clock in several places, each of which becomes a state. */
final class ImplicitMachine implements Timing {
  /**
   * An asynchronous reset: while {@code net} is 1, {@code action} runs and the process restarts.
   */
  record Reset(int net, Stmt action, Scope scope) {}

  private final Evaluator evaluator;
  private final Stmt body;
  private final Location location;
  private final Interpreter interpreter;
  private @Nullable Reset reset;

  /** A machine that repeats {@code body}, with the reset that another process gives it, if any. */
  ImplicitMachine(Evaluator evaluator, Stmt body, Location location, @Nullable Reset reset) {
    this.evaluator = evaluator;
    this.body = body;
    this.location = location;
    this.reset = reset;
    interpreter = newInterpreter(Interpreter.Role.ALWAYS);
    interpreter.setTiming(this);
  }

  private Interpreter newInterpreter(Interpreter.Role role) {
    return new Interpreter(
        evaluator.workspace(), new HdlProcess(evaluator.workspace().module(), location), role);
  }

  private String label() {
    return body instanceof Stmt.Block block ? block.label() : "";
  }

  void build() {
    Reset restart = reset == null ? listedReset() : reset;
    reset = restart;
    Scope scope = evaluator.scope();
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
                    new Interpreter(
                        evaluator.workspace(), interpreter.process(), Interpreter.Role.RESET));
              }
            },
            () -> interpreter.run(body, Surroundings.of(interpreter.evaluator(scope))));
  }

  private static void runAction(Reset restart, Interpreter runner) {
    runner.setTiming(Timing.PASSED);
    runner.run(restart.action, Surroundings.of(runner.evaluator(restart.scope)));
  }

  /** The reset of a process that lists it in every wait, and then tests it and disables itself. */
  private @Nullable Reset listedReset() {
    Survey survey =
        new Survey(
            body,
            body instanceof Stmt.Block block
                ? evaluator.in(new BlockScopes(evaluator, false).scopeOf(block))
                : evaluator);
    List<Survey.Found<Stmt.Await>> waits = survey.all(Stmt.Await.class);
    Value edges =
        waits.isEmpty()
            ? Value.EMPTY
            : Events.edges(waits.get(0).statement(), evaluator.in(waits.get(0).scope()));
    if (edges.width() < 2) {
      return null;
    }
    List<Reset> tests = new ArrayList<>();
    for (Survey.Found<Stmt.If> test : survey.all(Stmt.If.class)) {
      Stmt then = test.statement().then();
      if (then.contains(
          inner ->
              inner instanceof Stmt.Disable disable && Survey.blockName(disable).equals(label()))) {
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
    Interpreter trial = newInterpreter(Interpreter.Role.RESET);
    trial.setObserver(
        (part, value) -> writes.add(List.of(part.variable(), part.place().pieces(), value)));
    runAction(candidate, trial);
    return writes;
  }

  @Override
  public void await(Stmt.Await statement, Surroundings where) {
    int resetNet = reset == null ? -1 : reset.net;
    int[] clocks =
        Arrays.stream(Events.edges(statement, where.evaluator().outside()).toArray())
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
                      Events.guard(statement, where.evaluator()),
                      () -> process.leave(passed),
                      () -> {});
                },
                statement.location()));
  }

  /** The only level that a clocked machine can wait for is the end of its reset. */
  @Override
  public void until(Stmt.WaitUntil statement, Surroundings where) {
    if (reset == null
        || where.evaluator().outside().truth(statement.condition())
            != evaluator.circuit().not(reset.net)) {
      throw Workspace.refusal(
          statement.location(), "a 'wait' for a level in a process that also waits for a clock");
    }
  }

  @Override
  public boolean suspends(Stmt statement, Surroundings where) {
    return new Survey(statement, where.evaluator()).has(Stmt.Await.class);
  }
}
