package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Parameter;
import synth.frontend.verilog.declaration.ParameterList;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.RealArithmetic;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.StringValues;

/** Matches the values that an instance or the command line gives to a definition's parameters. */
record ParameterOverrides(Compilation compilation, Definition definition) {
  ParameterList declared() {
    return new ParameterList(definition.name(), definition.items());
  }

  /** Values from another netlist, another language or the command line. */
  Map<String, ParameterValue> given(List<Parameter> parameters) {
    Map<String, ParameterValue> values = new TreeMap<>();
    for (int index = 0; index < parameters.size(); index++) {
      String name = parameters.get(index).name();
      // A language that ignores case may have spelt it otherwise.
      List<String> names = declared().names();
      String spelt =
          names.contains(name) || parameters.get(index).value() instanceof Parameter.Typed
              ? name
              : names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      values.put(
          declared().formal(spelt, index, definition.location()),
          value(parameters.get(index).value()));
    }
    return values;
  }

  private ParameterValue value(Parameter.Constant constant) {
    if (constant instanceof VerilogSymbol symbol) {
      return new ParameterValue.Given(symbol);
    } else if (constant instanceof Parameter.Bits bits) {
      return new ParameterValue.Given(
          new VerilogSymbol.Constant(
              VerilogType.vector(bits.bits().width(), bits.signed()), bits.bits()));
    }
    VerilogEvaluator evaluator = compilation.constants(compilation.around(definition));
    Location location = definition.location();
    if (constant instanceof Parameter.Real real) {
      return new ParameterValue.Written(new Expr.Real(location, real.number()), evaluator);
    } else if (constant instanceof Parameter.Text text) {
      return new ParameterValue.Written(new Expr.Text(location, text.text()), evaluator);
    } else if (constant instanceof Parameter.Typed typed) {
      return new ParameterValue.Typed(
          typed.source(),
          text ->
              compilation.sources().parseExpression(text, compilation.elaboration().diagnostics()));
    }
    throw new InputException(
        location,
        "bad-parameter",
        "'" + definition.name() + "' is given a parameter that Verilog has no form for");
  }

  /** Evaluates values in the types of their parameters, which may depend on one another. */
  List<Parameter> settle(Map<String, ParameterValue> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    VerilogScope scope =
        compilation
            .around(definition)
            .instantiate("", new VerilogScope.Instance(definition.name(), null));
    VerilogDeclarations declarations = new VerilogDeclarations(compilation.constants(scope));
    for (Item item : definition.items()) {
      if (item instanceof Item.Parameter parameter) {
        declarations.declare(parameter, () -> values.get(parameter.name()));
      } else if (item instanceof Item.Data data && !scope.declares(data.name())) {
        declarations.declareSignal(data, "wire", false);
      } else {
        declarations.declare(item);
      }
    }
    List<Parameter> settled = new ArrayList<>();
    for (String name : values.keySet()) {
      if (scope.member(name, definition.location()) instanceof Parameter.Constant constant) {
        settled.add(new Parameter(name, constant));
      }
    }
    return settled;
  }

  /** A value for a unit of another language. */
  static Parameter foreign(String name, VerilogSymbol.Constant constant) {
    VerilogType type = constant.type();
    if (type instanceof VerilogType.Real) {
      return new Parameter(name, new Parameter.Real(RealArithmetic.decode(constant.value())));
    }
    return new Parameter(
        name,
        type instanceof VerilogType.Text
            ? new Parameter.Text(StringValues.decode(constant.value()))
            : new Parameter.Bits(constant.value(), type.isSigned()));
  }
}
