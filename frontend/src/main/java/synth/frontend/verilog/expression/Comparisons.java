package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/** Comparisons, set membership and the labels of case statements. */
public record Comparisons(VerilogEvaluator evaluator) {
  /**
   * A case statement's selector and labels at their common width. Unknown bits of a label are
   * wildcards, and a label that can never match is left out.
   */
  public record Table(Value selector, List<List<Value>> arms) {}

  VerilogOperand comparison(Expr.Binary binary) {
    if (binary.left() instanceof Expr.TypeLiteral) {
      boolean same = isSameType(binary.left(), binary.right());
      return VerilogOperand.ofBit(() -> Net.of(same != binary.operator().symbol().startsWith("!")));
    }
    VerilogOperand left =
        evaluator.bind(
            binary.left(),
            binary.left() instanceof Expr.Pattern ? evaluator.bind(binary.right()).type() : null);
    VerilogOperand right = evaluator.bind(binary.right(), left.type());
    boolean equality =
        binary.operator() == BinaryOp.EQUAL || binary.operator() == BinaryOp.NOT_EQUAL;
    if (equality && hasUnknownDigit(binary.left()) != hasUnknownDigit(binary.right())) {
      return hasUnknownDigit(binary.left())
          ? withUnknown(binary, right, left)
          : withUnknown(binary, left, right);
    }
    VerilogOperand result = compare(binary.operator(), left, right, binary.location());
    return VerilogOperand.ofBit(
        () -> {
          int net = result.value().get(0);
          new ConstantConditions(evaluator).checkComparison(binary, left, right, net);
          return net;
        });
  }

  private boolean isSameType(Expr left, Expr right) {
    return Objects.equals(evaluator.typeNamedBy(left), evaluator.typeNamedBy(right));
  }

  private static boolean hasUnknownDigit(Expr expression) {
    return expression instanceof Expr.Literal literal
        ? literal.bits().hasUnknown()
        : expression instanceof Expr.Fill fill && Net.isUnknown(fill.net());
  }

  /**
   * Where a simulator finds x, which a condition takes as false, the result is 0 rather than free.
   */
  private VerilogOperand withUnknown(
      Expr.Binary binary, VerilogOperand operand, VerilogOperand literal) {
    Location location = binary.location();
    return VerilogOperand.ofBit(
        () -> {
          if (operand.value().isConstant()) {
            return compare(binary.operator(), operand, literal, location).value().get(0);
          }
          evaluator
              .workspace()
              .warn(
                  location,
                  "unknown-comparison",
                  "x and z are no wildcards for '"
                      + binary.operator().symbol()
                      + "', and never compare equal");
          return binary.operator() == BinaryOp.EQUAL
              ? Net.ZERO
              : compare(BinaryOp.NOT_MATCHES, operand, literal, location).value().get(0);
        });
  }

  private VerilogOperand compare(
      BinaryOp operator, VerilogOperand left, VerilogOperand right, Location location) {
    if (left.isReal() || right.isReal()) {
      return new RealArithmetic(evaluator, location).binary(operator, left, right);
    } else if (left.type().isString() || right.type().isString()) {
      StringOperations strings = new StringOperations(evaluator, location);
      return compare(operator, strings.leftAligned(left), strings.leftAligned(right), location);
    } else if (!(left.type().isPacked() && right.type().isPacked())
        && !VerilogConversions.areCompatible(left.type(), right.type())) {
      throw new InputException(
          location,
          "type-mismatch",
          VerilogEvaluator.describe(left.type())
              + " cannot be compared with "
              + VerilogEvaluator.describe(right.type()));
    }
    int width = Math.max(left.width(), right.width());
    boolean signed = left.isSigned() && right.isSigned();
    return VerilogOperand.ofBit(
        () -> compare(operator, left.at(width, signed), right.at(width, signed), signed, location));
  }

  private int compare(
      BinaryOp operator, Value left, Value right, boolean signed, Location location) {
    Circuit circuit = evaluator.circuitAt(location);
    return switch (operator) {
      case LESS -> circuit.less(left, right, signed);
      case GREATER -> circuit.less(right, left, signed);
      case LESS_EQUAL -> circuit.not(circuit.less(right, left, signed));
      case GREATER_EQUAL -> circuit.not(circuit.less(left, right, signed));
      case EQUAL -> circuit.equal(left, right);
      case NOT_EQUAL -> circuit.not(circuit.equal(left, right));
      case IDENTICAL -> identical(left, right, location);
      case NOT_IDENTICAL -> circuit.not(identical(left, right, location));
      case MATCHES -> matches(left, right);
      default -> circuit.not(matches(left, right));
    };
  }

  private int identical(Value left, Value right, Location location) {
    for (int bit = 0; bit < left.width(); bit++) {
      int a = left.get(bit);
      int b = right.get(bit);
      if (a != b && (Net.isUnknown(a) || Net.isUnknown(b))) {
        if (!Net.isConstant(a) || !Net.isConstant(b)) {
          evaluator
              .workspace()
              .warn(
                  location,
                  "unknown-comparison",
                  "in hardware no signal is x or z, so these are never identical");
        }
        return Net.ZERO;
      }
    }
    return matches(left, right);
  }

  /** Equality in which the pattern's unknown bits match anything. */
  private int matches(Value value, Value pattern) {
    Value tested =
        Value.of(
            IntStream.range(0, pattern.width())
                .filter(bit -> !Net.isUnknown(pattern.get(bit)))
                .toArray());
    return evaluator.circuit().equal(tested.map(value::get), tested.map(pattern::get));
  }

