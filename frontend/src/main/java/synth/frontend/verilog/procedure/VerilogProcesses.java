package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ProtectedScopes;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Behaviour;
import synth.ir.Value;

/** Decides what kind of hardware each procedural block of a netlist is, and builds it. */
public final class VerilogProcesses {
  /** A block whose {@code body} runs again and again. */
  private record Repeated(
      Location location,
      Behaviour.Trigger.Intent intent,
      Stmt body,
      VerilogEvaluator evaluator,
      ReachableStatements survey) {}

  private final VerilogContext workspace;
  private final ProceduralAssigns holds;
  private final List<Runnable> initials = new ArrayList<>();
  private final List<Runnable> afterStart = new ArrayList<>();
  private final List<Repeated> repeated = new ArrayList<>();

  /** The resets that other processes give, by the scope of the block that they disable. */
  private final Map<VerilogScope, ImplicitMachine.Reset> resets = new LinkedHashMap<>();

  public VerilogProcesses(VerilogContext workspace) {
    this.workspace = workspace;
    holds = new ProceduralAssigns(workspace.module());
  }

  /** Notes a block. Blocks act on one another, so none is built before {@link #build}. */
  public void add(Item.Procedure process, VerilogEvaluator evaluator) {
    Behaviour.Trigger.Intent intent =
        switch (process.kind()) {
          case ALWAYS_COMB -> Behaviour.Trigger.Intent.COMBINATIONAL;
          case ALWAYS_FF -> Behaviour.Trigger.Intent.FLIP_FLOP;
          case ALWAYS_LATCH -> Behaviour.Trigger.Intent.LATCH;
          default -> Behaviour.Trigger.Intent.UNSTATED;
        };
    if (process.kind() == Item.Procedure.Kind.INITIAL) {
      addInitial(process.body(), process.location(), evaluator);
    } else {
      repeated.add(
          new Repeated(
              process.location(),
              intent,
              process.body(),
              evaluator,
              new ReachableStatements(process.body(), evaluator)));
    }
  }

  /** An initial block that ends in a {@code forever} is initial values and then an always block. */
  private void addInitial(Stmt body, Location location, VerilogEvaluator evaluator) {
    if (body instanceof Stmt.Loop loop && loop.condition() == null && loop.steps().isEmpty()) {
      add(new Item.Procedure(location, Item.Procedure.Kind.ALWAYS, loop.body()), evaluator);
      return;
    }
    List<Stmt> steps = body instanceof Stmt.Block block ? block.statements() : List.of();
    if (!steps.isEmpty()
        && steps.get(steps.size() - 1) instanceof Stmt.Loop last
        && last.condition() == null) {
      VerilogEvaluator inside =
          evaluator.in(new BlockScopes(evaluator, false).scopeOf((Stmt.Block) body));
      List<Stmt> before =
          steps.subList(0, steps.size() - 1).stream()
              .filter(step -> !(step instanceof Stmt.Declare))
              .toList();
      initials.add(() -> initial(new Stmt.Block(location, "", false, before), location, inside));
      addInitial(last, location, inside);
    } else {
      initials.add(() -> initial(body, location, evaluator));
    }
  }

  public void build() {
    Diagnostics diagnostics = workspace.module().diagnostics();
    workspace.settleInitialisers();
    initials.forEach(diagnostics::attempt);
    afterStart.forEach(diagnostics::attempt);
    repeated.sort(
        Comparator.comparing(
            block ->
                block.survey.foreignDisables().isEmpty() && !block.survey.has(Stmt.Hold.class)));
    ProtectedScopes scopes = workspace.module().protectedScopes();
    for (Repeated block : repeated) {
      scopes.buildProcess(
          block.evaluator.scope().qualify("always"), () -> diagnostics.attempt(() -> build(block)));
    }
    holds.finish();
    resets
        .values()
        .forEach(
            reset ->
                diagnostics.error(
                    reset.action().location(),
                    "not-synthesizable",
                    "this disables a block that is not the whole of a clocked always block"));
  }

  private void initial(Stmt body, Location location, VerilogEvaluator evaluator) {
    ReachableStatements survey = new ReachableStatements(body, evaluator);
    if (!survey.foreignDisables().isEmpty()) {
      addReset(new Repeated(location, Behaviour.Trigger.Intent.UNSTATED, body, evaluator, survey));
    } else if (survey.writes() || (survey.waitCount() == 0 && !survey.has(Stmt.Delayed.class))) {
      if (survey.has(Stmt.Delayed.class)) {
        workspace.warn(
            location,
            "initial-value",
            "the delays in this initial block are ignored, so only its last values count");
      }
      VerilogInterpreter interpreter =
          new VerilogInterpreter(
              workspace,
              HdlProcess.initial(workspace.module(), location),
              VerilogInterpreter.Role.INITIAL);
      interpreter.setAfterStart(afterStart::add);
      interpreter.run(body, StatementFrame.of(interpreter.evaluator(evaluator.scope())));
      interpreter.process().finishInitial();
    }
  }

