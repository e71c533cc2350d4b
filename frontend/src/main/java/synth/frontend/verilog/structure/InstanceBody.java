package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.process.Place;
import synth.frontend.verilog.advice.Advice;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.FormatStrings;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.primitive.GatePrimitives;
import synth.frontend.verilog.primitive.UdpBuilder;
import synth.frontend.verilog.procedure.ContinuousExecution;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.StrengthDrivers;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.SimulationDetail;

/** One instance of a definition within a netlist: its scope, and the work that its items make. */
final class InstanceBody {
  private final ModuleElaborator assembly;
  private final Definition definition;
  private final VerilogEvaluator evaluator;
  private final List<Item> items;
  private final Set<String> pathSteps;
  private final int depth;
  private final Advice advice;
  private final List<Runnable> defparams = new ArrayList<>();

  /** Where an instance that is built in place stands. */
  record Container(InstanceBody body, VerilogScope scope) {}

  InstanceBody(
      ModuleElaborator assembly,
      Definition definition,
      String path,
      @Nullable Container container) {
    this.assembly = assembly;
    this.definition = definition;
    Compilation compilation = assembly.compilation();
    VerilogScope.Instance instance =
        new VerilogScope.Instance(definition.name(), container == null ? null : container.scope);
    evaluator =
        ContinuousExecution.evaluator(
            assembly.workspace(), compilation.around(definition).instantiate(path, instance));
    advice = new Advice(definition, evaluator);
    items = HeaderPorts.withCompletedPorts(definition.items());
    items.addAll(compilation.bindings().boundInto(definition, assembly.absolutePath(path)));
    pathSteps = new HashSet<>(compilation.reach().steps(definition));
    if (!assembly.absolutePath(path).isEmpty()) {
      pathSteps.addAll(compilation.bindings().steps());
    }
    depth = container == null ? 0 : container.body.depth + 1;
    assembly
        .module()
        .limits()
        .checkRecursion(depth, "'" + definition.name() + "'", definition.location());
    if (container != null) {
      pathSteps.addAll(container.body.pathSteps);
    }
  }

  ModuleElaborator assembly() {
    return assembly;
  }

  Definition definition() {
    return definition;
  }

  VerilogEvaluator evaluator() {
    return evaluator;
  }

  /** The items outside generate blocks, with a port's two declarations made one. */
  List<Item> items() {
    return items;
  }

  /** Whether a hierarchical name may pass through an instance of this name. */
  boolean isOnPath(String instanceName) {
    return pathSteps.contains(instanceName);
  }

  /** Declares the names outside generate blocks. */
  void declare(
      Map<String, ParameterValue> parameters,
      Function<Item.InterfacePort, VerilogSymbol> interfaces) {
    for (Item item : items) {
      Optional<Item.InterfacePort> port = assembly.compilation().reach().asInterfacePort(item);
      assembly.attempt(
          () -> {
            if (port.isPresent()) {
              evaluator
                  .scope()
                  .declare(port.get().name(), item.location(), () -> interfaces.apply(port.get()));
            } else if (item instanceof Item.Parameter parameter) {
              new VerilogDeclarations(evaluator)
                  .declare(parameter, () -> parameters.get(parameter.name()));
            } else {
              declare(item, evaluator);
            }
          });
    }
  }

  /** Expands the generate blocks, and queues all the logic. */
  void elaborate() {
    if (definition.kind() == Definition.Kind.PRIMITIVE) {
      // It needs the initial value of its output.
      assembly.buildLast(() -> new UdpBuilder(definition, evaluator).build());
    }
    definition
        .delays()
        .forEach(delay -> assembly.module().note(SimulationDetail.Kind.DELAY, delay));
    elaborate(items, evaluator);
    defparams.forEach(assembly::attempt);
    assembly.buildLast(advice::apply);
  }

  /** Declares and elaborates the items of a generate block. */
  void addBlock(Item.Block block, VerilogEvaluator inside) {
    advice.note(block);
    List<Item> blockItems = block.items();
    blockItems.forEach(item -> assembly.attempt(() -> declare(item, inside)));
    elaborate(blockItems, inside);
  }

  private void declare(Item item, VerilogEvaluator here) {
    if (item instanceof Item.Data data && repeats(data, here)) {
      assembly
          .workspace()
          .reject(
              data.location(),
              "duplicate-name",
              "'" + data.name() + "' is already declared, as a port");
    } else if (item instanceof Item.Data data) {
      new VerilogDeclarations(here)
          .declareSignal(data, netType(data), data.direction() == Item.Direction.INPUT);
    } else if (item instanceof Item.Instance instance) {
      instantiation(instance, here).declare();
    } else if (item instanceof Item.Procedure process) {
      new BlockScopes(here, false).declareNamedBlocks(process.body());
    } else {
      new VerilogDeclarations(here).declare(item);
    }
  }

  /** Whether it only says again what the full declaration of a port has said. */
  private boolean repeats(Item.Data data, VerilogEvaluator here) {
    return data.direction() == Item.Direction.NONE
        && data.declarator().value() == null
        && here.scope().declares(data.name())
        && here.scope().instance() != null
        && definition.ports().stream().anyMatch(port -> port.name().equals(data.name()))
        && here.scope().member(data.name(), data.location()) instanceof VerilogSymbol.Variable port
        && port.type().equals(here.type(data.type(), data.declarator()));
  }

  private Instantiation instantiation(Item.Instance instance, VerilogEvaluator here) {
    Supplier<String> path = () -> assembly.absolutePath(here.scope().qualify(instance.name()));
    return new Instantiation(
        this, assembly.compilation().bindings().configured(instance, path), here);
  }

