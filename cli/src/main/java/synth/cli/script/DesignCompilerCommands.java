package synth.cli.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.tcl.Command;
import synth.tcl.Wildcards;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The everyday commands of Design Compiler. */
record DesignCompilerCommands(ForeignShell shell) {
  private static final List<String> LANGUAGES = List.of("verilog", "sverilog", "vhdl", "edif");

  void install(CommandTable table) {
    table.group("Design Compiler");
    shell.define(
        table,
        """
        analyze FILES...
        Reads sources, which are also looked for on the search_path.
          -format verilog|sverilog|vhdl|edif  Their language, if not that of the first extension
          -library|-work NAME  The library of VHDL files
          -define MACROS  Verilog macros
          -rtl|-netlist  Both are read alike
        """,
        this::analyze,
        "read_file");
    shell.define(
        table,
        "link\nBuilds the only top, if no design is built yet.\n",
        call -> shell.buildIfNeeded());
    shell.define(
        table,
        """
        compile
        Runs do_optimize, and prints the summary line.
          -priority area|balanced|time  In place of the global goal
          -effort|-map_effort low|medium|high  In place of the global effort
          -incremental_mapping  Only size and buffer the gates, if there are any
          -gate_clock  Set the global clock_gating
          -ungroup_all  Flatten kept modules
          -no_autoungroup  Set the global keep_hierarchy
          -no_seq_output_inversion  Skip the pass register-polarity from now on
          -area_effort|-power_effort LEVEL  No effect
          -exact_map|-boundary_optimization|-no_boundary_optimization  No effect
          -timing_high_effort_script|-area_high_effort_script  No effect
          -retime|-scan|-spg  No effect
        """,
        this::compile,
        "compile_ultra");
    shell.define(
        table,
        """
        write [DESIGN]
        Writes the current design with all its modules.
          -format verilog|vhdl|edif|ddc  Its language, if not that of the extension. There is no ddc
          -output FILE  The file, in place of the standard output
          -hierarchy  Every module is always written
        """,
        this::write,
        "write_file");
    shell.define(
        table,
        """
        uniquify
        Runs do_uniquely_instantiate.
          -force  It always does
        """,
        call -> shell.tcl().invoke("do_uniquely_instantiate"));
    shell.define(
        table,
        """
        ungroup
        Flattens the kept modules. do_dissolve_hierarchy can name some.
          -all  Every module
          -flatten  At every level
        """,
        call -> shell.tcl().invoke("do_dissolve_hierarchy"));
    shell.define(
        table,
        """
        remove_design [PATTERNS...]
        Forgets built designs and their constraints. The sources stay.
          -all|-designs  Every design
        """,
        call ->
            shell
                .session()
                .designs()
                .remove(
                    name ->
                        call.has("-all")
                            || call.names().stream()
                                .anyMatch(pattern -> Wildcards.matches(pattern, name))));
    letCurrentDesignBuild();
  }

  private void letCurrentDesignBuild() {
    Command select = Objects.requireNonNull(shell.tcl().find("current_design"));
    shell
        .tcl()
        .define(
            "current_design",
            select.usage(),
            args -> {
              if (!shell.session().designs().hasCurrent() && !args.textOr(0, "").equals("-help")) {
                return shell.tcl().invoke("do_build_generic", args.textOr(0, ""));
              }
              return select.call(args.command(), args.words());
            });
  }

  private void analyze(Call call) {
    String language =
        call.options()
            .text("-format")
            .orElseGet(() -> Options.spell(Format.of(call.files().get(0))));
    shell.read(call, Options.oneOf("-format", language.toLowerCase(Locale.ROOT), LANGUAGES));
  }

  private void compile(Call call) {
    Session session = shell.session();
    shell.buildIfNeeded();
    if (call.has("-gate_clock")) {
      session.set("clock_gating", "true");
    }
    if (call.has("-no_autoungroup")) {
      session.set("keep_hierarchy", "true");
    }
    if (call.has("-ungroup_all")) {
      shell.tcl().invoke("do_dissolve_hierarchy");
    }
    if (call.has("-no_seq_output_inversion")) {
      session.set(
          "skip_passes", session.settings().text(Setting.SKIP_PASSES) + " register-polarity");
    }
    List<String> options = new ArrayList<>();
    for (String option : List.of("-priority", "-effort")) {
      call.options().text(option).ifPresent(value -> options.addAll(List.of(option, value)));
    }
    // Clock gates are made before mapping, so they need the whole flow.
    boolean incremental = call.has("-incremental_mapping") && !call.has("-gate_clock");
    shell.optimize(call, incremental ? shell.incrementalCommand() : "do_optimize", options);
  }

  private void write(Call call) {
    shell.requireCurrent(call);
    List<String> file = call.options().text("-output").stream().toList();
    String format =
        call.options()
            .text("-format")
            .orElseGet(
                () ->
                    file.isEmpty()
                        ? "verilog"
                        : file.get(0).endsWith(".ddc")
                            ? "ddc"
                            : Options.spell(Format.of(call.host().resolve(file.get(0)))));
    if (Options.oneOf("-format", format, List.of("verilog", "vhdl", "edif", "ddc")).equals("ddc")) {
      shell.warnOfNoEffect("write -format ddc", "write Verilog and SDC");
    } else if (file.isEmpty()) {
      shell.tcl().invoke("write_" + format);
    } else {
      shell.tcl().invoke("write_" + format, file.get(0));
    }
  }
}
