package synth.tests.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.tests.differential.RandomExpressions.Vector;

/**
 * A random module of structs, packed arrays, casts and streams, with the ports of {@link
 * Comparison}.
 */
final class RandomSystemVerilog {
  private final Choices choices;
  private final RandomExpressions expressions;
  private final List<String> observed = new ArrayList<>();
  private int nameCount;

  private RandomSystemVerilog(Choices choices) {
    this.choices = choices;
    expressions = new RandomExpressions(choices);
  }

  static String module(Choices choices, String name) {
    RandomSystemVerilog design = new RandomSystemVerilog(choices);
    String items = choices.some(3, design::input) + choices.some(4, design::item);
    return Comparison.header(name, Comparison.OUTPUT_BITS)
        + items
        + "assign out = {"
        + String.join(", ", design.observed)
        + "};\nendmodule\n";
  }

  private String input() {
    Vector vector = newVector("i", choices.between(2, 9));
    expressions.readable.add(vector);
    return "logic "
        + vector.declaration()
        + ";\nassign "
        + vector.name()
        + " = in["
        + choices.below(50)
        + " +: "
        + vector.width()
        + "];\n";
  }

  private String item() {
    String name = "v" + nameCount++;
    observed.add(name);
    return switch (choices.below(4)) {
      case 0 -> cast(name);
      case 1 -> struct(name);
      case 2 -> packedArray(name);
      default -> stream(name);
    };
  }

  private String operand() {
    return "("
        + choices.pick(expressions.readable).name()
        + " "
        + choices.word("+ - ^ & >>>")
        + " "
        + expressions.narrow(5)
        + ")";
  }

  private String cast(String name) {
    Vector vector = new Vector(name, choices.between(1, 11), 0, choices.oneIn(2));
    String cast =
        choices.oneIn(2)
            ? String.valueOf(choices.between(1, 12))
            : choices.word("signed unsigned byte shortint");
    String item =
        "logic "
            + vector.declaration()
            + ";\nassign "
            + name
            + " = "
            + cast
            + "'"
            + operand()
            + ";\n";
    expressions.readable.add(vector);
    return item;
  }

  private String struct(String name) {
    List<Vector> fields =
        IntStream.range(0, choices.between(2, 3))
            .mapToObj(i -> newVector("f", choices.between(2, 6)))
            .toList();
    String value =
        switch (choices.below(4)) {
          case 0 -> name + "_t'" + operand();
          case 1 ->
              fields.stream().map(field -> operand()).collect(Collectors.joining(", ", "'{", "}"));
          case 2 -> "'{" + choices.pick(fields).name() + ": " + operand() + ", default: '1}";
          default ->
              fields.stream()
                  .map(field -> field.name() + ": " + operand())
                  .sorted(Comparator.reverseOrder())
                  .collect(Collectors.joining(", ", "'{", "}"));
        };
    String item =
        fields.stream()
                .map(field -> "logic " + field.declaration() + "; ")
                .collect(Collectors.joining("", "typedef struct packed { ", "} " + name + "_t;\n"))
            + name
            + "_t "
            + name
            + ";\nalways_comb begin\n"
            + name
            + " = "
            + value
            + ";\nif ("
            + expressions.bits(1)
            + ") "
            + name
            + "."
            + choices.pick(fields).name()
            + " "
            + choices.word("= += ^= -=")
            + " "
            + operand()
            + ";\nend\n";
    fields.forEach(
        field ->
            expressions.readable.add(
                new Vector(name + "." + field.name(), field.left(), 0, field.signed())));
    return item;
  }

  private String packedArray(String name) {
    int width = choices.between(2, 4);
    String item =
        "logic "
            + choices.word("[3:0] [0:3]")
            + "["
            + (width - 1)
            + ":0] "
            + name
            + ";\nalways_ff @(posedge clk)\nif (rst) "
            + name
            + " <= "
            + choices.pick(List.of("'0", "'1", "'{default: " + width + "'d1}"))
            + ";\nelse "
            + name
            + "[2'("
            + expressions.bits(2)
            + ")]"
            + (choices.oneIn(3) ? "[1:0]" : "")
            + " <= "
            + operand()
            + ";\n";
    expressions.readable.add(
        new Vector(name + "[2'(" + expressions.bits(2) + ")]", width - 1, 0, false));
    return item;
  }

  private String stream(String name) {
    Vector first = choices.pick(expressions.readable);
    Vector second = choices.pick(expressions.readable);
    Vector vector = new Vector(name, first.width() + second.width() - 1, 0, false);
    String item =
        "logic "
            + vector.declaration()
            + ";\nassign "
            + name
            + " = {"
            + choices.word("<< << >>")
            + " "
            + choices.between(1, 4)
            + " {"
            + first.name()
            + ", "
            + second.name()
            + "}};\n";
    if (vector.width() < 20) {
      expressions.readable.add(vector);
    }
    return item;
  }

  private Vector newVector(String prefix, int width) {
    return new Vector(prefix + nameCount++, width - 1, 0, choices.oneIn(3));
  }
}
