package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.CompoundAssignments;
import synth.frontend.verilog.expression.Execution;
import synth.frontend.verilog.expression.VerilogCalls;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Net;
import synth.ir.Value;

/** Walks the statements of one process, and tells the shared process builder what they do. */
final class VerilogInterpreter implements Execution {
  /** What the process is for. */
  enum Role {
    /** Runs at each change of what it reads. */
    ALWAYS,
    CLOCKED,

    /** Evaluates one call outside any procedural block. */
    CONTINUOUS,
    INITIAL,
    /** Resets another process by disabling its block. */
    RESET
  }

  private final VerilogContext workspace;
  private final HdlProcess process;
  private final Role role;
  private final AutomaticVariables locals = new AutomaticVariables(this);
  private final Set<Signal> mentioned = new HashSet<>();
  private final DelayChecks delays;
  private WaitHandler timing = WaitHandler.REFUSED;
  private Consumer<Runnable> afterStart = Runnable::run;
  private BiConsumer<Lvalue.Part, Value> observer = (part, value) -> {};
  private BiConsumer<Stmt.Hold, VerilogEvaluator> holds =
      (hold, evaluator) -> {
        throw VerilogContext.refusal(
            hold.location(),
            "a procedural 'assign' or 'deassign' outside a level-sensitive always block");
      };

  VerilogInterpreter(VerilogContext workspace, HdlProcess process, Role role) {
    this.workspace = workspace;
    this.process = process;
    this.role = role;
    delays = new DelayChecks(workspace.module());
  }

  VerilogContext workspace() {
    return workspace;
  }

  Role role() {
    return role;
  }

  /** Whether a simulator runs the present statement at time zero, whatever the signals are. */
  boolean runsAtStart() {
    return (role == Role.INITIAL || role == Role.CONTINUOUS) && process.pathCondition() == Net.ONE;
  }

  AutomaticVariables locals() {
    return locals;
  }

  WaitHandler timing() {
    return timing;
  }

  void setTiming(WaitHandler timing) {
    this.timing = timing;
  }

  /** Sets who is told of every write. */
  void setObserver(BiConsumer<Lvalue.Part, Value> observer) {
    this.observer = observer;
  }

  /** Sets who carries out procedural {@code assign} and {@code deassign}. */
  void setHolds(BiConsumer<Stmt.Hold, VerilogEvaluator> holds) {
    this.holds = holds;
  }

  /** Sets who takes the steps that must wait until all initial blocks have run. */
  void setAfterStart(Consumer<Runnable> afterStart) {
    this.afterStart = afterStart;
  }

  void afterStart(Runnable step) {
    afterStart.accept(step);
  }

  VerilogEvaluator evaluator(VerilogScope scope) {
    return new VerilogEvaluator(workspace, scope, this);
  }

  @Override
  public HdlProcess process() {
    return process;
  }

  @Override
  public void noteRead(Signal signal) {
    if (!locals.isInSubroutine()) {
      mentioned.add(signal);
    }
  }

  /**
   * Warns of signals that only the bodies of subroutines read, which do not wake a process that has
   * no list.
   */
  void checkImplicitSensitivity() {
    process.checks().checkImplicitSensitivity(mentioned);
  }

  @Override
  public Execution outside() {
    return new ContinuousExecution(workspace);
  }

  @Override
  public Value call(
      VerilogSymbol.Routine routine,
      List<Argument> arguments,
      VerilogEvaluator caller,
      Location location) {
    return new SubroutineCall(this, routine, location).call(arguments, StatementFrame.of(caller));
  }

  @Override
  public void write(Lvalue target, Value value) {
    write(target, value, HdlProcess.Timing.NOW);
  }

  private void write(Lvalue target, Value value, HdlProcess.Timing when) {
    target.distribute(
        value,
        (part, share) -> {
          checkWritable(part.variable(), when, target.location());
          observer.accept(part, share);
          workspace.module().circuit().setLocation(target.location());
          process.write(part.variable().signal(), part.place(), share, when);
        });
  }

