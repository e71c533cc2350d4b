package synth.tests.differential.chip;

import java.util.List;
import synth.tests.differential.Choices;

/** Random expressions on words of four bits. */
record RandomLogic(Choices choices, List<String> words) {
  Code word(int depth) {
    if (depth == 0) {
      return switch (choices.below(8)) {
        case 6 -> constant();
        case 7 -> new Code("K4", "conv_std_logic_vector(K, 4)");
        default -> Code.same(choices.pick(words));
      };
    }
    Code left = word(depth - 1);
    return switch (choices.below(10)) {
      case 0 -> left;
      case 1 -> Code.of("(~%s)", "(not %s)", left);
      case 2 -> Code.of("(%s ^ %s)", "(%s xor %s)", left, word(0));
      case 3 -> Code.of("(%s & %s)", "(%s and %s)", left, word(0));
      case 4 -> Code.of("(%s | %s)", "(%s or %s)", left, word(0));
      case 5 -> Code.of("(%s + %s)", "(%s + %s)", left, word(0));
      case 6 -> Code.of("(%s - %s)", "(%s - %s)", left, word(0));
      case 7 -> Code.of("(%s + 4'd1)", "(%s + 1)", left);
      case 8 -> Code.of("{%1$s[0], %1$s[3:1]}", "rotated(%s)", choices.pick(words));
      default -> Code.of("(%s ? %s : %s)", "pick(%s, %s, %s)", condition(), left, word(0));
    };
  }

  Code constant() {
    return Code.of("4'h%X", "word'(x\"%X\")", choices.below(16));
  }

  Code condition() {
    return switch (choices.below(5)) {
      case 0, 1 -> Code.of("%s[%d]", "(%s(%d) = '1')", choices.pick(words), choices.below(4));
      // With two constants, a block that reads nothing else would never run.
      case 2 -> Code.of("(%s < %s)", "(%s < %s)", choices.pick(words), word(0));
      case 3 -> Code.of("(%s != %s)", "(%s /= %s)", choices.pick(words), word(0));
      default ->
          Code.of(
              "(%s[0] && !%s[2])",
              "(%s(0) = '1' and %s(2) = '0')", choices.pick(words), choices.pick(words));
    };
  }
}