  private void build(Repeated block) {
    ReachableStatements survey = block.survey;
    if (!survey.foreignDisables().isEmpty()) {
      addReset(block);
      return;
    }
    ImplicitMachine.Reset reset =
        block.body instanceof Stmt.Block whole
            ? resets.remove(new BlockScopes(block.evaluator, false).scopeOf(whole))
            : null;
    boolean clocked =
        survey.all(Stmt.Await.class).stream()
            .anyMatch(found -> EventLists.hasEdge(found.statement()));
    boolean alwaysRuns =
        block.intent == Behaviour.Trigger.Intent.COMBINATIONAL
            || block.intent == Behaviour.Trigger.Intent.LATCH;
    if (!survey.writes()) {
      return;
    } else if (survey.waitCount() == 0 && !alwaysRuns) {
      if (survey.has(Stmt.Delayed.class)) {
        throw new InputException(
            block.location, "endless-loop", "a clock made by delays cannot be synthesised");
      }
      workspace.reject(
          block.location, "endless-loop", "this block never waits for an event; is '@*' missing?");
    }
    Stmt.Await trigger = trigger(block.body, clocked);
    if (clocked && (reset != null || trigger == null || survey.waitCount() > 1)) {
      new ImplicitMachine(block.evaluator, block.body, block.location, reset).build();
    } else if (survey.all(Stmt.Await.class).size() > (trigger == null ? 0 : 1)
        || survey.all(Stmt.WaitUntil.class).size() > 1
        || reset != null) {
      throw VerilogContext.refusal(
          block.location,
          "a block that waits for levels in several places, or only on some paths,");
    } else {
      triggered(block, trigger);
    }
  }

  /** The event control that starts a block, or for levels may also end it. */
  private static Stmt.@Nullable Await trigger(Stmt body, boolean clocked) {
    if (body instanceof Stmt.Await await) {
      return await;
    } else if (body instanceof Stmt.Delayed || body instanceof Stmt.Block) {
      List<Stmt> steps =
          body.children().stream().filter(step -> !(step instanceof Stmt.Declare)).toList();
      Stmt.Await first = steps.isEmpty() ? null : trigger(steps.get(0), clocked);
      return first != null || clocked || steps.size() < 2
          ? first
          : trigger(steps.get(steps.size() - 1), false);
    }
    return null;
  }

  /**
   * A block that runs from start to end at each event. At a {@code wait} it stops unless the level
   * holds.
   */
  private void triggered(Repeated block, Stmt.@Nullable Await trigger) {
    Value edges = trigger == null ? Value.EMPTY : EventLists.edges(trigger, block.evaluator);
    HdlProcess process = new HdlProcess(workspace.module(), block.location);
    VerilogInterpreter interpreter =
        new VerilogInterpreter(
            workspace,
            process,
            edges.width() > 0 ? VerilogInterpreter.Role.CLOCKED : VerilogInterpreter.Role.ALWAYS);
    Label end = new Label();
    interpreter.setTiming(
        new WaitHandler() {
          @Override
          public void await(Stmt.Await statement, StatementFrame where) {
            process.branch(
                EventLists.guard(statement, where.evaluator()), () -> {}, () -> process.leave(end));
          }

          @Override
          public void until(Stmt.WaitUntil statement, StatementFrame where) {
            process.branch(
                where.evaluator().truth(statement.condition()), () -> {}, () -> process.leave(end));
          }
        });
    Set<Signal> written = new LinkedHashSet<>();
    interpreter.setObserver((part, value) -> written.add(part.variable().signal()));
    if (edges.width() == 0) {
      interpreter.setHolds((hold, evaluator) -> holds.run(hold, evaluator, process));
    }
    process.block(
        end,
        () ->
            interpreter.run(
                block.body, StatementFrame.of(interpreter.evaluator(block.evaluator.scope()))));
    holds.close(process);
    // A procedural assign follows its value whatever the list says.
    if (trigger != null
        && edges.width() == 0
        && !trigger.events().isEmpty()
        && !block.survey.has(Stmt.Hold.class)) {
      process.checks().checkSensitivity(EventLists.listed(trigger, block.evaluator));
    } else if (trigger != null
        && trigger.events().isEmpty()
        && block.intent == Behaviour.Trigger.Intent.UNSTATED) {
      interpreter.checkImplicitSensitivity();
    }
    if (edges.width() == 0) {
      process.checks().checkOrderOfWrites();
    }
    process.finish(edges, block.intent, holds.take(written));
  }

  /** Takes a block that waits for one edge, and then disables another, as that one's reset. */
  private void addReset(Repeated block) {
    Stmt.Disable disable = block.survey.foreignDisables().get(0).statement();
    VerilogSymbol disabled = block.evaluator.symbol(disable.name());
    Stmt.Await trigger = trigger(block.body, true);
    Value edges = trigger == null ? Value.EMPTY : EventLists.edges(trigger, block.evaluator);
    if (!(disabled instanceof VerilogSymbol.Nested target)
        || edges.width() != 1
        || block.survey.waitCount() > 1
        || block.survey.foreignDisables().size() > 1
        || resets.containsKey(target.scope())) {
      throw new InputException(
          disable.location(),
          "not-synthesizable",
          "another block can be disabled only by one process, which waits for one edge of its reset");
    }
    resets.put(
        target.scope(),
        new ImplicitMachine.Reset(edges.get(0), block.body, block.evaluator.scope()));
  }
}
