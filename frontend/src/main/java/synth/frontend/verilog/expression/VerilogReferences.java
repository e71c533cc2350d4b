package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.process.Place;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Range;
import synth.ir.Value;

/** Names with their selects and fields, to be read or written. */
record VerilogReferences(VerilogEvaluator evaluator) {
  /**
   * A part of a variable, or of a value if {@code variable} is null. Its indices are evaluated only
   * when {@code place} is asked for.
   */
  private record Reference(
      VerilogType type,
      VerilogSymbol.@Nullable Variable variable,
      Supplier<Value> whole,
      Supplier<Place> place) {
    Reference narrow(VerilogType partType, UnaryOperator<Place> step) {
      return new Reference(partType, variable, whole, () -> step.apply(place.get()));
    }
  }

  static boolean isReference(Expr expression) {
    return expression instanceof Expr.Name
        || expression instanceof Expr.Index
        || expression instanceof Expr.Slice
        || expression instanceof Expr.Member;
  }

  VerilogOperand operand(Expr expression) {
    VerilogSymbol symbol = evaluator.symbol(expression);
    if (symbol instanceof VerilogSymbol.Constant constant) {
      return VerilogOperand.of(constant.type(), constant::value).unsized();
    } else if (symbol instanceof VerilogSymbol.Alias alias) {
      return evaluator.in(alias.scope()).bind(alias.expression());
    } else if (symbol instanceof VerilogSymbol.Routine
        || symbol instanceof VerilogSymbol.Template) {
      return evaluator.bind(new Expr.Call(expression.location(), expression, List.of()));
    }
    Reference reference = reference(expression, symbol);
    VerilogOperand operand =
        VerilogOperand.of(reference.type(), () -> read(reference, expression.location()));
    return (reference.type().isSigned() && operand.width() == Integer.SIZE)
            || reference.type().isString()
        ? operand.unsized()
        : operand;
  }

  private Value read(Reference reference, Location location) {
    // Outside its bounds, an array of a two-state type reads as 0.
    Place place =
        reference.type().isTwoState() ? reference.place().get().orZero() : reference.place().get();
    VerilogSymbol.Variable variable = reference.variable();
    HdlProcess process = evaluator.execution().process();
    if (variable != null && process == null && !variable.signal().isTemporary()) {
      evaluator.circuit().setLocation(location);
      return place.read(evaluator.workspace().module(), variable.signal());
    } else if (variable == null || process == null) {
      Value whole = reference.whole().get();
      evaluator.circuit().setLocation(location);
      return place.read(whole);
    }
    evaluator.circuit().setLocation(location);
    evaluator.execution().noteRead(variable.signal());
    return process.read(variable.signal(), place);
  }

  private Reference reference(Expr expression) {
    return isReference(expression)
        ? reference(expression, evaluator.symbol(expression))
        : of(evaluator.bind(expression));
  }

  private Reference reference(Expr expression, @Nullable VerilogSymbol symbol) {
    if (symbol != null) {
      return named(symbol, expression);
    } else if (expression instanceof Expr.Index index) {
      return element(reference(index.base()), index);
    } else if (expression instanceof Expr.Slice slice) {
      return slice(reference(slice.base()), slice);
    }
    Expr.Member member = (Expr.Member) expression;
    Reference base = reference(member.base());
    if (!(base.type() instanceof VerilogType.Struct struct)) {
      return of(new BuiltinMethods(evaluator, member, List.of()).bind());
    }
    VerilogType.Field field = struct.field(member.name(), member.location());
    return base.narrow(field.type(), place -> place.slice(field.offset(), field.type().width()));
  }

  private Reference of(VerilogOperand operand) {
    return new Reference(
        operand.type(),
        null,
        operand::value,
        () -> Place.whole(evaluator.circuit(), operand.width()));
  }

  private Reference named(VerilogSymbol symbol, Expr name) {
    if (symbol instanceof VerilogSymbol.Variable variable) {
      Signal signal = variable.signal();
      Supplier<Value> nets =
          () -> {
            if (signal.isTemporary()) {
              throw new InputException(
                  name.location(),
                  "not-constant",
                  "'" + signal.name() + "' is a variable, and a constant is needed here");
            }
            return signal.nets();
          };
      return new Reference(
          variable.type(), variable, nets, () -> Place.whole(evaluator.circuit(), signal.width()));
    } else if (symbol instanceof VerilogSymbol.Constant constant) {
      return of(VerilogOperand.of(constant.type(), constant::value));
    } else if (symbol instanceof VerilogSymbol.Alias alias) {
      return new VerilogReferences(evaluator.in(alias.scope())).reference(alias.expression());
    }
    VerilogNameResolver.refuseIfUnusable(symbol, name);
    throw VerilogEvaluator.typeError(
        name, "'" + VerilogNameResolver.spelling(name) + "' is not a signal or a constant");
  }

  private static VerilogType.Array array(Reference base, Expr select) {
    return base.type()
        .asArray()
        .orElseThrow(
            () ->
                VerilogEvaluator.typeError(
                    select, VerilogEvaluator.describe(base.type()) + " cannot be indexed"));
  }

