package synth.frontend.verilog.procedure;

import java.util.HashMap;
import java.util.Map;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.declaration.Declarations;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Workspace;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Structure;
import synth.ir.Value;

/** The automatic variables of a process. They are temporaries unless they live across a wait. */
final class Locals {
  private final Interpreter interpreter;
  private final Map<Surroundings.Site, Signal> stored = new HashMap<>();

  Locals(Interpreter interpreter) {
    this.interpreter = interpreter;
  }

  /** Declares a variable that lives while {@code extent} runs, and gives it its first value. */
  Symbol declare(Item.Data data, Stmt extent, Surroundings where) {
    Evaluator evaluator = where.evaluator();
    Type type = evaluator.type(data.type(), data.declarator());
    Expr initial = data.direction() == Item.Direction.NONE ? data.declarator().value() : null;
    Value first = initial == null ? type.fieldDefaults() : evaluator.assigned(initial, type);
    Symbol symbol =
        type.width() == 0
            ? Declarations.unusable(type)
            : create(data.declarator(), type, extent, where);
    if (symbol instanceof Symbol.Variable variable && (first != null || type.isTwoState())) {
      set(variable, first == null ? Value.filled(Net.ZERO, type.width()) : first);
    }
    evaluator.scope().bind(data.name(), symbol);
    return symbol;
  }

  Symbol.Variable create(Declarator name, Type type, Stmt extent, Surroundings where) {
    Workspace workspace = interpreter.workspace();
    Scope scope = where.evaluator().scope();
    Signal signal =
        interpreter.timing().suspends(extent, where)
            ? stored.computeIfAbsent(
                new Surroundings.Site(where.at(extent), name.name().intern()),
                site ->
                    workspace
                        .module()
                        .declare(
                            scope.qualify(workspace.freshName(scope, name.name())),
                            type.shape(),
                            Structure.Bus.Resolution.VARIABLE,
                            name.location()))
            : workspace.module().temporary(name.name(), type.shape(), name.location());
    boolean forgetful = where.lifetime() == Surroundings.Lifetime.STATIC_FUNCTION;
    return new Symbol.Variable(
        signal,
        type,
        forgetful ? Symbol.Variable.Kind.FUNCTION_LOCAL : Symbol.Variable.Kind.VARIABLE);
  }

  Value get(Symbol.Variable variable) {
    return interpreter.process().read(variable.signal());
  }

  void set(Symbol.Variable variable, Value value) {
    interpreter.process().write(variable.signal(), value, HdlProcess.Timing.NOW);
  }

  void release(Symbol symbol) {
    if (symbol instanceof Symbol.Variable variable && variable.signal().isTemporary()) {
      interpreter.process().release(variable.signal());
    }
  }
}
