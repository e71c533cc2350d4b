package synth.frontend.verilog.procedure;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.IntSupplier;
import synth.base.InputException;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Label;
import synth.frontend.verilog.expression.VerilogConversions;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;

/** The loop statements. The process builder unrolls them, or makes states of their waits. */
record VerilogLoops(VerilogInterpreter interpreter, StatementFrame where) {
  /** Shorter loops are not worth a survey of their body. */
  private static final int LONG_LOOP = 16;

  void run(Stmt.Loop loop) {
    if (interpreter.timing().suspends(loop, where)) {
      new VerilogLoops(
              interpreter,
              CounterBits.of(loop, interpreter, where.evaluator())
                  .map(where::withCounter)
                  .orElse(where))
          .follow(loop);
      return;
    }
    Expr condition = loop.condition();
    if ((condition == null || isAlwaysTrue(condition))
        && !new ReachableStatements(loop.body(), where.evaluator()).mayLeave()) {
      throw new InputException(
          loop.location(),
          "endless-loop",
          "this loop never ends"
              + (condition == null
                  ? ""
                  : ", as its condition is always true at the width of its variable"));
    }
    interpreter.workspace().module().steps().counted(certainTurns(loop), () -> follow(loop));
  }

  /** About how often a loop turns that counts by one up or down to a constant; else 1. */
  private long certainTurns(Stmt.Loop loop) {
    VerilogEvaluator evaluator = where.evaluator();
    if (!(loop.condition() instanceof Expr.Binary comparison
        && comparison.left() instanceof Expr.Name name
        && evaluator.symbol(name) instanceof VerilogSymbol.Variable
        && isConstant(comparison.right())
        && loop.steps().size() == 1
        && loop.steps().get(0) instanceof Stmt.Assign step
        && step.value() instanceof Expr.Binary next
        && (next.operator() == BinaryOp.ADD || next.operator() == BinaryOp.SUBTRACT)
        && next.right() instanceof Expr.Literal)) {
      return 1;
    }
    long turns =
        Math.abs(whole(comparison.right()) - whole(name)) / Math.max(1, whole(next.right()));
    if (turns < LONG_LOOP) {
      return 1;
    }
    ReachableStatements body = new ReachableStatements(loop.body(), evaluator);
    return body.mayLeave() || body.mayWrite(name.name()) ? 1 : turns;
  }

  /** The value of an expression if it is a known integer, and else 0. */
  private long whole(Expr expression) {
    VerilogOperand operand = where.evaluator().bind(expression);
    if (!operand.type().isPacked() || operand.width() > Integer.SIZE) {
      return 0;
    }
    Value value = operand.value();
    return value.isKnown() ? value.toBigInteger(operand.type().isSigned()).longValue() : 0;
  }

  private boolean isConstant(Expr expression) {
    return expression instanceof Expr.Literal
        || where.evaluator().symbol(expression) instanceof VerilogSymbol.Constant;
  }

  /** Whether a comparison of a variable with a number holds for every value of the variable. */
  private boolean isAlwaysTrue(Expr condition) {
    VerilogEvaluator evaluator = where.evaluator();
    if (!(condition instanceof Expr.Binary comparison
        && comparison.left() instanceof Expr.Name name
        && evaluator.symbol(name) instanceof VerilogSymbol.Variable variable
        && variable.type().isPacked()
        && isConstant(comparison.right()))) {
      return false;
    }
    VerilogScope scope = evaluator.scope().child("");
    scope.bind(
        name.name(),
        new VerilogSymbol.Constant(
            variable.type(), evaluator.circuit().wire(variable.type().width())));
    return evaluator.in(scope).truth(condition) == Net.ONE;
  }

  private void follow(Stmt.Loop loop) {
    Expr condition = loop.condition();
    IntSupplier holds = () -> condition == null ? Net.ONE : where.evaluator().truth(condition);
    HdlProcess process = interpreter.process();
    breakable(
        inside ->
            process.loop(
                loop.testsFirst() ? holds : () -> Net.ONE,
                () -> {
                  turn(loop.body(), inside);
                  loop.steps().forEach(step -> interpreter.run(step, where));
                  if (!loop.testsFirst() && process.isLive()) {
                    process.branch(
                        holds.getAsInt(),
                        () -> {},
                        () -> process.leave(requireNonNull(inside.exit(StatementFrame.BREAK))));
                  }
                },
                loop.location()));
  }