  private Reference element(Reference base, Expr.Index select) {
    if (base.type().isString()) {
      VerilogOperand string = VerilogOperand.of(base.type(), () -> read(base, select.location()));
      return of(
          new StringOperations(evaluator, select.location()).character(string, select.index()));
    }
    VerilogType.Array array = array(base, select);
    return base.narrow(array.element(), place -> elements(place, array.range(), select, 1, true));
  }

  private Place elements(Place place, Range range, Expr select, int count, boolean upward) {
    Expr start = select.operands().get(1);
    VerilogOperand operand = evaluator.integral(start);
    Value index = operand.value();
    evaluator.circuit().setLocation(start.location());
    Place part = place.elements(index, operand.isSigned(), range, count, upward);
    if (part.leavesParent() && index.isKnown()) {
      long first = index.toBigInteger(operand.isSigned()).longValue();
      new ConstantConditions(evaluator)
          .checkSelect(select, range, first, upward ? first + count - 1 : first - count + 1);
    }
    return part;
  }

  private Reference slice(Reference base, Expr.Slice slice) {
    VerilogType.Array array = array(base, slice);
    Range range = array.range();
    int right =
        slice.kind() == Expr.Slice.Kind.BOUNDS
            ? bound(slice.right())
            : evaluator.integer(slice.right());
    if (slice.kind() != Expr.Slice.Kind.BOUNDS) {
      return base.narrow(
          part(array, Math.max(right, 1), slice),
          place -> {
            if (right <= 0) {
              throw VerilogEvaluator.typeError(
                  slice.right(), "the width of a part select must be positive");
            }
            return elements(place, range, slice, right, slice.kind() == Expr.Slice.Kind.UP);
          });
    }
    int left = bound(slice.left());
    VerilogType type = part(array, Math.abs((long) left - right) + 1, slice);
    return base.narrow(
        type,
        place -> {
          if (left != right && range.size() > 1 && (left < right) != range.isAscending()) {
            evaluator
                .workspace()
                .reject(
                    slice.location(),
                    "type-mismatch",
                    "the select "
                        + new Range(left, right)
                        + " runs the other way from the range "
                        + range
                        + " of '"
                        + VerilogNameResolver.spelling(slice)
                        + "'");
          }
          new ConstantConditions(evaluator).checkSelect(slice, range, left, right);
          long position = Math.min(range.positionOf(right), range.positionOf(left));
          return place.slice(position * array.element().width(), type.width());
        });
  }

  private int bound(Expr bound) {
    if (!evaluator.bind(bound).value().isConstant()) {
      throw new InputException(
          bound.location(),
          "not-constant",
          "the bounds of a part select must be constant; for a variable position write [base +: width]");
    }
    return evaluator.integer(bound);
  }

  private VerilogType part(VerilogType.Array array, long count, Expr select) {
    evaluator.checkWidth(count * array.element().width(), select.location());
    return new VerilogType.Array(
        Range.ofWidth((int) count), array.element(), array.isPacked(), false);
  }

  Lvalue target(Expr expression) {
    Location location = expression.location();
    if (expression instanceof Expr.Concatenation
        || expression instanceof Expr.Streaming
        || expression instanceof Expr.Pattern) {
      return joined(expression);
    } else if (expression instanceof Expr.Cast cast && cast.operand() instanceof Expr.Pattern) {
      return target(cast.operand());
    }
    Reference reference = isReference(expression) ? reference(expression) : null;
    VerilogSymbol.Variable variable = reference == null ? null : reference.variable();
    if (reference == null || variable == null) {
      throw new InputException(
          location, "bad-target", "only a net or a variable can be written or driven");
    }
    return new Lvalue(
        reference.type(),
        List.of(new Lvalue.Part(variable, reference.place().get())),
        UnaryOperator.identity(),
        location);
  }

  private Lvalue joined(Expr expression) {
    List<Lvalue.Part> parts = new ArrayList<>();
    List<Lvalue> members = expression.operands().stream().map(this::target).toList();
    int width =
        evaluator.checkWidth(
            members.stream().mapToLong(member -> member.type().width()).sum(),
            expression.location());
    for (int index = members.size() - 1; index >= 0; index--) {
      parts.addAll(members.get(index).parts());
    }
    UnaryOperator<Value> arrange =
        value -> {
          Value ordered =
              expression instanceof Expr.Streaming stream ? unstream(stream, value) : value;
          List<Value> shares = new ArrayList<>();
          int end = width;
          for (Lvalue member : members) {
            end -= member.type().width();
            shares.add(member.arrange().apply(ordered.slice(end, member.type().width())));
          }
          return Concatenations.fromLeft(shares);
        };
    VerilogType type =
        expression instanceof Expr.Concatenation
            ? VerilogType.vector(width, false)
            : new VerilogType.Unpacking(
                width,
                expression instanceof Expr.Pattern
                    ? members.stream().map(Lvalue::type).toList()
                    : List.of());
    return new Lvalue(type, parts, arrange, expression.location());
  }

  /** Unpacking undoes what the same stream would do to its parts. */
  private Value unstream(Expr.Streaming stream, Value value) {
    Value sources =
        new Concatenations(evaluator).reorder(stream, Value.generate(value.width(), bit -> bit));
    int[] result = new int[value.width()];
    for (int bit = 0; bit < result.length; bit++) {
      result[sources.get(bit)] = value.get(bit);
    }
    return Value.of(result);
  }
}
