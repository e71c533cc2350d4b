package synth.tests.differential;

import java.util.ArrayList;
import java.util.List;
import synth.tests.differential.RandomExpressions.Vector;

/** A random Verilog module with the ports that {@link Comparison} drives. */
final class RandomVerilog {
  private final Choices choices;
  private final RandomExpressions expressions;
  private final StringBuilder text = new StringBuilder();
  private final List<String> observed = new ArrayList<>();
  private int nameCount;
  private int outputBits;

  private RandomVerilog(Choices choices) {
    this.choices = choices;
    expressions = new RandomExpressions(choices);
  }

  static String module(Choices choices, String name) {
    return new RandomVerilog(choices).build(name);
  }

  private String build(String name) {
    text.append(choices.some(3, this::input));
    text.append(choices.some(2, this::item));
    return Comparison.header(name, outputBits)
        + text
        + "assign out = {"
        + String.join(", ", observed)
        + "};\nendmodule\n";
  }

  private String input() {
    Vector vector = expressions.newVector(newName("i"));
    expressions.readable.add(vector);
    return "wire "
        + vector.declaration()
        + " = in >> "
        + choices.below(Comparison.INPUT_BITS - vector.width())
        + ";\n";
  }

  private String item() {
    return switch (choices.below(8)) {
      case 0, 1 -> continuous();
      case 2, 3 -> combinational();
      case 4, 5 -> clocked();
      case 6 -> function() + continuous();
      default -> memory() + continuous();
    };
  }

  private String continuous() {
    Vector vector = expressions.newVector(newName("w"));
    String item = "wire " + vector.declaration() + " = " + expressions.any(3) + ";\n";
    publish(vector);
    return item;
  }

  /**
   * Each variable is written whole before anything reads it. The first makes the block sensitive.
   */
  private String combinational() {
    List<Vector> targets = newVariables("c");
    StringBuilder body = new StringBuilder();
    for (Vector target : targets) {
      String value = body.isEmpty() ? "in >> " + choices.below(8) : expressions.any(1);
      body.append(target.name()).append(" = ").append(value).append(";\n");
      publish(target);
    }
    return declarations(targets)
        + "always @* begin\n"
        + body
        + statements(targets, "=", choices.between(1, 2))
        + "end\n";
  }

  private String clocked() {
    List<Vector> targets = newVariables("r");
    targets.forEach(this::publish);
    StringBuilder reset = new StringBuilder();
    targets.forEach(
        target ->
            reset.append(target.name()).append(" <= ").append(expressions.constant()).append("; "));
    String events =
        choices.pick(
            List.of(
                "posedge clk",
                "posedge clk or posedge rst",
                "negedge clk",
                "posedge rst, negedge clk"));
    return declarations(targets)
        + "always @("
        + events
        + ")\nif (rst) begin "
        + reset
        + "end else begin\n"
        + statements(targets, "<=", choices.between(1, 2))
        + "end\n";
  }

  private String function() {
    String name = newName("f");
    List<Vector> outside = List.copyOf(expressions.readable);
    List<String> arrays = List.copyOf(expressions.arrays);
    Vector result = expressions.newVector(name);
    List<Vector> arguments =
        List.of(expressions.newVector(newName("a")), expressions.newVector(newName("a")));
    expressions.readable.clear();
    expressions.arrays.clear();
    expressions.readable.addAll(arguments);
    String item =
        "function automatic "
            + result.declaration()
            + "(input "
            + arguments.get(0).declaration()
            + ", input "
            + arguments.get(1).declaration()
            + ");\nbegin\n"
            + name
            + " = "
            + expressions.any(2)
            + ";\n"
            + statement(arguments, "=", 1)
            + name
            + " = "
            + name
            + " ^ "
            + expressions.any(1)
            + ";\nend\nendfunction\n";
    expressions.readable.clear();
    expressions.readable.addAll(outside);
    expressions.arrays.addAll(arrays);
    expressions.functions.add(name);
    return item;
  }

  private String memory() {
    String name = newName("m");
    int width = choices.between(1, 5);
    String writes =
        choices.some(
            2,
            () ->
                "if ("
                    + expressions.condition(1)
                    + ") "
                    + name
                    + "["
                    + expressions.narrow(3)
                    + "]"
                    + (choices.oneIn(3) ? "[" + choices.below(width) + "]" : "")
                    + " <= "
                    + expressions.any(1)
                    + ";\n");
    expressions.arrays.add(name);
    outputBits += width;
    observed.add(name + "[" + expressions.bits(2) + " + 1]");
    return "reg "
        + (choices.oneIn(3) ? "signed " : "")
        + "["
        + (width - 1)
        + ":0] "
        + name
        + (choices.oneIn(2) ? " [4:1]" : " [1:4]")
        + ";\n"
        + "always @(posedge clk) if (rst) {"
        + name
        + "[1], "
        + name
        + "[2], "
        + name
        + "[3], "
        + name
        + "[4]} <= "
        + choices.below(1 << 20)
        + ";\nelse begin\n"
        + writes
        + "end\n";
  }

