package synth.frontend.vhdl.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.StdLogic;
import synth.frontend.vhdl.value.Wildcards;
import synth.ir.Net;
import synth.ir.Value;

/** Finds the built-in comparisons that cannot mean in hardware what their writer expects. */
record ComparisonChecks(VhdlInterpreter in, Expression.Call call, String operator) {
  void check(List<Datum> arguments) {
    if (arguments.size() != 2) {
      return;
    }
    Datum left = arguments.get(0);
    Datum right = arguments.get(1);
    switch (operator) {
      case "=", "/=" -> {
        if (left.isStatic() != right.isStatic()) {
          checkConstant(left.isStatic() ? left : right, left.isStatic() ? right : left);
        }
        checkLengths(left, right);
        checkRanges(left, right);
      }
      case "<", "<=", ">", ">=" -> {
        checkOrder(left);
        checkRanges(left, right);
      }
      case "?=", "?/=", "std_match" -> call.arguments().forEach(this::checkPattern);
      default -> {}
    }
  }

  private boolean isPredefined() {
    return call.subprogram().family() == Subprogram.Family.PREDEFINED;
  }

  private void checkLengths(Datum left, Datum right) {
    if (isPredefined()
        && left.layout() instanceof Layout.Array array
        && array.length() != right.array().length()
        && !(left.isStatic() && right.isStatic())) {
      warn(
          "unequal-lengths",
          "arrays of "
              + array.length()
              + " and "
              + right.array().length()
              + " elements are never equal");
    }
  }

  private void checkConstant(Datum constant, Datum other) {
    // The gates do just what "x = '1' or x = 'H'" asks.
    boolean hasStrongTwin =
        constant.width() == 1
            && !in.run().comparedLevels.add(other.bits().append(constant.plain()));
    if (constant.bits().any(net -> net == StdLogic.DONT_CARE)) {
      warn(
          "unknown-comparison",
          "no wire is ever equal to '-'; '?=' and std_match take it as a wildcard");
    } else if (constant.bits().any(net -> net == Net.Z)) {
      warn(
          "unknown-comparison", "no gate can tell that a wire floats, so it is never equal to 'Z'");
    } else if (isPredefined()
        && !hasStrongTwin
        && constant.bits().any(net -> net == StdLogic.HIGH || net == StdLogic.LOW)) {
      warn(
          "unknown-comparison",
          "no gate can tell a weak level from a strong one, so a wire is never equal to 'H' or 'L'; compare the result of to_x01");
    } else if (constant.bits().any(net -> net == Net.X || net == StdLogic.UNINITIALISED)
        && constant.type().isComposite()
        && constant.bits().any(Net::isKnown)) {
      warn("unknown-comparison", "'X' and 'U' are no wildcards, and no wire is ever equal to them");
    }
  }

  private void checkRanges(Datum left, Datum right) {
    if (left.isStatic() == right.isStatic()) {
      return;
    }
    Datum constant = left.isStatic() ? left : right;
    Expression given = argument(left.isStatic() ? 0 : 1);
    Bounds range = rangeOf(left.isStatic() ? right : left, argument(left.isStatic() ? 1 : 0));
    if (range == null
        || !constant.type().is(VhdlType.Numeric.Kind.INTEGER)
        || !constant.isKnown()
        || !isFixed(given)) {
      return;
    }
    long number = constant.toLong();
    boolean upwards = operator.startsWith(left.isStatic() ? "<" : ">");
    long end = upwards ? range.high() : range.low();
    boolean never =
        switch (operator) {
          case "=", "/=" -> !range.contains(number);
          // Good code tests against a generic that some instances set to the end of the range.
          default ->
              number == end
                  ? operator.length() == 1 && given instanceof Expression.Whole
                  : upwards == number > end;
        };
    if (never) {
      warn(
          "constant-comparison",
          "this is "
              + (operator.equals("/=") ? "always" : "never")
              + " true, as it compares "
              + number
              + " with a value in the range "
              + range);
    }
  }

  private Expression argument(int position) {
    return call.arguments().get(position).parts().get(0).actual();
  }

  /** The numbers that an object, or a signal converted to an integer, is declared to hold. */
  private @Nullable Bounds rangeOf(Datum value, Expression source) {
    if (value.type() instanceof VhdlType.Array vector) {
      return rangeOf(
          value.width(),
          vector.isSigned() || call.subprogram().family() == Subprogram.Family.ARITH_SIGNED);
    }
    if (!(value.layout() instanceof Layout.Scalar scalar)) {
      return null;
    }
    DataObject root = source.root();
    if (root != null && root.kind() != DataObject.Kind.CONSTANT) {
      return new Bounds(scalar.range().low(), scalar.range().high(), true);
    }
    return isSignalAsInteger(source) ? rangeOf(value.width(), scalar.signed()) : null;
  }

  private static @Nullable Bounds rangeOf(int width, boolean signed) {
    if (width == 0 || width >= Long.SIZE - 1) {
      return null;
    }
    long count = 1L << width;
    return Bounds.from(signed ? -count / 2 : 0, count, true);
  }

  static boolean isSignalAsInteger(Expression source) {
    if (!(source instanceof Expression.Call conversion
        && conversion.subprogram().family() != Subprogram.Family.WRITTEN
        && conversion.subprogram().name().key().endsWith("_integer"))) {
      return false;
    }
    Expression vector = conversion.arguments().get(0).parts().get(0).actual();
    DataObject root =
        (vector instanceof Expression.Conversion cast ? cast.operand() : vector).root();
    return root != null && root.kind() == DataObject.Kind.SIGNAL;
  }

  /** A loop's parameter or a variable often runs past a range on purpose. */
  private static boolean isFixed(Expression value) {
    if (value instanceof Expression.Call operation) {
      return operation.arguments().stream()
          .allMatch(argument -> isFixed(argument.parts().get(0).actual()));
    } else if (value instanceof Expression.Conversion cast) {
      return isFixed(cast.operand());
    }
    if (value instanceof Expression.Name name && name.object().kind() == DataObject.Kind.CONSTANT) {
      Expression initial = name.object().initial();
      return initial == null ? name.object().mode() == DataObject.Mode.IN : isFixed(initial);
    }
    return value instanceof Expression.Whole;
  }

  private void checkOrder(Datum left) {
    if (isPredefined() && left.type() instanceof VhdlType.Array type && type.isSigned()) {
      warn(
          "misplaced-directive",
          "this is the predefined '%s' of type '%s', which compares without a sign whatever SIGNED_TYPE says"
              .formatted(operator, type));
    }
  }

  /** A signal's wires carry 0 or 1, so a pattern loses its wildcards on the way through one. */
  private void checkPattern(Association argument) {
    Expression actual = argument.parts().get(0).actual();
    DataObject root = actual.root();
    if (root == null
        || root.kind() != DataObject.Kind.SIGNAL
        || !(in.locate(actual).store() instanceof Store.Wire wire)) {
      return;
    }
    in.context()
        .atEnd(
            () -> {
              if (wire.values().stream().anyMatch(this::isPattern)) {
                throw new InputException(
                    actual.location(),
                    "unsupported",
                    "the wires of signal "
                        + wire.object().name()
                        + " cannot carry '-' as a wildcard; keep the pattern in a constant or a variable");
              }
            });
  }

  /** A value that is all '-' only leaves the signal free. */
  private boolean isPattern(Value bits) {
    return !bits.isAll(StdLogic.DONT_CARE)
        && !new Wildcards(in.circuit()).mask(bits).isAll(Net.ZERO);
  }

  private void warn(String name, String text) {
    in.warn(call.location(), name, text);
  }
}
