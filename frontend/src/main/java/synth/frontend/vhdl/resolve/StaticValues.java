package synth.frontend.vhdl.resolve;

import java.util.stream.Collectors;
import synth.base.InputException;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;

/** The few values that analysis itself needs, before anything is elaborated. */
public final class StaticValues {
  private StaticValues() {}

  public static long whole(Expression expression) {
    if (literalOf(expression) instanceof Expression.Whole literal) {
      return literal.value();
    }
    throw notLiteral(expression);
  }

  public static String text(Expression expression) {
    Expression value = literalOf(expression);
    if (value instanceof Expression.Text literal) {
      return new String(literal.positions(), 0, literal.positions().length);
    } else if (value instanceof Expression.Call call
        && call.subprogram().name().key().equals("\"&\"")) {
      return call.arguments().stream()
          .map(argument -> text(argument.parts().get(0).actual()))
          .collect(Collectors.joining());
    }
    throw notLiteral(expression);
  }

  private static Expression literalOf(Expression expression) {
    return expression instanceof Expression.Name name
            && name.object().kind() == DataObject.Kind.CONSTANT
            && name.object().mode() == Mode.LOCAL
            && name.object().initial() != null
        ? literalOf(name.object().initial())
        : expression;
  }

  private static InputException notLiteral(Expression expression) {
    return new InputException(
        expression.location(), "not-constant", "this must be a literal, or a constant that is one");
  }
}
