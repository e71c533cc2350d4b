package synth.tests.differential.chip;

import synth.tests.differential.Choices;

/** The declarations and statements of one module, as they are generated. */
final class ModuleText {
  private final Choices choices;
  private Code declarations = Code.NONE;
  private Code statements = Code.NONE;
  private int names;

  ModuleText(Choices choices) {
    this.choices = choices;
  }

  String newName(String prefix) {
    return prefix + names++;
  }

  void declare(String verilog, String vhdl, Object... arguments) {
    declarations = declarations.then(line(verilog, vhdl, arguments));
  }

  void add(String verilog, String vhdl, Object... arguments) {
    statements = statements.then(line(verilog, vhdl, arguments));
  }

  /**
   * Declares a word of a Verilog kind such as {@code reg} or {@code tri1}, now and then protected.
   */
  String word(String kind) {
    String name = newName(kind.substring(0, 1));
    declare("", "signal %s : word;", name);
    String attributes =
        kind.equals("reg") ? "keep dont_touch syn_preserve async_reg" : "keep dont_touch";
    declare("%s%s [3:0] %s;", "", attribute(name, "signal", attributes), kind, name);
    return name;
  }

  /** Now and then gives an object an attribute, and returns what stands before it in Verilog. */
  String attribute(String name, String entityClass, String attributes) {
    if (!choices.oneIn(8)) {
      return "";
    }
    String attribute = choices.word(attributes);
    declare("", "attribute %s of %s : %s is true;", attribute, name, entityClass);
    return "(* " + attribute + " *) ";
  }

  Code declarations() {
    return declarations;
  }

  Code statements() {
    return statements;
  }

  private static Code line(String verilog, String vhdl, Object... arguments) {
    return Code.of(
        verilog.isEmpty() ? "" : verilog + "\n", vhdl.isEmpty() ? "" : vhdl + "\n", arguments);
  }
}
