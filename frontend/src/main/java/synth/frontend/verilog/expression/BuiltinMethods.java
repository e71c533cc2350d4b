package synth.frontend.verilog.expression;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/** The built-in methods of enumerations, arrays and strings. */
record BuiltinMethods(VerilogEvaluator evaluator, Expr.Member method, List<Argument> arguments) {
  VerilogOperand bind() {
    VerilogOperand receiver = evaluator.bind(method.base());
    VerilogType type = receiver.type();
    if (type instanceof VerilogType.Enumeration enumeration) {
      return ofEnumeration(receiver, enumeration);
    } else if (type instanceof VerilogType.Array array && !array.isPacked()) {
      return ofArray(receiver, array);
    } else if (type instanceof VerilogType.Text) {
      return new StringOperations(evaluator, method.location())
          .method(receiver, method.name(), Argument.values(arguments))
          .orElseThrow(this::unknown);
    }
    throw unknown();
  }

  private InputException unknown() {
    return new InputException(
        method.location(),
        "unknown-name",
        "'"
            + VerilogNameResolver.spelling(method.base())
            + "' has no field or synthesisable method '"
            + method.name()
            + "'");
  }

  private VerilogOperand ofEnumeration(VerilogOperand receiver, VerilogType.Enumeration type) {
    List<Value> codes = type.members().stream().map(StateVector.State::code).toList();
    return switch (method.name()) {
      case "first" -> VerilogOperand.of(type, () -> codes.get(0));
      case "last" -> VerilogOperand.of(type, () -> codes.get(codes.size() - 1));
      case "num" -> VerilogOperand.ofInteger(codes.size());
      case "next" -> VerilogOperand.of(type, () -> step(receiver.value(), type, codes, distance()));
      case "prev" ->
          VerilogOperand.of(type, () -> step(receiver.value(), type, codes, -distance()));
      case "name" ->
          VerilogOperand.of(BuiltinTypes.STRING, () -> name(receiver.value(), type)).unsized();
      default -> throw unknown();
    };
  }

  private Value name(Value current, VerilogType.Enumeration type) {
    StringOperations strings = new StringOperations(evaluator, method.location());
    return current.isConstant()
        ? strings.pad(
            type.members().stream()
                .filter(member -> member.code().equals(current))
                .map(StateVector.State::name)
                .findFirst()
                .orElse(""))
        : strings.convert(current);
  }

  private long distance() {
    Expr given = arguments.isEmpty() ? null : arguments.get(0).value();
    return given == null ? 1 : evaluator.integer(given);
  }

  /** A value that is no member steps to the type's default. */
  private Value step(Value current, VerilogType type, List<Value> codes, long distance) {
    Circuit circuit = evaluator.circuitAt(method.location());
    return circuit.choice(
        Value.generate(
            codes.size(),
            index ->
                codes.get(index).isKnown() ? circuit.equal(current, codes.get(index)) : Net.ZERO),
        IntStream.range(0, codes.size())
            .mapToObj(index -> codes.get(Math.floorMod(index + distance, codes.size())))
            .toList(),
        Value.filled(type.isTwoState() ? Net.ZERO : Net.X, type.width()));
  }

  private VerilogOperand ofArray(VerilogOperand receiver, VerilogType.Array array) {
    if (method.name().equals("size")) {
      return VerilogOperand.ofInteger(array.range().size());
    }
    Circuit circuit = evaluator.circuit();
    BinaryOperator<Value> combine =
        switch (array.element().isPacked() ? method.name() : "") {
          case "sum" -> circuit::sum;
          case "product" -> circuit::product;
          case "and" -> circuit::and;
          case "or" -> circuit::or;
          case "xor" -> circuit::xor;
          default -> throw unknown();
        };
    int stride = array.element().width();
    return VerilogOperand.of(
        array.element(),
        () -> {
          Value all = receiver.value();
          return IntStream.range(0, array.range().size())
              .mapToObj(index -> all.slice(index * stride, stride))
              .reduce(combine)
              .orElseThrow();
        });
  }
}
