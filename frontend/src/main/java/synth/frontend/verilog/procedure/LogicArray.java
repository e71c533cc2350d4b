package synth.frontend.verilog.procedure;

import synth.base.InputException;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * A task that models one plane of a programmable logic array, such as {@code $async$and$array}.
 * Each word of the personality says which inputs one output takes.
 */
record LogicArray(
    VerilogInterpreter interpreter, VerilogEvaluator evaluator, Expr.SystemCall call) {
  void run() {
    if (call.arguments().size() != 3) {
      throw new InputException(
          call.location(),
          "bad-arguments",
          "'" + call.name() + "' takes a personality, inputs and outputs");
    }
    boolean onEveryPath = interpreter.process().pathCondition() == Net.ONE;
    if (call.name().startsWith("$sync")
        || (interpreter.role() == VerilogInterpreter.Role.ALWAYS && onEveryPath)) {
      Lvalue outputs = evaluator.target(call.arguments().get(2));
      interpreter.write(outputs, function(evaluator, outputs.type().width()));
    } else if (interpreter.role() == VerilogInterpreter.Role.INITIAL && onEveryPath) {
      // From its call onwards the array follows its inputs.
      interpreter.afterStart(
          () -> {
            Value outputs = evaluator.outside().target(call.arguments().get(2)).nets();
            evaluator
                .workspace()
                .module()
                .drive(outputs, function(evaluator.outside(), outputs.width()), call.location());
          });
    } else {
      throw VerilogContext.refusal(
          call.location(), "'" + call.name() + "' under a clock or a condition");
    }
  }

  private Value function(VerilogEvaluator where, int outputs) {
    Value personality = where.bind(call.arguments().get(0)).value();
    Value inputs = where.integral(call.arguments().get(1)).value();
    if (personality.width() != (long) outputs * inputs.width()) {
      throw new InputException(
          call.location(),
          "bad-arguments",
          "the personality needs a word for each output, with a bit for each input");
    }
    Value loaded = where.workspace().module().startValues().of(personality);
    Circuit circuit = where.circuit();
    boolean conjunction = call.name().contains("and$");
    int neutral = Net.of(conjunction);
    return Value.generate(
        outputs,
        output -> {
          Value terms =
              Value.generate(
                  inputs.width(),
                  input -> {
                    int bit = output * inputs.width() + input;
                    int otherwise =
                        call.name().endsWith("plane") ? circuit.not(inputs.get(input)) : neutral;
                    return loaded.get(bit) == Net.Z
                        ? neutral
                        : circuit.mux(personality.get(bit), inputs.get(input), otherwise);
                  });
          int result = conjunction ? circuit.all(terms) : circuit.any(terms);
          return call.name().contains("$n") ? circuit.not(result) : result;
        });
  }
}
