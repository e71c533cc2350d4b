package synth.tcl;

import java.math.BigInteger;

/** The operators of {@code expr}. Integers have no size limit, and division rounds down. */
final class Operators {
  /** Keeps a slip such as {@code 2 ** 2 ** 40} from using up the memory. */
  private static final int MOST_BITS = 1 << 20;

  private Operators() {}

  static TclValue unary(char operator, TclValue operand) {
    String symbol = String.valueOf(operator);
    if (operator == '!') {
      if (Numbers.truthWord(operand.toString()).isEmpty()) {
        number(symbol, operand);
      }
      return TclValue.of(!operand.asBoolean());
    } else if (operator == '~') {
      return TclValue.ofNumber(integer(symbol, operand).not());
    }
    Number value = number(symbol, operand);
    return TclValue.ofNumber(operator == '+' ? value : negate(value));
  }

  static Number negate(Number value) {
    return value instanceof BigInteger integer ? integer.negate() : (Number) (-value.doubleValue());
  }

  static TclValue binary(String operator, TclValue left, TclValue right) {
    return switch (operator) {
      case "eq" -> TclValue.of(left.toString().equals(right.toString()));
      case "ne" -> TclValue.of(!left.toString().equals(right.toString()));
      case "in" -> TclValue.of(right.asStrings().contains(left.toString()));
      case "ni" -> TclValue.of(!right.asStrings().contains(left.toString()));
      case "==" -> TclValue.of(compare(left, right) == 0);
      case "!=" -> TclValue.of(compare(left, right) != 0);
      case "<" -> TclValue.of(compare(left, right) < 0);
      case ">" -> TclValue.of(compare(left, right) > 0);
      case "<=" -> TclValue.of(compare(left, right) <= 0);
      case ">=" -> TclValue.of(compare(left, right) >= 0);
      case "+", "-", "*", "/", "**" -> arithmetic(operator, left, right);
      default ->
          TclValue.ofNumber(
              onIntegers(operator, integer(operator, left), integer(operator, right)));
    };
  }

  /** Compares as numbers if both are, else as strings. */
  static int compare(TclValue left, TclValue right) {
    Number a = left.asNumber();
    Number b = right.asNumber();
    if (a == null || b == null) {
      return left.toString().compareTo(right.toString());
    } else if (a instanceof BigInteger first && b instanceof BigInteger second) {
      return first.compareTo(second);
    }
    return a.doubleValue() == b.doubleValue()
        ? 0
        : Double.compare(a.doubleValue(), b.doubleValue());
  }

  private static TclValue arithmetic(String operator, TclValue left, TclValue right) {
    Number a = number(operator, left);
    Number b = number(operator, right);
    if (a instanceof BigInteger first && b instanceof BigInteger second) {
      return TclValue.ofNumber(onIntegers(operator, first, second));
    }
    return real(
        switch (operator) {
          case "+" -> a.doubleValue() + b.doubleValue();
          case "-" -> a.doubleValue() - b.doubleValue();
          case "*" -> a.doubleValue() * b.doubleValue();
          case "/" -> a.doubleValue() / b.doubleValue();
          default -> Math.pow(a.doubleValue(), b.doubleValue());
        });
  }

  static TclValue real(double value) {
    if (Double.isNaN(value)) {
      throw new TclException("domain error: argument not in valid range");
    }
    return TclValue.ofNumber(value);
  }

  private static BigInteger onIntegers(String operator, BigInteger a, BigInteger b) {
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.subtract(modulo(a, b)).divide(b);
      case "%" -> modulo(a, b);
      case "**" -> power(a, b);
      case "&" -> a.and(b);
      case "|" -> a.or(b);
      case "^" -> a.xor(b);
      default -> shift(a, b, operator.equals("<<"));
    };
  }

  private static BigInteger modulo(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      throw new TclException("divide by zero").withErrorCode("ARITH DIVZERO {divide by zero}");
    }
    BigInteger remainder = a.remainder(b);
    return remainder.signum() * b.signum() < 0 ? remainder.add(b) : remainder;
  }

  private static BigInteger power(BigInteger base, BigInteger exponent) {
    if (base.signum() == 0 && exponent.signum() < 0) {
      throw new TclException("exponentiation of zero by negative power");
    } else if (base.abs().compareTo(BigInteger.ONE) <= 0) {
      return exponent.signum() == 0 ? BigInteger.ONE : base.pow(exponent.testBit(0) ? 1 : 2);
    } else if (exponent.signum() < 0) {
      return BigInteger.ZERO;
    } else if (exponent.doubleValue() * base.bitLength() > MOST_BITS) {
      throw new TclException("exponent too large");
    }
    return base.pow(exponent.intValue());
  }

  private static BigInteger shift(BigInteger value, BigInteger amount, boolean left) {
    if (amount.signum() < 0) {
      throw new TclException("negative shift argument");
    } else if (left && amount.doubleValue() > MOST_BITS) {
      throw new TclException("integer value too large to represent");
    }
    int places = (int) amount.doubleValue();
    return left ? value.shiftLeft(places) : value.shiftRight(places);
  }

  private static Number number(String operator, TclValue operand) {
    Number value = operand.asNumber();
    if (value == null) {
      throw misuse(operand.toString().isEmpty() ? "empty string" : "non-numeric string", operator);
    }
    return value;
  }

  private static BigInteger integer(String operator, TclValue operand) {
    if (number(operator, operand) instanceof BigInteger value) {
      return value;
    }
    throw misuse("floating-point value", operator);
  }

  private static TclException misuse(String what, String operator) {
    return new TclException("can't use " + what + " as operand of \"" + operator + "\"");
  }
}