  private void checkWritable(
      VerilogSymbol.Variable variable, HdlProcess.Timing when, Location location) {
    boolean temporary = variable.signal().isTemporary();
    String problem;
    if (variable.kind() == VerilogSymbol.Variable.Kind.INPUT) {
      problem = "is an input, and cannot be assigned";
    } else if (variable.kind() == VerilogSymbol.Variable.Kind.NET) {
      workspace.reject(
          location,
          "bad-target",
          "'"
              + variable.signal().name()
              + "' is a net; to assign it in a procedural block, declare it as reg or logic");
      return;

    } else if (temporary && when == HdlProcess.Timing.DEFERRED) {
      problem = "does not outlive this call or block, and cannot take a non-blocking assignment";
    } else {
      return;
    }
    throw new InputException(
        location, "bad-target", "'" + variable.signal().name() + "' " + problem);
  }

  void run(Stmt statement, StatementFrame where) {
    if (!process.isLive()) {
      return;
    }
    if (statement instanceof Stmt.Assign assign) {
      assign(assign, where.evaluator());
    } else if (statement instanceof Stmt.Block block) {
      block(block, where);
    } else if (statement instanceof Stmt.If branch) {
      new VerilogBranches(this, where).run(branch);
    } else if (statement instanceof Stmt.Case select) {
      new VerilogBranches(this, where).run(select);
    } else if (statement instanceof Stmt.Loop loop) {
      new VerilogLoops(this, where).run(loop);
    } else if (statement instanceof Stmt.Repeat loop) {
      new VerilogLoops(this, where).run(loop);
    } else if (statement instanceof Stmt.Foreach loop) {
      new VerilogLoops(this, where).run(loop);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      evaluate(evaluate, where);
    } else {
      control(statement, where);
    }
  }

  private void control(Stmt statement, StatementFrame where) {
    if (statement instanceof Stmt.Delayed delayed) {
      delays.passDelay(delayed.location());
      run(delayed.body(), where);
    } else if (statement instanceof Stmt.Await await) {
      delays.startCycle();
      timing.await(await, where);
      run(await.body(), where);
    } else if (statement instanceof Stmt.WaitUntil wait) {
      timing.until(wait, where);
      run(wait.body(), where);
    } else if (statement instanceof Stmt.Disable disable) {
      disable(disable, where);
    } else if (statement instanceof Stmt.Break jump) {
      leave(
          jump.continues() ? StatementFrame.CONTINUE : StatementFrame.BREAK, jump, where, "a loop");
    } else if (statement instanceof Stmt.Return jump) {
      giveResult(jump, where);
      leave(StatementFrame.RETURN, jump, where, "a function or task");
    } else if (statement instanceof Stmt.Assertion assertion) {
      if (VisibleWrites.in(assertion, where.evaluator())) {
        run(assertion.check(), where);
      } else if (runsAtStart()) {
        StaticAssertions.check(assertion, where.evaluator());
      }
    } else if (statement instanceof Stmt.Hold hold) {
      holds.accept(hold, where.evaluator());
    } else if (statement instanceof Stmt.Refused refused) {
      throw VerilogContext.refusal(refused.location(), refused.what());
    }
  }

  private void assign(Stmt.Assign assign, VerilogEvaluator evaluator) {
    if (isUnusable(assign.target(), evaluator)) {
      if (VisibleWrites.in(assign.value(), evaluator)) {
        evaluator.bind(assign.value()).value();
      }
      return;
    }
    CompoundAssignments.Sides sides =
        new CompoundAssignments(evaluator).settle(assign.target(), assign.value());
    Lvalue target = evaluator.target(sides.target());
    if (role == Role.CLOCKED) {
      delays.check(assign, target, process.pathCondition());
    }
    write(
        target,
        evaluator.assigned(sides.value(), target),
        assign.deferred() ? HdlProcess.Timing.DEFERRED : HdlProcess.Timing.NOW);
  }

  /** Such a variable is refused wherever it is read, so what is done to it cannot matter. */
  private static boolean isUnusable(Expr variable, VerilogEvaluator evaluator) {
    return variable instanceof Expr.Name
        && evaluator.symbol(variable) instanceof VerilogSymbol.Unusable;
  }

  private static boolean isCovergroup(Expr variable, VerilogEvaluator evaluator) {
    return VerilogDeclarations.unusable(BuiltinTypes.COVERGROUP)
        .equals(new VerilogNameResolver(evaluator).prefix(variable));
  }

