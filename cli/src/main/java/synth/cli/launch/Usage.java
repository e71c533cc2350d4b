package synth.cli.launch;

import java.util.ArrayList;
import java.util.List;
import synth.tcl.table.Options;
import synth.tcl.table.Syntax;

/** The options of the command line. */
final class Usage {
  /** What every command that reads a design takes. */
  static final String READING =
      """
        -lib FILE  A Liberty library, plain or gzip; repeatable. The default is a generic one
        -top NAME  The top module, where several could be
        -I DIR  A folder of Verilog include files
        -D NAME[=VALUE]  A Verilog macro
        -P NAME=VALUE  A parameter or generic of the top
        -f FILE  A list of files and options
        -vpp  Turn on the Verilog preprocessor's extensions
        -vhdl-std 87|93|2008  The VHDL edition. The default takes any
        -work LIB  The library of the VHDL files that follow
        -remap FILE  The Liberty library of a gate netlist, whose cells are mapped afresh
        -allow-black-boxes  Take an undefined module as a black box
        -keep-hierarchy  Keep every module instead of flattening the design
        -silence NAME  Drop the warnings of this name
        -promote NAME  Make the warnings of this name errors
        -max-loop-iterations N  The most rounds of one loop
        -max-width N  The most bits of one signal
        -max-recursion N  The deepest nesting of modules, calls and macros
        -max-expansion N  The most characters that macros add to one file
        -threads N  How many cores to use. The default is all
      """;

  static final String SYNTHESIS =
      """
      synth [FILES...]
      Synthesises Verilog, SystemVerilog, VHDL and EDIF to a library's cells.
        -o FILE  The netlist, as .v, .vhd or .edf; repeatable
        -cell-models FILE  Simulation models of the cells used, as .v or .vhd
        -report FILE  A report, as .txt, .json or .html; repeatable
        -goal area|balanced|delay  What to prefer when no clock constrains it. The default is balanced
        -effort low|medium|high  The default is medium
        -sdc FILE  Timing constraints; repeatable
        -period NS  One period for every clock
        -dont-use PATTERN  Library cells to avoid; repeatable
        -extract-fsm  Find undeclared state machines and re-encode them for area
        -clock-gating  Give registers with a common enable an integrated clock gate
        -buffer-ports  Put a buffer in place of each assignment from port to port
        -verify  Prove the written netlist equal to the RTL
        -verify-passes  Prove the design after every pass, to find a faulty one
        -guide FILE  Write the hints that make a later 'synth equiv' quick
        -counterexample FILE  Where a proof shows a difference, as .txt, .vcd or a .v bench; repeatable
        -skip-pass NAME  Switch one pass off; repeatable
      """
          + READING;

  static final String CHECK =
      "synth-check [FILES...]\nReads a design and reports its errors and warnings.\n" + READING;

  static final String EQUIV =
      """
      synth-equiv [FILES...]
      Proves a netlist equal to the design in FILES, or finds the inputs that part them.
        -netlist FILE  The gates or RTL to check; repeatable for a design in several files
        -guide FILE  The hints that synthesis wrote
        -counterexample FILE  Where to show a difference, as .txt, .vcd or a .v bench; repeatable
      """
          + READING;

  static final String SHELL =
      "synth-shell\nReads Tcl commands from the terminal; 'help' lists them.\n";

  private static final String OTHER_FORMS =
      """

      synth SCRIPT.tcl [ARGUMENTS...]  Runs a Tcl script
      synth shell                      Reads Tcl commands from the terminal
      synth check FILES...             Only reports a design's errors and warnings
      synth equiv FILES... -netlist F  Proves a netlist equal to a design
      synth -version

      Options also work with two dashes. Exit status: 0 done, 1 fault in the input, 2 wrong usage,
      3 not equivalent, 4 proof undecided, 70 a fault of synth.
      """;

  private Usage() {}

  /** The help of a subcommand, or else that of the main job. */
  static String help(String subcommand) {
    return switch (subcommand) {
      case "check" -> syntax(CHECK).help();
      case "equiv" -> syntax(EQUIV).help();
      case "shell" -> syntax(SHELL).help();
      default -> syntax(SYNTHESIS).help() + OTHER_FORMS;
    };
  }

  /** Parses one of the texts above, in which a dash keeps a subcommand's name in one word. */
  static Syntax syntax(String text) {
    Syntax parsed = Syntax.parse(text);
    return new Syntax(
        parsed.name().replace('-', ' '), parsed.operands(), parsed.summary(), parsed.options());
  }

  /** Reads words that may use two dashes, {@code =}, or a value joined to a one-letter option. */
  static Options read(Syntax syntax, List<String> words) {
    List<String> plain = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      if (word.equals("--")) {
        plain.addAll(words.subList(at, words.size()));
        break;
      }
      List<String> parts = split(syntax, word.startsWith("--") ? word.substring(1) : word);
      plain.addAll(parts);
      boolean awaitsValue =
          parts.size() == 1
              && syntax
                  .option(parts.get(0))
                  .filter(option -> !option.value().isEmpty())
                  .isPresent();
      if (awaitsValue && at + 1 < words.size()) {
        plain.add(words.get(++at));
      }
    }
    return syntax.read(plain, false);
  }

  private static List<String> split(Syntax syntax, String word) {
    int equals = word.indexOf('=');
    if (equals > 0
        && syntax
            .option(word.substring(0, equals))
            .filter(option -> !option.value().isEmpty())
            .isPresent()) {
      return List.of(word.substring(0, equals), word.substring(equals + 1));
    } else if (word.length() > 2 && List.of("-I", "-D", "-P").contains(word.substring(0, 2))) {
      return List.of(word.substring(0, 2), word.substring(2));
    } else if (word.startsWith("+incdir+") || word.startsWith("+define+")) {
      List<String> parts = new ArrayList<>();
      for (String value : word.substring("+incdir+".length()).split("\\+")) {
        parts.addAll(List.of(word.startsWith("+incdir+") ? "-I" : "-D", value));
      }
      return parts;
    }
    return List.of(word);
  }
}
