package synth.liberty;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import synth.logic.truth.Truth6;

/** A Boolean function of a cell's pins and state variables. */
public sealed interface BooleanExpression {
  /** The two-operand operators. */
  enum Operator {
    AND,
    OR,
    XOR
  }

  /** Zero or one. */
  record Constant(boolean value) implements BooleanExpression {
    public static final BooleanExpression FALSE = new Constant(false);
    public static final BooleanExpression TRUE = new Constant(true);

    @Override
    public String toString() {
      return value ? "1" : "0";
    }
  }

  /** The value of a pin or of a state variable. */
  record Variable(String name) implements BooleanExpression {
    @Override
    public String toString() {
      return name;
    }
  }

  /** The complement. */
  record Not(BooleanExpression operand) implements BooleanExpression {
    @Override
    public String toString() {
      return "!" + operand;
    }
  }

  /** An operator applied to two operands. */
  record Binary(Operator operator, BooleanExpression left, BooleanExpression right)
      implements BooleanExpression {
    @Override
    public String toString() {
      return "(" + left + "&|^".charAt(operator.ordinal()) + right + ")";
    }
  }

  default BooleanExpression not() {
    if (this instanceof Constant constant) {
      return new Constant(!constant.value);
    }
    return this instanceof Not not ? not.operand : new Not(this);
  }

  default BooleanExpression and(BooleanExpression other) {
    if (this instanceof Constant constant) {
      return constant.value ? other : this;
    }
    return other instanceof Constant ? other.and(this) : new Binary(Operator.AND, this, other);
  }

  default BooleanExpression or(BooleanExpression other) {
    if (this instanceof Constant constant) {
      return constant.value ? this : other;
    }
    return other instanceof Constant ? other.or(this) : new Binary(Operator.OR, this, other);
  }

  /** Whether this is the constant 0, as an absent clear, preset or three-state condition is. */
  default boolean isFalse() {
    return this instanceof Constant constant && !constant.value;
  }

  /** Evaluates 64 assignments at once, one in each bit. */
  default long evaluate(ToLongFunction<String> valueOf) {
    if (this instanceof Variable variable) {
      return valueOf.applyAsLong(variable.name);
    }
    if (this instanceof Not not) {
      return ~not.operand.evaluate(valueOf);
    }
    if (this instanceof Binary binary) {
      long left = binary.left.evaluate(valueOf);
      long right = binary.right.evaluate(valueOf);
      return switch (binary.operator) {
        case AND -> left & right;
        case OR -> left | right;
        case XOR -> left ^ right;
      };
    }
    return isFalse() ? 0 : -1;
  }

  /**
   * The truth table, in which the first variable changes fastest. With fewer than six variables the
   * pattern repeats to fill one word. A variable that is not listed counts as 0.
   */
  default long[] truthTable(List<String> variables) {
    long[] table = new long[1 << Math.max(0, variables.size() - 6)];
    for (int word = 0; word < table.length; word++) {
      int position = word;
      table[word] = evaluate(name -> column(variables.indexOf(name), position));
    }
    return table;
  }

  private static long column(int variable, int word) {
    if (variable >= 6) {
      return -(long) (word >> (variable - 6) & 1);
    }
    return variable < 0 ? 0 : Truth6.variable(variable);
  }

  /** The names used, in order of first appearance. */
  default Set<String> variables() {
    Set<String> names = new LinkedHashSet<>();
    evaluate(name -> names.add(name) ? 1 : 0);
    return names;
  }

  /** This expression with each variable replaced. */
  default BooleanExpression substitute(Function<String, BooleanExpression> replacement) {
    if (this instanceof Variable variable) {
      return replacement.apply(variable.name);
    }
    if (this instanceof Not not) {
      return not.operand.substitute(replacement).not();
    }
    if (this instanceof Binary binary) {
      return new Binary(
          binary.operator,
          binary.left.substitute(replacement),
          binary.right.substitute(replacement));
    }
    return this;
  }
}
