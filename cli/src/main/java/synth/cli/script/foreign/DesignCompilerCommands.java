package synth.cli.script.foreign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.GlobPattern;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.Options;

/** The commands of Design Compiler that read, compile and write. */
record DesignCompilerCommands(ForeignShell shell) {
  private static final List<String> READ_FORMATS =
      List.of("verilog", "sverilog", "vhdl", "edif", "db", "ddc");
  private static final List<String> UNWRITTEN_FORMATS = List.of("ddc", "db", "svsim");

  void install() {
    shell.table().group("Design Compiler");
    shell.define(
        """
        analyze [FILES...]
        Reads sources, which are also looked for on the search_path.
          -format verilog|sverilog|vhdl|edif|db  Their language, if not that of each extension
          -library|-work NAME  The library of VHDL files
          -define MACROS  Verilog macros
          -vcs WORDS  Files and options as in a file list, such as -f, +incdir+ and +define+
          -autoread  FILES may be folders, whose sources are all read
          -recursive  Those of the folders inside them too
          -top NAME  The top to build when a design is needed
          -rtl|-netlist  Both are read alike
        """,
        this::analyze,
        "read_file");
    shell.define(
        "link\nBuilds the only top, if no design is built yet.\n", call -> shell.buildIfNeeded());
    shell.define(
        """
        compile
        Runs do_optimize, and prints the summary line.
          -priority area|balanced|time  In place of the global goal
          -effort|-map_effort low|medium|high  In place of the global effort
          -incremental_mapping|-only_design_rule  Only size and buffer the gates, if there are any
          -gate_clock  Set the global clock_gating
          -retime  Set the global retime
          -scan  Set the global test_ready
          -ungroup_all  Run 'ungroup -all -flatten' first
          -boundary_optimization|-no_boundary_optimization  Set or unset the global boundary_optimization
          -no_autoungroup  Keep the modules that are not ungrouped
          -no_seq_output_inversion  Skip the pass register-polarity from now on
        """,
        this::compile,
        "compile_ultra");
    shell.define(
        "optimize_netlist\nSizes and buffers the gates for least area.\n  -area  It always does\n",
        call -> shell.optimize(call, shell.incrementalCommand(), List.of("-priority", "area")));
    shell.define(
        "insert_clock_gating\nSets the global clock_gating.\n  -global  Every module is gated\n",
        call -> shell.session().set("clock_gating", "true"));
    shell.define(
        """
        set_fix_multiple_port_nets [DESIGNS...]
        Sets the global buffer_ports, so that the netlist needs no assign.
          -all|-feedthroughs|-outputs|-constants|-buffer_constants  Each means all of them
          -default  Unset it
        """,
        call -> shell.session().set("buffer_ports", String.valueOf(!call.has("-default"))));
    shell.define(
        "set_register_merging OBJECTS BOOLEAN\nWith false, keeps registers apart: some by set_dont_touch, or the design's by the global preserve_registers.\n",
        this::setRegisterMerging);
    shell.define(
        """
        write [DESIGN]
        Writes the current design with all its modules.
          -format verilog|vhdl|edif|ddc  Its language, if not that of the extension. There is no ddc
          -output FILE  The file, in place of the standard output
          -hierarchy  Every module is always written
          -mapped  It is, after compile
        """,
        this::write,
        "write_file");
    shell.define(
        """
        remove_design [PATTERNS...]
        Forgets built designs and their constraints. The sources stay.
          -all|-designs  Every design
        """,
        this::removeDesigns);
    shell.define(
        "reset_design\nClears the constraints of the current design.\n",
        call -> shell.session().design().constraints().clear());
    shell.wrap("current_design", this::currentDesign);
  }

  /** Builds the design that is named, if it is not built yet. */
  private TclValue currentDesign(Arguments args, Command select) {
    String name = args.textOr(0, "");
    if (name.isEmpty() && !shell.session().designs().hasCurrent()) {
      shell.markInUse();
    } else if (shell.isCurrentDesign(name)) {
      return select.call(args.command(), List.of());
    } else if (!name.isEmpty() && !name.startsWith("-") && !shell.session().designs().has(name)) {
      return shell.call("do_build_generic", name);
    }
    return select.call(args.command(), args.words());
  }

