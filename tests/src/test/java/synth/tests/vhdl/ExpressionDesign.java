package synth.tests.vhdl;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a design that lays the values of expressions side by side on its output, so that a wrong
 * length shows as surely as a wrong bit.
 */
final class ExpressionDesign {
  private static final String TEXT =
      """
      library ieee;
      use ieee.std_logic_1164.all;
      %s
      architecture expressions of dut is
        %s
      begin
        process (a, b, c)
          variable at : natural;
          variable bits : std_logic_vector(y'range);
          procedure put (value : std_logic_vector) is
          begin
            bits(at to at + value'length - 1) := value;
            at := at + value'length;
          end;
          procedure put (value : std_ulogic) is begin put(std_logic_vector'(0 => value)); end;
          procedure put (value : bit) is begin put(to_stdulogic(value)); end;
          procedure put (value : boolean) is begin put(bit'val(boolean'pos(value))); end;
          procedure put (value : bit_vector) is begin put(to_stdlogicvector(value)); end;
          procedure put (value : integer) is
          begin
            put(std_logic_vector(ieee.numeric_std.to_signed(value, 12)));
          end;
        begin
          at := 0;
          bits := (others => '0');
      %s
          y <= bits;
        end process;
      end;
      """;

  private final StringBuilder statements = new StringBuilder();
  private String declarations = "";

  ExpressionDesign declaring(String text) {
    declarations = text;
    return this;
  }

  void add(String expression) {
    statements.append("    put(").append(expression).append(");\n");
  }

  /** Adds a form such as {@code %2$s %1$s %3$s} for each operator and each pair of operands. */
  void addAll(String form, String operators, List<String> lefts, List<String> rights) {
    for (String operator : operators.split(" ")) {
      for (String left : lefts) {
        rights.forEach(right -> add(form.formatted(operator, left, right)));
      }
    }
  }

  String text(String... packages) {
    String uses =
        Stream.of(packages)
            .map(name -> "use ieee." + name + ".all;")
            .collect(Collectors.joining(" "));
    return TEXT.formatted(uses, declarations, statements);
  }
}