  private void block(Stmt.Block block, StatementFrame where) {
    if (block.parallel() && timing.suspends(block, where)) {
      timing.fork(block, where);
      return;
    }
    StatementFrame inside = where.in(where.blocks().scopeOf(block));
    if (block.label().isEmpty()) {
      sequence(block, inside);
    } else {
      Label end = new Label();
      process.block(end, () -> sequence(block, inside.withExit(block.label(), end)));
    }
  }

  /** Runs a block's statements in a scope that is already made. */
  void sequence(Stmt.Block block, StatementFrame where) {
    List<VerilogSymbol> declared = new ArrayList<>(0);
    for (Stmt statement : block.statements()) {
      if (!(statement instanceof Stmt.Declare declare)) {
        run(statement, where);
      } else if (declare.item() instanceof Item.Data data && !where.blocks().isStatic(data)) {
        declared.add(locals.declare(data, block, where));
      }
    }
    declared.forEach(locals::release);
  }

  private void evaluate(Stmt.Evaluate statement, StatementFrame where) {
    VerilogEvaluator evaluator = where.evaluator();
    Expr expression = statement.expression();
    if (expression instanceof Expr.SystemCall task) {
      new SystemTasks(this, evaluator, task).run();
      return;
    }
    Expr callee = expression instanceof Expr.Call call ? call.callee() : expression;
    if (isAssertion(callee, evaluator.scope())) {
      evaluateForEffect(
          expression instanceof Expr.Call call ? Argument.values(call.arguments()) : List.of(),
          evaluator);
    } else if (callee instanceof Expr.Member method && isCovergroup(method.base(), evaluator)) {
      return;
    } else if (new VerilogCalls(evaluator).callee(callee)
        instanceof VerilogSymbol.Routine routine) {
      List<Argument> arguments =
          expression instanceof Expr.Call call ? call.arguments() : List.of();
      new SubroutineCall(this, routine, statement.location())
          .call(
              arguments,
              new StatementFrame(
                  evaluator,
                  where.lifetime(),
                  where.exits(),
                  where.at(statement),
                  where.counters()));
    } else if (expression instanceof Expr.Call || expression instanceof Expr.Cast) {
      evaluator.bind(expression).value();
    } else {
      throw new InputException(
          statement.location(), "syntax", "this is neither an assignment nor a call");
    }
  }

  /** Evaluates those arguments of an ignored call that assign something. */
  void evaluateForEffect(List<Expr> arguments, VerilogEvaluator evaluator) {
    arguments.stream()
        .filter(argument -> VisibleWrites.in(argument, evaluator))
        .forEach(argument -> evaluator.bind(argument).value());
  }

  /** In a Verilog file, an immediate assertion reads as the call of a task that does not exist. */
  private static boolean isAssertion(Expr callee, VerilogScope scope) {
    return callee instanceof Expr.Name name
        && Set.of("assert", "assume", "cover").contains(name.name())
        && scope.owner(name.name()) == null;
  }

  private void disable(Stmt.Disable disable, StatementFrame where) {
    Label end = where.exit(ReachableStatements.blockName(disable));
    if (end != null) {
      process.leave(end);
    } else if (role != Role.RESET) {
      where.evaluator().symbol(disable.name());
      throw VerilogContext.refusal(
          disable.location(),
          "a 'disable' of a block that neither encloses it nor is the whole of an always block");
    }
  }

  private void giveResult(Stmt.Return jump, StatementFrame where) {
    VerilogEvaluator evaluator = where.evaluator();
    Expr value = jump.value();
    if (value != null && evaluator.scope().owner(StatementFrame.RESULT) == null) {
      throw new InputException(
          value.location(),
          "type-mismatch",
          "only a function with a result type can return a value");
    } else if (value != null) {
      assign(
          new Stmt.Assign(
              jump.location(),
              new Expr.Name(jump.location(), "", StatementFrame.RESULT),
              value,
              false),
          evaluator);
    }
  }

  private void leave(String exit, Stmt jump, StatementFrame where, String construct) {
    Label end = where.exit(exit);
    if (end == null) {
      throw new InputException(
          jump.location(), "syntax", "this can only stand inside " + construct);
    }
    process.leave(end);
  }
}
