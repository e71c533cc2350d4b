package synth.frontend.verilog.procedure;

import java.util.HashMap;
import java.util.Map;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.ModuleContext;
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

  AutomaticVariables(VerilogInterpreter interpreter) {
    this.interpreter = interpreter;
  }

  /** Declares a variable that lives while {@code extent} runs, and gives it its first value. */
  VerilogSymbol declare(Item.Data data, Stmt extent, StatementFrame where) {
    VerilogEvaluator evaluator = where.evaluator();
    VerilogType type = evaluator.type(data.type(), data.declarator());
    Expr initial = data.direction() == Item.Direction.NONE ? data.declarator().value() : null;
    Value first = initial == null ? type.fieldDefaults() : evaluator.assigned(initial, type);
    VerilogSymbol symbol =
        type.width() == 0
            ? VerilogDeclarations.unusable(type)
            : create(data.declarator(), type, extent, where);
    if (symbol instanceof VerilogSymbol.Variable variable && (first != null || type.isTwoState())) {
      set(variable, first == null ? Value.filled(Net.ZERO, type.width()) : first);
    }
    evaluator.scope().bind(data.name(), symbol);
    return symbol;
  }

  VerilogSymbol.Variable create(
      Declarator name, VerilogType type, Stmt extent, StatementFrame where) {
    ModuleContext workspace = interpreter.workspace();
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
    boolean forgetful = where.lifetime() == StatementFrame.Lifetime.STATIC_FUNCTION;
    return new VerilogSymbol.Variable(
        signal,
        type,
        forgetful
            ? VerilogSymbol.Variable.Kind.FUNCTION_LOCAL
            : VerilogSymbol.Variable.Kind.VARIABLE);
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
