package synth.frontend.vhdl.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/** The predefined relations, for values of any type (IEEE 1076-2008, 9.2.3). */
public record RelationalOperators(IntegerArithmetic numbers, Location location) {
  /** A relation, with or without its question mark, built from equality and order. */
  static <T> int relation(
      Circuit circuit,
      String operator,
      T left,
      T right,
      ToIntBiFunction<T, T> equal,
      ToIntBiFunction<T, T> less) {
    return switch (operator.replace("?", "")) {
      case "=" -> equal.applyAsInt(left, right);
      case "/=" -> circuit.not(equal.applyAsInt(left, right));
      case "<" -> less.applyAsInt(left, right);
      case ">" -> less.applyAsInt(right, left);
      case "<=" -> circuit.not(less.applyAsInt(right, left));
      default -> circuit.not(less.applyAsInt(left, right));
    };
  }

  /** A relation of two numbers. */
  static int relation(
      IntegerArithmetic numbers, String operator, IntegerOperand left, IntegerOperand right) {
    int holds = relation(numbers.circuit(), operator, left, right, numbers::equal, numbers::less);
    return operator.equals("/=") && Net.isUnknown(holds) ? Net.ONE : holds;
  }

  int compare(String operator, Datum left, Datum right) {
    return operator.startsWith("?")
        ? relation(
            numbers,
            operator,
            new IntegerOperand(left.plain(), false),
            new IntegerOperand(right.plain(), false))
        : relation(numbers.circuit(), operator, left, right, this::equal, this::less);
  }

  public int equal(Datum left, Datum right) {
    Circuit circuit = numbers.circuit();
    if (left.type().is(VhdlType.Numeric.Kind.REAL)) {
      return Net.of(left.requireDouble(location) == right.requireDouble(location));
    } else if (!left.type().isComposite() && !(left.type() instanceof VhdlType.Enumerated)) {
      return numbers.equal(left.number(), right.number());
    } else if (LayoutConversions.areAlike(left.layout(), right.layout())) {
      return StdLogic.equal(circuit, left.bits(), right.bits());
    } else if (left.layout() instanceof Layout.Struct struct) {
      return circuit.all(
          Value.generate(struct.fields().size(), at -> equal(left.field(at), right.field(at))));
    }
    return left.array().length() != right.array().length()
        ? Net.ZERO
        : circuit.all(
            Value.generate(
                left.array().length(), at -> equal(left.element(at), right.element(at))));
  }

  private int less(Datum left, Datum right) {
    Circuit circuit = numbers.circuit();
    if (left.type().is(VhdlType.Numeric.Kind.REAL)) {
      return Net.of(left.requireDouble(location) < right.requireDouble(location));
    } else if (left.type().isScalar()) {
      return numbers.less(left.position(circuit), right.position(circuit));
    }
    // Dictionary order: the common prefix decides, and then the shorter comes first.
    int common = Math.min(left.array().length(), right.array().length());
    boolean plainBits =
        left.array().element().width() == 1
            && left.array().element().type() instanceof VhdlType.Enumerated type
            && type.codes().isEmpty()
            && !left.bits().append(right.bits()).any(StdLogic::isMetavalue);
    Value first =
        plainBits ? left.bits().slice(left.width() - common, common) : sortKey(left, common);
    Value second =
        plainBits ? right.bits().slice(right.width() - common, common) : sortKey(right, common);
    return left.array().length() < right.array().length()
        ? circuit.not(circuit.less(second, first, false))
        : circuit.less(first, second, false);
  }

  /** The positions of the first elements at one width, with signs inverted so that they sort. */
  private Value sortKey(Datum array, int count) {
    VhdlType element = array.array().element().type();
    int width =
        element instanceof VhdlType.Enumerated type
            ? IntegerOperand.of(type.size()).signedWidth()
            : Layout.Scalar.of(element).width();
    List<Value> keys = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      Value key = array.element(at).position(numbers.circuit()).resize(width);
      keys.add(key.with(width - 1, Value.of(numbers.circuit().not(key.msb()))));
    }
    return Datum.join(keys);
  }

  Datum extreme(boolean largest, List<Datum> values) {
    if (values.isEmpty()) {
      throw new InputException(
          location, "length-mismatch", "an empty array has no least or greatest element");
    }
    Datum best = values.get(0);
    for (Datum next : values.subList(1, values.size())) {
      int better = largest ? less(best, next) : less(next, best);
      if (Net.isConstant(better)) {
        best = better == Net.ONE ? next : best;
      } else if (best.type() instanceof VhdlType.Numeric) {
        best = Datum.integer(best.type(), numbers.choose(better, next.number(), best.number()));
      } else {
        best =
            new Datum(
                best.layout(),
                numbers
                    .circuit()
                    .mux(
                        better,
                        LayoutConversions.to(best.layout(), next, location).bits(),
                        best.bits()));
      }
    }
    return best;
  }
}
