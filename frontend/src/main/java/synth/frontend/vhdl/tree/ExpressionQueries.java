package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about what an expression holds. */
public final class ExpressionQueries {
  private ExpressionQueries() {}

  /** Whether evaluating it may write a variable or build an instance. */
  public static boolean hasSideEffects(@Nullable Expression expression) {
    return expression != null
        && parts(expression).stream()
            .anyMatch(
                part ->
                    part instanceof Expression.Call call
                        && (call.subprogram().isImpure()
                            || call.subprogram().directive("map_to_module") != null));
  }

  /** The signals whose edges or events it tests. */
  public static Stream<DataObject> clocks(Expression expression) {
    return parts(expression).stream()
        .flatMap(
            part ->
                part instanceof Expression.SignalAttribute
                        || (part instanceof Expression.Call call && isEdge(call))
                    ? operands(part)
                    : Stream.empty())
        .flatMap(ExpressionQueries::signals);
  }

  private static boolean isEdge(Expression.Call call) {
    return Set.of("rising_edge", "falling_edge").contains(call.subprogram().name().key());
  }

  /** The signals that it names. */
  public static Stream<DataObject> signals(Expression expression) {
    return parts(expression).stream()
        .flatMap(
            part ->
                part instanceof Expression.Name name
                        && name.object().kind() == DataObject.Kind.SIGNAL
                    ? Stream.of(name.object().original())
                    : Stream.empty());
  }

  /** The expression and all within it. */
  private static List<Expression> parts(Expression whole) {
    List<Expression> parts = new ArrayList<>(List.of(whole));
    for (int at = 0; at < parts.size(); at++) {
      operands(parts.get(at)).forEach(parts::add);
    }
    return parts;
  }

  private static Stream<Expression> operands(Expression expression) {
    if (expression instanceof Expression.Call call) {
      return call.arguments().stream()
          .flatMap(argument -> argument.parts().stream())
          .map(Association.Part::actual);
    } else if (expression instanceof Expression.Index index) {
      return Stream.of(index.prefix(), index.index());
    } else if (expression instanceof Expression.Slice slice
        && slice.range() instanceof RangeExpression.Explicit range) {
      return Stream.of(slice.prefix(), range.left(), range.right());
    } else if (expression instanceof Expression.Part part) {
      return Stream.of(part.prefix());
    } else if (expression instanceof Expression.Conversion conversion) {
      return Stream.of(conversion.operand());
    } else if (expression instanceof Expression.ArrayAggregate aggregate) {
      return aggregate.items().stream().map(Expression.ArrayAggregate.Item::value);
    } else if (expression instanceof Expression.RecordAggregate aggregate) {
      return aggregate.fields().stream();
    } else if (expression instanceof Expression.ScalarAttribute attribute) {
      return Stream.of(attribute.argument());
    }
    return expression instanceof Expression.SignalAttribute attribute
        ? Stream.of(attribute.signal())
        : Stream.empty();
  }
}