  private String netType(Item.Data data) {
    if (!data.netType().isEmpty()) {
      return data.netType();
    } else if (!data.type().isImplicit() && data.direction() != Item.Direction.INOUT) {
      return Item.Data.VARIABLE;
    }
    return definition.settings().netType();
  }

  private void elaborate(List<Item> scopeItems, VerilogEvaluator here) {
    scopeItems.forEach(item -> assembly.attempt(() -> declareImplicitNets(item, here)));
    GenerateExpander generates = new GenerateExpander(this, here);
    for (Item item : scopeItems) {
      if (!item.blocks().isEmpty()) {
        assembly.attempt(() -> generates.expand(item));
      } else if (item instanceof Item.Defparam defparam) {
        defparams.add(() -> assembly.defparams().add(defparam, here));
      } else if (item instanceof Item.Instance instance) {
        instantiation(instance, here).schedule();
      } else {
        assembly.buildLater(() -> build(item, here));
      }
    }
  }

  private void declareImplicitNets(Item item, VerilogEvaluator here) {
    if (item instanceof Item.Assign assign) {
      declareImplicitNets(assign.target(), here);
    } else if (item instanceof Item.Gate gate) {
      gate.terminals().forEach(terminal -> declareImplicitNets(terminal, here));
    } else if (item instanceof Item.Alias alias) {
      declareImplicitNets(alias.left(), here);
      declareImplicitNets(alias.right(), here);
    } else if (item instanceof Item.Instance instance) {
      for (Argument connection : instance.connections()) {
        if (connection.value() != null) {
          declareImplicitNets(connection.value(), here);
        }
      }
    }
  }

  private void declareImplicitNets(Expr expression, VerilogEvaluator here) {
    String netType = definition.settings().netType();
    if (expression instanceof Expr.Name name) {
      if (name.scope().isEmpty() && here.scope().owner(name.name()) == null) {
        if (netType.equals("none")) {
          assembly.attempt(
              () ->
                  assembly
                      .workspace()
                      .reject(
                          name.location(),
                          "unknown-name",
                          "'"
                              + name.name()
                              + "' is not declared, and `default_nettype none, in this file or one before it, forbids implicit nets"));
        }
        Item.Data net =
            Item.Data.variable(
                new Declarator(name.location(), name.name()),
                DataType.of(name.location(), ""),
                Item.Lifetime.STATIC);
        new VerilogDeclarations(here).declareSignal(net, netType, false);
      }
    } else if (expression instanceof Expr.Concatenation
        || expression instanceof Expr.Unary
        || expression instanceof Expr.Binary
        || expression instanceof Expr.Conditional) {
      expression.operands().forEach(operand -> declareImplicitNets(operand, here));
    }
  }

  private void build(Item item, VerilogEvaluator here) {
    if (item instanceof Item.Assign assign) {
      drive(here.target(assign.target()), assign.value(), assign.strength(), here);
    } else if (item instanceof Item.Data data) {
      build(data, here);
    } else if (item instanceof Item.Procedure process) {
      advice.note(process);
      assembly.processes().add(process, here);
    } else if (item instanceof Item.Gate gate) {
      new GatePrimitives(here, gate).build();
    } else if (item instanceof Item.Alias alias) {
      alias(alias, here);
    } else if (item instanceof Item.Parameter parameter) {
      advice.note(parameter, here.scope());
    } else if (item instanceof Item.Message message) {
      report(message.call(), here);
    } else if (item instanceof Item.Bind bind
        && assembly.compilation().bindings().mayDrive(bind, here.scope())) {
      throw VerilogContext.refusal(
          bind.location(), "a 'bind' that stands inside a module and may drive logic");
    } else if (item instanceof Item.Refused refused && !refused.keyword().equals("class")) {
      throw VerilogContext.refusal(refused.location(), "'" + refused.keyword() + "'");
    }
  }

  private void build(Item.Data data, VerilogEvaluator here) {
    if (here.scope().member(data.name(), data.location())
        instanceof VerilogSymbol.Variable variable) {
      advice.note(data, variable);
      Expr value = data.declarator().value();
      if (value != null && variable.kind() == VerilogSymbol.Variable.Kind.NET) {
        drive(
            Lvalue.of(variable, here.circuit(), data.location()),
            value,
            DriveStrength.STRONG,
            here);
      }
    }
  }

  private void drive(Lvalue target, Expr value, DriveStrength strength, VerilogEvaluator here) {
    target.distribute(
        here.assigned(value, target),
        (part, share) -> {
          // With a variable index, the bits that it does not select float.
          for (Place.Piece piece : part.place().pieces()) {
            Value bits = share.slice(piece.from(), piece.width());
            StrengthDrivers.drive(
                assembly.module(),
                part.variable().signal().nets().slice(piece.offset(), piece.width()),
                piece.guard() == Net.ONE
                    ? bits
                    : here.circuit().mux(piece.guard(), bits, Value.filled(Net.Z, piece.width())),
                strength,
                target.location());
          }
        });
  }

  private void alias(Item.Alias alias, VerilogEvaluator here) {
    Value left = here.target(alias.left()).nets();
    Value right = here.target(alias.right()).nets();
    if (left.width() != right.width()) {
      throw new InputException(
          alias.location(), "type-mismatch", "the nets of an alias must have the same width");
    }
    assembly.module().connect(left, right, alias.location());
  }

  private void report(Expr.SystemCall call, VerilogEvaluator here) {
    switch (call.name()) {
      case "$error", "$fatal" ->
          throw new InputException(
              call.location(), "source-message", new FormatStrings(here, call).message());
      case "$warning" ->
          assembly
              .workspace()
              .warn(call.location(), "source-message", new FormatStrings(here, call).message());
      case "$info" -> {}
      default ->
          throw new InputException(
              call.location(),
              "syntax",
              "'" + call.name() + "' can only stand inside a procedural block");
    }
  }
}
