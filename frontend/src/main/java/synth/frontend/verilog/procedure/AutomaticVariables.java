package synth.frontend.verilog.procedure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.Value;

/** The automatic variables of a process. They are temporaries unless they live across a wait. */
final class AutomaticVariables {
  private final VerilogInterpreter interpreter;
  private final Map<StatementFrame.Site, Signal> stored = new HashMap<>();

  /** The subroutines whose bodies are running, the innermost first. */
  private final Deque<VerilogSymbol.Routine> running = new ArrayDeque<>();

  /** The results of static functions that keep their value when a call assigns none. */
  private final IdentityHashMap<VerilogSymbol.Routine, VerilogSymbol.Variable> results =
      new IdentityHashMap<>();

  /**
   * Whether this is a constant function's call, whose variables start afresh whatever their
   * lifetime.
   */
  private boolean constantCall;

  AutomaticVariables(VerilogInterpreter interpreter) {
    this.interpreter = interpreter;
  }

  boolean isInSubroutine() {
    return !running.isEmpty();
  }

  /** Notes that a subroutine's body starts. */
  void enter(VerilogSymbol.Routine routine, List<VerilogSymbol> formals, Location call) {
    BooleanSupplier constant =
        () ->
            formals.stream()
                .allMatch(
                    formal ->
                        !(formal instanceof VerilogSymbol.Variable variable)
                            || get(variable).isConstant());
    if (running.isEmpty() && interpreter.role() == VerilogInterpreter.Role.CONTINUOUS) {
      constantCall = constant.getAsBoolean();
    } else if (!routine.syntax().automatic()
        && routine.variables() == null
        && running.stream()
            .anyMatch(outer -> outer.syntax().declarator().equals(routine.syntax().declarator()))
        && !constant.getAsBoolean()) {
      interpreter
          .workspace()
          .reject(
              call,
              "not-synthesizable",
              "in simulation, this call of '"
                  + routine.syntax().name()
                  + "' overwrites the variables of the one around it; declare it automatic");
    }
    running.push(routine);
  }

  void leave() {
    running.pop();
  }

  private static StaticVariables staticVariables(VerilogSymbol.Routine routine) {
    return routine
        .scope()
        .memo(
            routine.syntax().body().statements(),
            StaticVariables.class,
            () -> new StaticVariables(routine.syntax()));
  }

  /** The signal for the result of the running static function; null if a temporary will do. */
  VerilogSymbol.@Nullable Variable keptResult(VerilogType type) {
    VerilogSymbol.Routine routine = running.getFirst();
    Declarator name = routine.syntax().declarator();
    VerilogSymbol.Variable read = keptBetweenCalls(name, type, null);
    if (read != null
        || interpreter.role() != VerilogInterpreter.Role.CLOCKED
        || type.isString()
        || !staticVariables(routine).maySkipResult()) {
      return read;
    }
    return results.computeIfAbsent(routine, first -> signal(routine, name, type));
  }

  private VerilogSymbol.Variable signal(
      VerilogSymbol.Routine routine, Declarator name, VerilogType type) {
    VerilogContext workspace = interpreter.workspace();
    Signal signal =
        workspace
            .module()
            .declare(
                routine
                    .scope()
                    .qualify(
                        workspace.freshName(
                            routine.scope(), routine.syntax().name() + "." + name.name())),
                type.shape(),
                Structure.Bus.Resolution.VARIABLE,
                name.location());
    if (type.isTwoState()) {
      signal.setUndrivenValue(Value.filled(Net.ZERO, type.width()));
    }
    return new VerilogSymbol.Variable(signal, type, VerilogSymbol.Variable.Kind.VARIABLE);
  }

  /** The signal for a static variable of the running subroutine; null if a temporary will do. */
  private VerilogSymbol.@Nullable Variable keptBetweenCalls(
      Declarator name, VerilogType type, @Nullable Value first) {
    VerilogSymbol.Routine routine = running.peek();
    if (routine == null
        || constantCall
        || type.width() == 0
        || type.isString()
        || !staticVariables(routine).mayCarryValue(name.name())) {
      return null;
    }
    VerilogContext workspace = interpreter.workspace();
    boolean levelSensitive =
        interpreter.role() == VerilogInterpreter.Role.ALWAYS
            || interpreter.role() == VerilogInterpreter.Role.CONTINUOUS;
    if (levelSensitive && first != null) {
      workspace.warn(
          name.location(),
          "static-variable",
          "'"
              + name.name()
              + "' is built as automatic, though in simulation it is static and initialised only once");
      return null;
    }
    return workspace.staticVariable(
        routine.scope(),
        name,
        () -> {
          VerilogSymbol.Variable variable = signal(routine, name, type);
          if (first != null) {
            workspace.module().startValues().set(variable.signal(), 0, first, name.location());
          }
          return variable;
        });
  }

  /** Declares a variable that lives while {@code extent} runs, and gives it its first value. */
  VerilogSymbol declare(Item.Data data, Stmt extent, StatementFrame where) {
    VerilogEvaluator evaluator = where.evaluator();
    VerilogType type = evaluator.type(data.type(), data.declarator());
    Expr initial = data.direction() == Item.Direction.NONE ? data.declarator().value() : null;
    Value first = initial == null ? type.fieldDefaults() : evaluator.assigned(initial, type);
    boolean isStatic =
        data.direction() == Item.Direction.NONE
            && (data.lifetime() == Item.Lifetime.STATIC
                || (data.lifetime() == Item.Lifetime.UNSTATED
                    && where.lifetime() == StatementFrame.Lifetime.STATIC_FUNCTION
                    && (initial == null
                        || !BlockScopes.readsVariable(initial, evaluator.scope()))));
    VerilogSymbol kept = isStatic ? keptBetweenCalls(data.declarator(), type, first) : null;
    VerilogSymbol symbol =
        kept != null
            ? kept
            : type.width() == 0
                ? VerilogDeclarations.unusable(type)
                : create(data.declarator(), type, extent, where);
    if (kept == null
        && symbol instanceof VerilogSymbol.Variable variable
        && (first != null || type.isTwoState())) {
      set(variable, first == null ? Value.filled(Net.ZERO, type.width()) : first);
    }
    evaluator.scope().bind(data.name(), data.declarator().order(), symbol);
    return symbol;
  }

  VerilogSymbol.Variable create(
      Declarator name, VerilogType type, Stmt extent, StatementFrame where) {
    VerilogContext workspace = interpreter.workspace();
    VerilogScope scope = where.evaluator().scope();
    Signal signal =
        interpreter.timing().suspends(extent, where)
            ? stored.computeIfAbsent(
                new StatementFrame.Site(where.at(extent), name.name().intern()),
                site ->
                    workspace
                        .module()
                        .declare(
                            scope.qualify(workspace.freshName(scope, name.name())),
                            type.shape(),
                            Structure.Bus.Resolution.VARIABLE,
                            name.location()))
            : workspace.module().temporary(name.name(), type.shape(), name.location());
    return new VerilogSymbol.Variable(signal, type, VerilogSymbol.Variable.Kind.VARIABLE);
  }

  Value get(VerilogSymbol.Variable variable) {
    return interpreter.process().read(variable.signal());
  }

  void set(VerilogSymbol.Variable variable, Value value) {
    interpreter.process().write(variable.signal(), value, HdlProcess.Timing.NOW);
  }

  void release(VerilogSymbol symbol) {
    if (symbol instanceof VerilogSymbol.Variable variable && variable.signal().isTemporary()) {
      interpreter.process().release(variable.signal());
    }
  }
}
