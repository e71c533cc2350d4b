package synth.tests.differential.chip;

import java.util.Arrays;
import java.util.function.Function;

/** The same hardware in both languages. */
record Code(String verilog, String vhdl) {
  static final Code NONE = new Code("", "");

  /** Fills in a format for each language. An argument that is code gives its text in that one. */
  static Code of(String verilog, String vhdl, Object... arguments) {
    return new Code(
        verilog.formatted(side(arguments, Code::verilog)),
        vhdl.formatted(side(arguments, Code::vhdl)));
  }

  static Code same(String text) {
    return new Code(text, text);
  }

  Code then(Code next) {
    return new Code(verilog + next.verilog, vhdl + next.vhdl);
  }

  private static Object[] side(Object[] arguments, Function<Code, String> language) {
    return Arrays.stream(arguments)
        .map(argument -> argument instanceof Code code ? language.apply(code) : argument)
        .toArray();
  }
}