  int inside(Expr.Inside inside) {
    List<Expr> members = inside.members();
    return evaluator
        .circuit()
        .any(Value.join(memberships(evaluator.integral(inside.operand()), members)));
  }

  /** For each member of a set, the net that is 1 if it holds the operand. */
  private List<Value> memberships(VerilogOperand operand, List<Expr> members) {
    return members.stream().map(member -> Value.of(holds(member, operand))).toList();
  }

  private int holds(Expr member, VerilogOperand operand) {
    Location location = member.location();
    if (!(member instanceof Expr.Interval interval)) {
      return holds(evaluator.bind(member), operand, location);
    }
    Expr low = interval.low();
    Expr high = interval.high();
    int above =
        low == null
            ? Net.ONE
            : compare(BinaryOp.GREATER_EQUAL, operand, evaluator.bind(low), location)
                .value()
                .get(0);
    int below =
        high == null
            ? Net.ONE
            : compare(BinaryOp.LESS_EQUAL, operand, evaluator.bind(high), location).value().get(0);
    return evaluator.circuit().and(above, below);
  }

  private int holds(VerilogOperand member, VerilogOperand operand, Location location) {
    if (!(member.type() instanceof VerilogType.Array array) || array.isPacked()) {
      return compare(member.isReal() ? BinaryOp.EQUAL : BinaryOp.MATCHES, operand, member, location)
          .value()
          .get(0);
    }
    Value all = member.value();
    int stride = array.element().width();
    return evaluator
        .circuit()
        .any(
            Value.generate(
                array.range().size(),
                index ->
                    holds(
                        VerilogOperand.of(array.element(), () -> all.slice(index * stride, stride)),
                        operand,
                        location)));
  }

  /** Sizes a selector and its labels together, and settles which unknown bits are wildcards. */
  public Table table(Stmt.Case.Kind kind, Expr selectorSyntax, List<List<Expr>> arms) {
    if (selectorSyntax instanceof Expr.TypeLiteral) {
      return new Table(
          Value.of(Net.ONE),
          arms.stream()
              .map(
                  labels ->
                      labels.stream()
                          .map(label -> Value.of(Net.of(isSameType(selectorSyntax, label))))
                          .toList())
              .toList());
    }
    VerilogOperand selector = evaluator.integral(selectorSyntax);
    if (kind == Stmt.Case.Kind.INSIDE
        && arms.stream().flatMap(List::stream).anyMatch(this::isSet)) {
      return new Table(
          Value.of(Net.ONE),
          arms.stream()
              .map(labels -> memberships(selector, labels))
              .map(Comparisons::withoutUnknown)
              .toList());
    }
    List<List<VerilogOperand>> labels =
        arms.stream().map(arm -> arm.stream().map(evaluator::integral).toList()).toList();
    int width = selector.width();
    boolean signed = selector.isSigned();
    for (List<VerilogOperand> arm : labels) {
      for (VerilogOperand label : arm) {
        width = Math.max(width, label.width());
        signed &= label.isSigned();
      }
    }
    Value value = selector.at(width, signed);
    List<List<Value>> patterns = new ArrayList<>();
    Map<Value, Integer> armOfNumber = new HashMap<>();
    for (int arm = 0; arm < arms.size(); arm++) {
      List<Value> live = new ArrayList<>();
      for (int index = 0; index < arms.get(arm).size(); index++) {
        Optional<Value> pattern =
            pattern(kind, value, labels.get(arm).get(index).at(width, signed));
        new ConstantConditions(evaluator)
            .checkLabel(selectorSyntax, selector, value, arms.get(arm).get(index), pattern);
        pattern.ifPresent(live::add);
        // Parameters may be equal by design; two equal numbers are a slip.
        if (arms.get(arm).get(index) instanceof Expr.Literal number
            && pattern.isPresent()
            && !value.isConstant()) {
          Integer first = armOfNumber.putIfAbsent(pattern.get(), arm);
          if (first != null && first != arm) {
            evaluator
                .workspace()
                .warn(
                    number.location(),
                    "constant-comparison",
                    "this label never matches, as an earlier branch has the same one");
          }
        }
      }
      patterns.add(live);
    }
    return new Table(value.map(net -> Net.isUnknown(net) ? Net.ZERO : net), patterns);
  }

  private static List<Value> withoutUnknown(List<Value> conditions) {
    return conditions.stream().filter(condition -> !condition.hasUnknown()).toList();
  }

  private boolean isSet(Expr label) {
    return label instanceof Expr.Interval || !evaluator.bind(label).type().isPacked();
  }

  private static Optional<Value> pattern(Stmt.Case.Kind kind, Value selector, Value label) {
    if (!selector.hasUnknown() && !label.hasUnknown()) {
      return Optional.of(label);
    }
    int[] bits = label.toArray();
    for (int bit = 0; bit < bits.length; bit++) {
      int tested = selector.get(bit);
      boolean wild =
          switch (kind) {
            case PLAIN -> false;
            case CASEZ -> tested == Net.Z || bits[bit] == Net.Z;
            case CASEX -> Net.isUnknown(tested) || Net.isUnknown(bits[bit]);
            case INSIDE -> Net.isUnknown(bits[bit]);
          };
      if (wild || (Net.isUnknown(tested) && tested == bits[bit])) {
        bits[bit] = Net.X;
      } else if (Net.isUnknown(tested) || Net.isUnknown(bits[bit])) {
        return Optional.empty();
      }
    }
    return Optional.of(Value.of(bits));
  }
}
