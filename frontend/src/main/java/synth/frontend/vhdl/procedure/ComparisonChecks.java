package synth.frontend.vhdl.procedure;

import java.util.List;
import synth.base.InputException;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerOperand;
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
      }
      case "<", "<=", ">", ">=" -> checkOrder(left);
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
    if (constant.bits().any(net -> net == StdLogic.DONT_CARE)) {
      warn(
          "unknown-comparison",
          "no wire is ever equal to '-'; '?=' and std_match take it as a wildcard");
    } else if (constant.bits().any(net -> net == Net.Z)) {
      warn(
          "unknown-comparison", "no gate can tell that a wire floats, so it is never equal to 'Z'");
    } else if (constant.type().is(VhdlType.Numeric.Kind.INTEGER)
        && other.type() instanceof VhdlType.Array vector
        && call.subprogram().family() == Subprogram.Family.NUMERIC
        && !isVariable(call.arguments().get(0))
        && !isVariable(call.arguments().get(1))
        && constant.number().signedWidth()
            > new IntegerOperand(other.bits(), vector.isSigned()).signedWidth()) {
      warn(
          "constant-comparison",
          constant.toLong()
              + " does not fit in "
              + other.width()
              + " bits, so the two are never equal");
    }
  }

  /** A loop's parameter or a variable often runs past a vector on purpose. */
  private static boolean isVariable(Association argument) {
    DataObject root = argument.parts().get(0).actual().root();
    return root != null
        && root.type().isScalar()
        && root.mode() == DataObject.Mode.LOCAL
        && (root.kind() == DataObject.Kind.VARIABLE || root.initial() == null);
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
