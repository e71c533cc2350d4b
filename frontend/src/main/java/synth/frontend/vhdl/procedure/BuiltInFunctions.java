package synth.frontend.vhdl.procedure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import synth.base.InputException;
import synth.frontend.vhdl.expression.BuiltInCall;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;

/** Evaluates a call of a built-in function. Most are intrinsics; a few need the process. */
record BuiltInFunctions(VhdlInterpreter in, Expression.Call call) {
  private static final Map<String, Arithmetic.Architecture> ARCHITECTURES =
      Map.of(
          "", Arithmetic.Architecture.ANY,
          "rpl", Arithmetic.Architecture.RIPPLE,
          "cla", Arithmetic.Architecture.LOOKAHEAD,
          "csel", Arithmetic.Architecture.CARRY_SELECT,
          "booth", Arithmetic.Architecture.BOOTH,
          "non_booth", Arithmetic.Architecture.NON_BOOTH);

  static String name(Expression.Call call) {
    String key = call.subprogram().name().key();
    return key.startsWith("\"") ? key.substring(1, key.length() - 1) : key;
  }

  Datum function() {
    String name = name(call);
    VhdlType type = call.type();
    switch (name) {
      case "rising_edge", "falling_edge" -> {
        int level = argument(0).net();
        int event = new VhdlEvaluator(in).event(actual(0));
        return Datum.bit(
            type, in.circuit().and(event, name.startsWith("r") ? level : in.circuit().not(level)));
      }
      case "endfile" -> {
        return Datum.bit(type, Net.of(new BuiltInProcedures(in).lines(actual(0)).isEmpty()));
      }
      case "&" -> {
        return new AggregateEvaluator(in)
            .concatenation((VhdlType.Array) type, concatenated(), call.location());
      }
      default -> {
        return intrinsic(name);
      }
    }
  }

  private Datum intrinsic(String name) {
    List<Datum> arguments = new ArrayList<>();
    for (int position = 0; position < call.arguments().size(); position++) {
      if (position == 1 && isDecidedBy(name, arguments.get(0))) {
        return Datum.bit(call.type(), arguments.get(0).net() ^ (name.startsWith("n") ? 1 : 0));
      } else if (position == 1
          && isShortCircuit(name)
          && ExpressionQueries.hasSideEffects(actual(1))) {
        int left = arguments.get(0).net();
        in.process()
            .branch(
                name.endsWith("and") ? left : in.circuit().not(left),
                () -> arguments.add(argument(1)),
                () -> {});
      } else {
        arguments.add(
            position == 1 && isSize(position)
                ? Datum.leftmost(new Layouts(in).of(actual(1)))
                : argument(position, arguments));
      }
    }
    for (Datum argument : call.type().isScalar() ? arguments : List.<Datum>of()) {
      int refused = in.context().unbuildableIn(argument.bits());
      if (refused >= 0) {
        Layout result = Layout.Scalar.of(call.type());
        return new Datum(result, Value.filled(refused, result.width()));
      }
    }
    if (name.endsWith("string") && !arguments.stream().allMatch(Datum::isStatic)) {
      return new VaryingText(in, call.type(), call.location()).of(name, arguments.get(0));
    }
    new ComparisonChecks(in, call, name).check(arguments);
    Arithmetic.Architecture architecture = ARCHITECTURES.get(call.architecture());
    if (architecture == null) {
      throw new InputException(
          call.location(),
          "bad-directive",
          "an architecture is rpl, cla, csel, booth or non_booth");
    }
    in.circuit().setLocation(call.location());
    in.numbers().setArchitecture(architecture);
    Datum result =
        new BuiltInCall(call.subprogram(), name, arguments, in.numbers(), call.location())
            .evaluate();
    in.numbers().setArchitecture(Arithmetic.Architecture.ANY);
    return result;
  }

  /** Whether a parameter only lends its length, so that even an output may stand there. */
  private boolean isSize(int position) {
    return call.arguments().get(position).formal().name().key().equals("size_res");
  }

  private boolean isShortCircuit(String operator) {
    return call.subprogram().family() == Family.PREDEFINED
        && call.type().isScalar()
        && Set.of("and", "nand", "or", "nor").contains(operator);
  }

  /** Whether a short-circuit operator leaves its right operand alone. */
  private boolean isDecidedBy(String operator, Datum left) {
    return isShortCircuit(operator) && left.net() == Net.of(operator.endsWith("or"));
  }

  /** The operands of a chain of concatenations, gathered so that its cost stays linear. */
  private List<Datum> concatenated() {
    Deque<Expression> operands = new ArrayDeque<>();
    Expression left = call;
    while (left instanceof Expression.Call link
        && link.subprogram().family() == Family.PREDEFINED
        && link.type() == call.type()
        && name(link).equals("&")) {
      operands.push(link.arguments().get(1).parts().get(0).actual());
      left = link.arguments().get(0).parts().get(0).actual();
    }
    operands.push(left);
    Layout element = in.layout(((VhdlType.Array) call.type()).element());
    return operands.stream()
        .map(operand -> in.evaluate(operand, operand.type() == call.type() ? null : element))
        .toList();
  }

  private Expression actual(int position) {
    Association association = call.arguments().get(position);
    if (!association.isOpen() && !association.isWhole()) {
      throw new InputException(
          call.location(), "unsupported", "a built-in subprogram takes whole arguments");
    }
    return association.isOpen()
        ? Objects.requireNonNull(association.formal().initial())
        : association.parts().get(0).actual();
  }

  Datum argument(int position) {
    return in.evaluate(actual(position));
  }

  /** An aggregate with {@code others} may take its bounds from the operand before it. */
  private Datum argument(int position, List<Datum> earlier) {
    Expression actual = actual(position);
    boolean lends =
        position == 1
            && actual instanceof Expression.ArrayAggregate aggregate
            && AggregateEvaluator.isOthers(aggregate.items().get(aggregate.items().size() - 1))
            && earlier.get(0).type() == actual.type();
    return in.evaluate(actual, lends ? earlier.get(0).layout() : null);
  }
}
