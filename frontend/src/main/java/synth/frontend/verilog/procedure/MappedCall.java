package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/** A call of a subroutine that a {@code map_to_module} directive replaces by an instance. */
record MappedCall(
    VerilogInterpreter interpreter, VerilogSymbol.Routine routine, Location location) {
  Value instantiate(List<VerilogSymbol.Alias> actuals, VerilogType resultType) {
    List<Directive> directives = routine.syntax().directives();
    Directive mapping = Directive.find(directives, "map_to_module").orElseThrow();
    Netlist child = find(mapping);
    Port resultPort = resultType.width() == 0 ? null : resultPort(child, mapping);
    if (child.ports().size() != actuals.size() + (resultPort == null ? 0 : 1)) {
      throw new InputException(
          mapping.location(),
          "bad-directive",
          "the ports of '"
              + mapping.subject()
              + "' do not match the arguments of '"
              + routine.syntax().name()
              + "'");
    }
    VerilogScope scope = routine.scope();
    String name = scope.qualify(interpreter.workspace().freshName(scope, routine.syntax().name()));
    ModuleBuilder module = interpreter.workspace().module();
    List<Value> connections = new ArrayList<>();
    List<Runnable> outputs = new ArrayList<>();
    Value result = Value.EMPTY;
    int argument = 0;
    for (Port port : child.ports()) {
      if (port.direction() == Port.Direction.INPUT) {
        connections.add(input(argument, actuals.get(argument++), port));
        continue;
      }
      Value nets =
          module
              .declare(
                  name + "." + port.name(),
                  Shape.ofWidth(port.width()),
                  Structure.Bus.Resolution.WIRE,
                  location)
              .nets();
      connections.add(nets);
      if (port.equals(resultPort)) {
        result = nets.resize(resultType.width(), port.signed());
      } else {
        VerilogSymbol.Alias actual = actuals.get(argument++);
        Lvalue target = interpreter.evaluator(actual.scope()).target(actual.expression());
        outputs.add(
            () -> interpreter.write(target, nets.resize(target.type().width(), port.signed())));
      }
    }
    module.instances().add(child, Origin.named(name, location), connections);
    outputs.forEach(Runnable::run);
    return result;
  }

  private Value input(int index, VerilogSymbol.Alias actual, Port port) {
    Item.Data formal = routine.syntax().arguments().get(index);
    VerilogType type =
        interpreter.evaluator(routine.scope()).type(formal.type(), formal.declarator());
    return interpreter
        .evaluator(actual.scope())
        .assigned(actual.expression(), type)
        .resize(port.width(), type.isSigned());
  }

  private Netlist find(Directive mapping) {
    Elaboration elaboration = interpreter.workspace().elaboration();
    String name = mapping.subject();
    return elaboration
        .instantiate(name, true, List.of(), location)
        .orElseThrow(
            () ->
                new InputException(
                    mapping.location(),
                    "unknown-module",
                    "there is no module '"
                        + name
                        + "'"
                        + Spelling.suggestion(name, elaboration.knownNames())));
  }

  /** The port that a directive names, or else the module's only output. */
  private Port resultPort(Netlist child, Directive mapping) {
    Optional<Directive> named = Directive.find(routine.syntax().directives(), "return_port_name");
    List<Port> candidates =
        child.ports().stream()
            .filter(port -> port.direction() == Port.Direction.OUTPUT)
            .filter(port -> named.isEmpty() || port.name().equals(named.get().subject()))
            .toList();
    if (candidates.size() != 1) {
      throw new InputException(
          named.orElse(mapping).location(),
          "bad-directive",
          "'return_port_name' must name an output of '" + mapping.subject() + "'");
    }
    return candidates.get(0);
  }
}
