package synth.frontend.verilog.structure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Value;

/** Joins the ports in a definition's header to the signals of its body. */
record HeaderPorts(InstanceBody body) {
  /** A port, with the nets that it drives or, for an output, reads. */
  record Bound(PortSignature.Formal formal, Value nets, Location location) {}

  /** The items, with each port's direction and its later net or variable declaration made one. */
  static List<Item> withCompletedPorts(List<Item> items) {
    Map<String, Item.Data> incomplete = new HashMap<>();
    for (Item item : items) {
      if (item instanceof Item.Data port && port.direction() != Item.Direction.NONE) {
        incomplete.putIfAbsent(port.name(), port);
      }
    }
    IdentityHashMap<Item, Item> completed = new IdentityHashMap<>();
    List<Item> result = new ArrayList<>(items.size());
    for (Item item : items) {
      Item.Data port =
          item instanceof Item.Data data && data.direction() == Item.Direction.NONE
              ? incomplete.remove(data.name())
              : null;
      if (port != null && port.type().isImplicit()) {
        completed.put(port, port.completedBy((Item.Data) item));
      } else {
        result.add(item);
      }
    }
    result.replaceAll(item -> completed.getOrDefault(item, item));
    return result;
  }

  /** The ports in order, where {@code interfaces} gives those that stand for an interface port. */
  List<Bound> bind(Function<Item.InterfacePort, List<Bound>> interfaces) {
    Map<String, Item.Declaration> declared = new LinkedHashMap<>();
    for (Item item : body.items()) {
      if (item instanceof Item.InterfacePort
          || (item instanceof Item.Data data && data.direction() != Item.Direction.NONE)) {
        declared.put(((Item.Declaration) item).name(), (Item.Declaration) item);
      }
    }
    Set<String> unlisted = new LinkedHashSet<>(declared.keySet());
    Set<String> names = new HashSet<>();
    List<Bound> ports = new ArrayList<>();
    for (Definition.HeaderPort port : body.definition().ports()) {
      List<Item.Declaration> parts = new ArrayList<>();
      collect(port.value(), port.direction() == Item.Direction.NONE, declared, parts);
      parts.forEach(part -> unlisted.remove(part.name()));
      Optional<Item.InterfacePort> link =
          parts.stream()
              .findFirst()
              .flatMap(body.assembly().compilation().reach()::asInterfacePort);
      if (link.isPresent()) {
        ports.addAll(interfaces.apply(link.get()));
      } else {
        String name =
            port.name().isEmpty() || !names.add(port.name())
                ? "port_" + (ports.size() + 1)
                : port.name();
        ports.add(
            bind(
                name,
                port,
                parts.stream()
                    .filter(Item.Data.class::isInstance)
                    .map(Item.Data.class::cast)
                    .toList()));
      }
    }
    for (String name : unlisted) {
      body.assembly()
          .module()
          .diagnostics()
          .error(
              requireNonNull(declared.get(name)).location(),
              "bad-port",
              "'" + name + "' is not in the port list of '" + body.definition().name() + "'");
    }
    return ports;
  }

  private static void collect(
      @Nullable Expr value,
      boolean required,
      Map<String, Item.Declaration> declared,
      List<Item.Declaration> parts) {
    if (value instanceof Expr.Concatenation joined) {
      joined.parts().forEach(part -> collect(part, required, declared, parts));
    } else if (value != null && required) {
      Item.Declaration part = declared.get(VerilogNameResolver.spelling(value));
      if (part == null) {
        throw new InputException(
            value.location(),
            "bad-port",
            "the port '"
                + VerilogNameResolver.spelling(value)
                + "' is not declared as input, output or inout");
      }
      parts.add(part);
    }
  }

  static Port.Direction direction(Item.Direction direction) {
    return switch (direction) {
      case INPUT, NONE -> Port.Direction.INPUT;
      case OUTPUT -> Port.Direction.OUTPUT;
      default -> Port.Direction.INOUT;
    };
  }

  private Bound bind(String name, Definition.HeaderPort port, List<Item.Data> parts) {
    Item.Direction stated = parts.isEmpty() ? port.direction() : parts.get(0).direction();
    boolean mixed = parts.stream().anyMatch(part -> part.direction() != stated);
    Port.Direction direction = mixed ? Port.Direction.INOUT : direction(stated);
    Expr value = port.value();
    if (value == null) {
      Value nothing = Value.of(Net.X);
      return new Bound(
          new PortSignature.Formal(name, direction, BuiltinTypes.LOGIC, nothing, nothing),
          nothing,
          port.location());
    }
    VerilogEvaluator evaluator = body.evaluator();
    Bound bound = bind(name, direction, value, evaluator);
    VerilogType type = bound.formal.type();
    String pull = body.definition().settings().unconnectedDrive();
    Expr fallback = parts.size() == 1 ? parts.get(0).declarator().value() : null;
    if (direction != Port.Direction.INPUT || (pull.isEmpty() && fallback == null)) {
      return bound;
    }
    Value blank = Value.filled(pull.isEmpty() ? Net.Z : Net.of(pull.endsWith("1")), type.width());
    Value omitted =
        fallback == null
            ? blank
            : evaluator.requireConstant(evaluator.assigned(fallback, type), fallback);
    return new Bound(
        new PortSignature.Formal(name, direction, type, omitted, blank),
        bound.nets,
        bound.location);
  }

  /** A port that stands for an expression. */
  static Bound bind(String name, Port.Direction direction, Expr value, VerilogEvaluator evaluator) {
    VerilogOperand operand = evaluator.bind(value);
    if (operand.isReal() || operand.width() == 0) {
      throw VerilogContext.refusal(value.location(), "a port that is not made of bits");
    }
    Value nets =
        direction == Port.Direction.OUTPUT ? operand.value() : evaluator.target(value).nets();
    return new Bound(
        PortSignature.Formal.plain(name, direction, operand.type()), nets, value.location());
  }
}
