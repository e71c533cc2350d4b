package synth.tests.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * Random Verilog expressions of mixed widths and signs. None is ever X, which would hide faults.
 */
final class RandomExpressions {
  /** A vector with its declared bounds. */
  record Vector(String name, int left, int right, boolean signed) {
    int width() {
      return Math.abs(left - right) + 1;
    }

    int low() {
      return Math.min(left, right);
    }

    String declaration() {
      return (signed ? "signed " : "") + "[" + left + ":" + right + "] " + name;
    }

    String part(int from, int count) {
      int to = from + count - 1;
      return name + (left < right ? "[" + from + ":" + to + "]" : "[" + to + ":" + from + "]");
    }
  }

  final List<Vector> readable = new ArrayList<>();
  final List<String> functions = new ArrayList<>();

  /** Arrays over 1 to 4. */
  final List<String> arrays = new ArrayList<>();

  private final Choices choices;

  RandomExpressions(Choices choices) {
    this.choices = choices;
  }

  Vector newVector(String name) {
    int width = choices.oneIn(50) ? choices.between(30, 36) : choices.between(1, 7);
    int low = choices.oneIn(3) ? choices.between(-3, 5) : 0;
    boolean signed = choices.oneIn(3);
    return choices.oneIn(4)
        ? new Vector(name, low, low + width - 1, signed)
        : new Vector(name, low + width - 1, low, signed);
  }

  String any(int depth) {
    if (depth == 0) {
      return choices.oneIn(12) ? String.valueOf(choices.below(20)) : leaf();
    }
    int inner = choices.below(depth);
    return switch (choices.below(16)) {
      case 0 -> leaf();
      case 1, 2, 3 ->
          "(" + any(depth - 1) + " " + choices.word("+ - & | ^ ~^ + -") + " " + any(inner) + ")";
      case 4, 5 -> condition(depth);
      case 6 -> "(" + choices.word("~ - + ! & | ^ ~& ~| ~^") + any(depth - 1) + ")";
      case 7, 8 -> "(" + condition(inner) + " ? " + any(depth - 1) + " : " + any(inner) + ")";
      case 9 ->
          "("
              + any(depth - 1)
              + " "
              + choices.word("<< >> >>> <<<")
              + " "
              + (choices.oneIn(4) ? leaf() : narrow(3))
              + ")";
      case 10 -> "{" + sized(depth - 1) + ", " + sized(inner) + "}";
      case 11 -> choices.word("$signed $unsigned") + "(" + any(depth - 1) + ")";
      case 12 -> "(" + narrow(6) + " * " + (choices.oneIn(2) ? constant() : narrow(5)) + ")";
      case 13 ->
          choices.oneIn(2) ? "{" + choices.between(1, 3) + "{" + sized(inner) + "}}" : costly();
      case 14 ->
          functions.isEmpty()
              ? leaf()
              : choices.pick(functions) + "(" + any(inner) + ", " + leaf() + ")";
      default -> indexed();
    };
  }

  String condition(int depth) {
    if (depth == 0) {
      return narrow(2);
    } else if (choices.oneIn(4)) {
      return "(" + condition(depth - 1) + " " + choices.word("&& ||") + " " + any(depth - 1) + ")";
    }
    return "("
        + any(depth - 1)
        + " "
        + choices.word("< == != <= > >= === !==")
        + " "
        + any(choices.below(depth))
        + ")";
  }

  /** Some bits of a vector, at most {@code widest}, sometimes as a signed number. */
  String narrow(int widest) {
    String bits = bits(widest);
    return choices.oneIn(4) ? "$signed(" + bits + ")" : bits;
  }

  String bits(int widest) {
    Vector vector = choices.pick(readable);
    int count = choices.between(1, Math.min(widest, vector.width()));
    String part = vector.part(vector.low() + choices.below(vector.width() - count + 1), count);
    // Icarus takes a select of a whole signed vector as signed, against the standard.
    return count == vector.width() && vector.signed() ? "{" + part + "}" : part;
  }

  String constant() {
    int width = choices.between(1, 8);
    return width + (choices.oneIn(3) ? "'sd" : "'d") + choices.below(1 << width);
  }

  /** An expression that may stand in a concatenation, which an unsized number may not. */
  private String sized(int depth) {
    return depth == 0
        ? leaf()
        : "(" + leaf() + " " + choices.word("+ - ^ & < >>") + " " + sized(depth - 1) + ")";
  }

  private String leaf() {
    return switch (choices.below(5)) {
      case 0, 1, 2 -> choices.pick(readable).name();
      case 3 -> narrow(8);
      default -> constant();
    };
  }

  /** Division and powers, in a context of their own so that they stay narrow. */
  private String costly() {
    String cast = choices.word("$unsigned $signed");
    if (choices.oneIn(4)) {
      return cast + "(" + narrow(4) + " ** " + bits(2) + ")";
    }
    return cast
        + "("
        + narrow(7)
        + " "
        + choices.word("/ %")
        + " "
        + (choices.oneIn(2) ? "4'sd" + choices.between(1, 15) : cast + "({" + bits(3) + ", 1'b1})")
        + ")";
  }

  /** A variable index that stays in range. */
  private String indexed() {
    if (!arrays.isEmpty() && choices.oneIn(2)) {
      return choices.pick(arrays) + "[" + bits(2) + " + 1]";
    }
    Vector vector = choices.pick(readable);
    int indexBits = choices.between(1, 3);
    int stride = choices.between(1, 3);
    int count = choices.between(1, 3);
    if (((1 << indexBits) - 1) * stride + count > vector.width() || vector.low() < 0) {
      return vector.name();
    }
    String index = bits(indexBits) + " * " + stride + " + ";
    return vector.name()
        + "["
        + index
        + (choices.oneIn(2) ? (vector.low() + count - 1) + " -: " : vector.low() + " +: ")
        + count
        + "]";
  }
}
