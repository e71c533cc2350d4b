package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.verilog.expression.VerilogConversions;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/** The port connections of one instance, or of an array of {@code count} instances. */
record PortConnections(Item.Instance instance, VerilogEvaluator evaluator, int count) {
  /** For each port, the argument that mentions it, or null. */
  List<@Nullable Argument> match(List<String> ports, boolean caseSensitive) {
    List<@Nullable Argument> matched = new ArrayList<>(Collections.nCopies(ports.size(), null));
    Argument wildcard = null;
    int next = 0;
    for (Argument argument : instance.connections()) {
      if (argument.name().equals(Argument.WILDCARD)) {
        wildcard = argument;
        continue;
      }
      int position = argument.isNamed() ? find(argument, ports, next, caseSensitive) : next;
      if (position < 0) {
        continue;
      }
      next = position + 1;
      boolean byName = instance.connections().get(0).isNamed();
      if (!argument.isNamed() && argument.value() == null && (byName || position >= ports.size())) {
        continue;
      }
      if (argument.isNamed() != byName) {
        throw error(argument, "ports are connected either all by name or all by position");
      } else if (position >= ports.size()) {
        evaluator
            .workspace()
            .reject(
                argument.location(),
                "bad-port",
                "'"
                    + instance.module()
                    + "' has only "
                    + ports.size()
                    + (ports.size() == 1 ? " port" : " ports"));
      } else if (matched.set(position, argument) != null) {
        throw error(argument, "the port '" + argument.name() + "' is connected twice");
      }
    }
    for (int position = 0; wildcard != null && position < ports.size(); position++) {
      String name = ports.get(position);
      if (matched.get(position) == null && evaluator.scope().owner(name) != null) {
        matched.set(
            position,
            new Argument(wildcard.location(), name, new Expr.Name(wildcard.location(), "", name)));
      }
    }
    return matched;
  }

  /**
   * Ports are mostly connected in their own order, so the search starts after the last one found.
   */
  private int find(Argument argument, List<String> ports, int start, boolean caseSensitive) {
    for (int step = 0; step < ports.size(); step++) {
      String port = ports.get((start + step) % ports.size());
      if (caseSensitive ? port.equals(argument.name()) : port.equalsIgnoreCase(argument.name())) {
        return (start + step) % ports.size();
      }
    }
    evaluator
        .workspace()
        .reject(
            argument.location(),
            "bad-port",
            "'"
                + instance.module()
                + "' has no port '"
                + argument.name()
                + "'"
                + Spelling.suggestion(argument.name(), ports));
    return -1;
  }

  private static InputException error(Argument argument, String text) {
    return new InputException(argument.location(), "bad-port", text);
  }

  /**
   * For each instance from the left, the value of an input or the nets that another port drives.
   */
  List<Value> values(PortSignature.Formal formal, @Nullable Argument argument) {
    Expr actual = argument == null ? null : argument.value();
    if (actual == null) {
      boolean wildcard =
          instance.connections().stream().anyMatch(other -> other.name().equals(Argument.WILDCARD));
      if (argument == null && wildcard && formal.whenOmitted().isAll(Net.Z)) {
        throw new InputException(
            instance.location(),
            "bad-port",
            "'.*' finds no signal for the port '" + formal.name() + "'");
      }
      return Collections.nCopies(
          count, argument == null ? formal.whenOmitted() : formal.whenBlank());
    }
    int width = formal.type().width();
    Value whole =
        formal.direction() == Port.Direction.INPUT ? input(formal, actual) : driven(formal, actual);
    return whole.width() == width
        ? Collections.nCopies(count, whole)
        : IntStream.range(0, count)
            .mapToObj(index -> whole.slice((count - 1 - index) * width, width))
            .toList();
  }

  private boolean isSplit(PortSignature.Formal formal, int width) {
    return count > 1 && width == (long) count * formal.type().width();
  }

  private Value input(PortSignature.Formal formal, Expr actual) {
    VerilogOperand operand = evaluator.bind(actual, formal.type());
    boolean unsized =
        actual instanceof Expr.Literal literal ? !literal.sized() : operand.statedWidth() == 0;
    if (isSplit(formal, operand.width()) && !(unsized && actual instanceof Expr.Literal)) {
      return operand.value();
    } else if (operand.width() == formal.type().width()
        && formal.type().isPacked() != operand.type().isPacked()
        && !operand.isReal()) {
      // The unit may be of a language whose arrays are plain vectors here.
      return operand.value();
    } else if (!unsized && operand.statedWidth() != formal.type().width()) {
      checkWidth(formal, operand.width(), actual);
    }
    return new VerilogConversions(evaluator).convert(operand, formal.type(), actual.location());
  }

  private Value driven(PortSignature.Formal formal, Expr actual) {
    ModuleBuilder module = evaluator.workspace().module();
    int width = formal.type().width();
    boolean inout = formal.direction() == Port.Direction.INOUT;
    if (inout && !isTarget(actual)) {
      Value wire =
          module
              .declare(
                  evaluator.scope().qualify(instance.name() + "." + formal.name()),
                  Shape.ofWidth(width),
                  Structure.Bus.Resolution.WIRE,
                  actual.location())
              .nets();
      module.drive(wire, evaluator.assigned(actual, formal.type()), actual.location());
      return wire;
    }
    Value nets = evaluator.target(actual).nets();
    if (nets.width() == width || isSplit(formal, nets.width())) {
      return nets;
    }
    checkWidth(formal, nets.width(), actual);
    if (nets.width() < width) {
      return nets.append(Value.filled(Net.Z, width - nets.width()));
    } else if (!inout) {
      int extension = formal.type().isSigned() ? nets.get(width - 1) : Net.ZERO;
      module.drive(
          nets.slice(width, nets.width() - width),
          Value.filled(extension, nets.width() - width),
          actual.location());
    }
    return nets.slice(0, width);
  }

  boolean isTarget(Expr actual) {
    if (actual instanceof Expr.Concatenation) {
      return actual.operands().stream().allMatch(this::isTarget);
    }
    boolean selects =
        actual instanceof Expr.Index
            || actual instanceof Expr.Slice
            || actual instanceof Expr.Member;
    VerilogSymbol symbol = evaluator.symbol(actual);
    return symbol == null
        ? selects && isTarget(actual.operands().get(0))
        : symbol instanceof VerilogSymbol.Variable || symbol instanceof VerilogSymbol.Alias;
  }

  private void checkWidth(PortSignature.Formal formal, int width, Expr actual) {
    if (width == formal.type().width()) {
      return;
    }
    String text =
        "the port '"
            + formal.name()
            + "' of '"
            + instance.module()
            + "' has "
            + formal.type().width()
            + (formal.type().width() == 1 ? " bit" : " bits")
            + ", but is connected to "
            + width;
    if (count > 1) {
      throw new InputException(
          actual.location(),
          "bad-port",
          text + ", which suits neither one instance nor all " + count);
    }
    evaluator.workspace().warn(actual.location(), "port-width", text);
  }
}