  private String statements(List<Vector> targets, String assign, int depth) {
    return choices.some(2, () -> statement(targets, assign, depth));
  }

  private String statement(List<Vector> targets, String assign, int depth) {
    return switch (depth == 0 ? 0 : choices.below(8)) {
      case 0, 1, 2 ->
          target(targets) + " " + assign + " " + expressions.any(choices.between(1, 2)) + ";\n";
      case 3, 4 ->
          "if ("
              + expressions.condition(choices.below(3))
              + ") begin\n"
              + statements(targets, assign, depth - 1)
              + "end"
              + (choices.oneIn(2) ? " else " + statement(targets, assign, depth - 1) : "\n");
      case 5, 6 -> caseStatement(targets, assign, depth);
      default -> loop(targets, assign, Math.min(depth, 2));
    };
  }

  private String target(List<Vector> targets) {
    Vector vector = choices.pick(targets);
    int count = choices.between(1, vector.width());
    return switch (choices.below(6)) {
      case 3 -> vector.part(vector.low() + choices.below(vector.width() - count + 1), count);
      case 4 -> vector.name() + "[" + index(vector) + "]";
      case 5 ->
          targets.size() > 1
              ? "{" + targets.get(0).name() + ", " + targets.get(1).name() + "}"
              : vector.name()
                  + "["
                  + index(vector)
                  + choices.pick(List.of(" +: ", " -: "))
                  + Math.min(count, 3)
                  + "]";
      default -> vector.name();
    };
  }

  /** It may be out of range. Simulators disagree on an unsigned index into negative bounds. */
  private String index(Vector vector) {
    return vector.low() < 0 ? "$signed(" + expressions.bits(4) + ")" : expressions.narrow(4);
  }

  private String caseStatement(List<Vector> targets, String assign, int depth) {
    String kind = choices.word("case casez casex");
    boolean onConditions = kind.equals("case") && choices.oneIn(4);
    // Icarus extends each operand of a case by its own sign, against the standard, so signs are not
    // mixed.
    Vector whole = choices.pick(expressions.readable);
    boolean signed = !onConditions && whole.signed() && whole.width() <= 4;
    String head =
        kind + " (" + (onConditions ? "1'b1" : signed ? whole.name() : expressions.bits(3)) + ")\n";
    String arms =
        choices.some(
            3,
            () ->
                label(kind, onConditions, signed)
                    + (choices.oneIn(4) ? ", " + label(kind, onConditions, signed) : "")
                    + ": "
                    + statement(targets, assign, depth - 1));
    String otherwise = choices.oneIn(2) ? "default: " + statement(targets, assign, 0) : "";
    return head + (choices.oneIn(4) ? otherwise + arms : arms + otherwise) + "endcase\n";
  }

  private String label(String kind, boolean onConditions, boolean signed) {
    if (!signed && (onConditions || choices.oneIn(8))) {
      return expressions.bits(2);
    } else if (signed || choices.oneIn(3)) {
      return String.valueOf(choices.between(-2, 5));
    }
    String digits =
        choices.some(
            3, () -> choices.word(kind.equals("case") ? "0 1 0 1 0 1 x" : "0 1 ? 0 1 ? x"));
    return digits.length() + "'b" + digits;
  }

  private String loop(List<Vector> targets, String assign, int depth) {
    String block = newName("loop");
    Vector index = new Vector(newName("k"), 31, 0, true);
    String k = index.name();
    String bound = expressions.bits(2);
    expressions.readable.add(new Vector(k, 2, 0, true));
    String body =
        statement(targets, assign, depth - 1)
            + (choices.oneIn(2)
                ? "if ("
                    + expressions.condition(1)
                    + ") disable "
                    + block
                    + (choices.oneIn(2) ? "_turn" : "")
                    + ";\n"
                    + statement(targets, assign, 0)
                : "");
    expressions.readable.removeIf(vector -> vector.name().equals(k));
    return "begin : "
        + block
        + "\ninteger "
        + k
        + ";\nfor ("
        + k
        + " = 0; "
        + k
        + " < "
        + (choices.oneIn(3) ? bound : choices.between(1, 3))
        + "; "
        + k
        + " = "
        + k
        + " + 1) begin : "
        + block
        + "_turn\n"
        + body
        + "end\nend\n";
  }

  private List<Vector> newVariables(String prefix) {
    List<Vector> variables = new ArrayList<>();
    do {
      variables.add(expressions.newVector(newName(prefix)));
    } while (variables.size() < 2 && choices.oneIn(2));
    return variables;
  }

  private static String declarations(List<Vector> variables) {
    return String.join(
        "", variables.stream().map(variable -> "reg " + variable.declaration() + ";\n").toList());
  }

  private void publish(Vector vector) {
    expressions.readable.add(vector);
    observed.add(vector.name());
    outputBits += vector.width();
  }

  private String newName(String prefix) {
    return prefix + nameCount++;
  }
}