  private void analyze(Call call) {
    String format = call.options().text("-format").orElse("").toLowerCase(Locale.ROOT);
    if (!format.isEmpty() && Options.oneOf("-format", format, READ_FORMATS).equals("ddc")) {
      throw new UsageException("a ddc file cannot be read; read the Verilog netlist and its SDC");
    } else if (format.equals("db")) {
      shell.call("read_db", TclValue.strings(call.names()));
      return;
    }
    shell.defineMacros(call);
    call.options().text("-top").ifPresent(shell::setDefaultTop);
    call.value("-vcs").ifPresent(words -> readAsSimulatorDoes(call, words.asStrings()));
    if (call.operands().isEmpty() && !call.has("-vcs")) {
      throw new UsageException("FILES is missing");
    }
    Map<String, List<String>> byLanguage = new LinkedHashMap<>();
    for (Path given : call.files()) {
      for (Path file : call.has("-autoread") ? sourcesIn(call, given) : List.of(given)) {
        String language =
            format.isEmpty() || Files.isDirectory(given) ? Options.spell(Format.of(file)) : format;
        byLanguage
            .computeIfAbsent(language, absent -> new ArrayList<>())
            .add(call.host().nameOf(file));
      }
    }
    byLanguage.forEach((language, files) -> shell.read(call, language, files));
  }

  private void readAsSimulatorDoes(Call call, List<String> words) {
    List<String> listed = new ArrayList<>();
    for (String word : words) {
      if (word.matches("-s?verilog|\\+v2k|-full64|-timescale=.*")) {
        shell.warnOfNoEffect("analyze -vcs " + word, "");
      } else {
        listed.add(word);
      }
    }
    call.searchPath().folders().forEach(shell.session()::addIncludeFolder);
    shell.session().readListed(listed);
  }

  private static List<Path> sourcesIn(Call call, Path folder) {
    try (Stream<Path> tree = Files.walk(folder, call.has("-recursive") ? Integer.MAX_VALUE : 1)) {
      return tree.filter(
              file -> Format.extension(file).matches("s?v|vhdl?") && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          Location.NONE,
          "unreadable-file",
          "cannot list '" + folder + "': " + InputFiles.reason(e));
    }
  }

  private void compile(Call call) {
    Session session = shell.session();
    shell.buildIfNeeded();
    // Clock gates are made before mapping, so the first of them need the whole flow.
    boolean startsGating =
        call.has("-gate_clock") && !session.settings().isOn(Setting.CLOCK_GATING);
    if (startsGating) {
      session.set("clock_gating", "true");
    }
    if (call.has("-scan")) {
      session.set("test_ready", "true");
    }
    if (call.has("-retime")) {
      session.set("retime", "true");
    }
    if (call.has("-boundary_optimization") || call.has("-no_boundary_optimization")) {
      session.set("boundary_optimization", String.valueOf(call.has("-boundary_optimization")));
    }
    if (call.has("-no_autoungroup")) {
      session.set("keep_hierarchy", "true");
    }
    if (call.has("-ungroup_all")) {
      shell.call("ungroup", "-all", "-flatten");
    }
    if (call.has("-no_seq_output_inversion")) {
      session.set(
          "skip_passes", session.settings().text(Setting.SKIP_PASSES) + " register-polarity");
    }
    List<String> options = new ArrayList<>();
    for (String option : List.of("-priority", "-effort")) {
      call.options().text(option).ifPresent(value -> options.addAll(List.of(option, value)));
    }
    boolean incremental = call.has("-incremental_mapping") && !startsGating && !call.has("-retime");
    shell.optimize(call, incremental ? shell.incrementalCommand() : "do_optimize", options);
  }

  private void setRegisterMerging(Call call) {
    shell.buildIfNeeded();
    if (call.operand(1).asBoolean()) {
      shell.warnOfNoEffect(
          "set_register_merging true", "equal registers are merged unless they are protected");
    } else if (shell.isCurrentDesign(call.operand(0).toString())) {
      shell.session().set("preserve_registers", "true");
    } else {
      shell.call("set_dont_touch", call.operand(0));
    }
  }

  private void write(Call call) {
    shell.requireCurrent(call);
    List<String> file = call.options().text("-output").stream().toList();
    String format =
        call.options()
            .text("-format")
            .orElseGet(
                () -> file.isEmpty() ? "verilog" : formatOf(call.host().resolve(file.get(0))));
    if (UNWRITTEN_FORMATS.contains(format)) {
      shell.warnOfNoEffect("write -format " + format, "write Verilog and SDC");
    } else {
      shell.call(
          Stream.concat(
                  Stream.of(
                      "write_" + Options.spell(Options.choice("-format", format, Format.values()))),
                  file.stream())
              .toList());
    }
  }

  private static String formatOf(Path file) {
    String extension = Format.extension(file);
    return UNWRITTEN_FORMATS.contains(extension) ? extension : Options.spell(Format.of(file));
  }

  private void removeDesigns(Call call) {
    shell
        .session()
        .designs()
        .remove(
            name ->
                call.has("-all")
                    || call.names().stream()
                        .anyMatch(pattern -> GlobPattern.matches(pattern, name)));
  }
}
