package synth.cli.script.foreign;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.cli.syntax.UsageException;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.table.Call;
import synth.tcl.table.Options;
import synth.tcl.table.Syntax;

/** Design Compiler's way for a script's procedures to declare and read their options. */
final class ProcedureArguments {
  /** One row of {@code -define_args}: a name, its help, its value's help, a type and attributes. */
  private record Argument(String name, boolean isFlag, boolean isOptional) {
    static Argument of(TclValue row) {
      List<String> fields = row.asStrings();
      if (fields.isEmpty()) {
        throw new UsageException("an argument has no name");
      }
      return new Argument(
          fields.get(0),
          fields.size() > 3 && fields.get(3).equals("boolean"),
          fields.size() > 4 && fields.get(4).contains("optional"));
    }

    boolean isOption() {
      return name.startsWith("-");
    }
  }

  private final Variables variables;
  private final Map<String, List<Argument>> declared = new HashMap<>();

  private ProcedureArguments(Variables variables) {
    this.variables = variables;
  }

  static void install(ForeignShell shell) {
    ProcedureArguments arguments = new ProcedureArguments(shell.tcl().variables());
    shell.define(
        """
        define_proc_attributes PROCEDURE
        Declares the arguments that parse_proc_arguments reads.
          -define_args ROWS  Each as {NAME HELP VALUE_HELP TYPE required|optional}
        """,
        arguments::declare);
    shell.define(
        "parse_proc_arguments ARRAY\nSets an element for each argument of the running procedure.\n  -args WORDS  Its arguments\n",
        arguments::parse);
  }

  private void declare(Call call) {
    declared.put(
        tail(call.operand(0)),
        call.value("-define_args").orElse(TclValue.empty()).asList().stream()
            .map(Argument::of)
            .toList());
  }

  private static String tail(TclValue name) {
    return name.toString().replaceFirst("^.*::", "");
  }

  private void parse(Call call) {
    String procedure =
        variables.level() == 0 ? "" : tail(variables.callAt(variables.level()).get(0));
    List<Argument> arguments = declared.getOrDefault(procedure, List.of());
    List<Argument> operands = arguments.stream().filter(each -> !each.isOption()).toList();
    List<TclValue> words = call.required("-args").asList();
    Syntax syntax =
        new Syntax(
            procedure,
            operands.stream()
                .map(each -> each.isOptional ? "[" + each.name + "]" : each.name)
                .toList(),
            "",
            arguments.stream()
                .filter(Argument::isOption)
                .map(each -> new Syntax.Option(List.of(each.name), each.isFlag ? "" : "VALUE", ""))
                .toList());
    Options options = syntax.read(words.stream().map(TclValue::toString).toList());
    String array = call.operand(0).toString();
    variables.makeArray(array);
    for (Argument argument : arguments) {
      Optional<Options.Given> given =
          argument.isOption()
              ? options.named(argument.name).stream().findFirst()
              : options.named(Options.OPERAND).stream()
                  .skip(operands.indexOf(argument))
                  .findFirst();
      if (given.isPresent()) {
        variables.set(
            array + "(" + argument.name + ")",
            argument.isFlag ? TclValue.of(true) : words.get(given.get().position()));
      } else if (!argument.isOptional) {
        throw new UsageException(procedure + " needs " + argument.name);
      }
    }
  }
}