  private void breakable(Consumer<StatementFrame> loop) {
    Label end = new Label();
    interpreter.process().block(end, () -> loop.accept(where.withExit(StatementFrame.BREAK, end)));
  }

  private void turn(Stmt body, StatementFrame inside) {
    interpreter.workspace().module().steps().turn(body.location());
    Label next = new Label();
    interpreter
        .process()
        .block(next, () -> interpreter.run(body, inside.withExit(StatementFrame.CONTINUE, next)));
  }

  void run(Stmt.Repeat loop) {
    Value count = count(loop.count());
    Circuit circuit = where.evaluator().circuit();
    AutomaticVariables locals = interpreter.locals();
    VerilogSymbol.Variable counter =
        locals.create(
            new Declarator(loop.location(), "repeat_count"),
            VerilogType.vector(count.width(), false),
            loop,
            where);
    // Unrolled, a counter that rises stays constant; stored, one that falls needs no copy of the
    // count.
    boolean rises = counter.signal().isTemporary();
    locals.set(counter, rises ? Value.constant(0, count.width()) : count);
    breakable(
        inside ->
            interpreter
                .process()
                .loop(
                    () ->
                        rises
                            ? circuit.less(locals.get(counter), count, false)
                            : circuit.any(locals.get(counter)),
                    () -> {
                      locals.set(
                          counter,
                          circuit.sum(
                              locals.get(counter), Value.constant(rises ? 1 : -1, count.width())));
                      turn(loop.body(), inside);
                    },
                    loop.location()));
    locals.release(counter);
  }

  /** A count without its leading zeros. A negative or unknown one is zero. */
  private Value count(Expr syntax) {
    VerilogEvaluator evaluator = where.evaluator();
    VerilogOperand operand = evaluator.bind(syntax);
    VerilogType type =
        operand.type().isPacked() && operand.width() > 0 ? operand.type() : BuiltinTypes.INTEGER;
    Value count = new VerilogConversions(evaluator).convert(operand, type, syntax.location());
    Value zero = Value.constant(0, count.width());
    count =
        count.hasUnknown()
            ? zero
            : type.isSigned() ? evaluator.circuit().mux(count.msb(), zero, count) : count;
    int width = count.width();
    while (width > 1 && count.get(width - 1) == Net.ZERO) {
      width--;
    }
    return count.slice(0, width);
  }

  void run(Stmt.Foreach loop) {
    VerilogType type = where.evaluator().bind(loop.array()).type();
    VerilogScope scope = where.evaluator().scope().child("");
    breakable(inside -> dimension(loop, 0, type, inside.in(scope)));
  }

  private void dimension(Stmt.Foreach loop, int level, VerilogType type, StatementFrame inside) {
    if (level == loop.variables().size()) {
      turn(loop.body(), inside);
      return;
    }
    VerilogType.Array array =
        type.asArray()
            .orElseThrow(
                () ->
                    new InputException(
                        loop.location(),
                        "type-mismatch",
                        "there are more loop variables than dimensions"));
    String name = loop.variables().get(level);
    if (name.isEmpty()) {
      dimension(loop, level + 1, array.element(), inside);
      return;
    }
    Range range = array.range();
    Circuit circuit = where.evaluator().circuit();
    AutomaticVariables locals = interpreter.locals();
    VerilogSymbol.Variable index =
        locals.create(new Declarator(loop.location(), name), BuiltinTypes.INTEGER, loop, inside);
    inside.evaluator().scope().bind(name, index);
    locals.set(index, Value.constant(range.left(), Integer.SIZE));
    interpreter
        .process()
        .loop(
            () ->
                circuit.not(
                    circuit.equal(
                        locals.get(index), Value.constant(range.indexAt(-1), Integer.SIZE))),
            () -> {
              dimension(loop, level + 1, array.element(), inside);
              locals.set(
                  index,
                  circuit.sum(
                      locals.get(index),
                      Value.constant(range.isAscending() ? 1 : -1, Integer.SIZE)));
            },
            loop.location());
    locals.release(index);
  }
}
