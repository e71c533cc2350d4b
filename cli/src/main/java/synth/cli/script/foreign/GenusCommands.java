package synth.cli.script.foreign;

import java.util.List;
import java.util.Locale;
import synth.tcl.table.Call;
import synth.tcl.table.Options;

/** The commands of Genus that read, synthesise and write. */
record GenusCommands(ForeignShell shell, AnalysisViews views) {
  private static final String EFFORT = "  -effort low|medium|high  In place of the global effort\n";

  void install() {
    shell.table().group("Genus");
    shell.define(
        """
        read_hdl [FILES...]
        Reads sources, which are also looked for on the search_path.
          -language v1995|v2001|sv|vhdl  Their language, if not that of each extension
          -sv  SystemVerilog
          -v2001|-v1995|-mixvlog|-netlist  Verilog, whose edition is that of the extension
          -vhdl  VHDL
          -library NAME  The library of VHDL files
          -define MACROS  Verilog macros
          -f FILE  A list of files and options
        """,
        this::readHdl);
    shell.define(
        "read_netlist FILES...\nReads Verilog and builds its top.\n  -top NAME  The top, where several could be\n",
        call -> {
          call.operands().forEach(file -> shell.call("read_verilog", file));
          shell.call("do_build_generic", call.options().text("-top").orElse(""));
        });
    shell.define(
        "set_top_module DESIGN\nAs current_design.\n",
        call -> shell.call("current_design", call.operand(0)));
    shell.define(
        "init_design\nBuilds the design if need be, and reads the SDC files of the analysis view.\n",
        call -> {
          shell.buildIfNeeded();
          views.readConstraints();
        });
    shell.define(
        "syn_generic [DESIGN]\nOnly builds the design if need be, since syn_map runs every stage.\n",
        shell::requireCurrent);
    shell.define(
        "syn_map [DESIGN]\nRuns do_optimize, and prints the summary line.\n" + EFFORT,
        call -> optimize(call, "do_optimize"));
    shell.define(
        "syn_opt [DESIGN]\nSizes and buffers the gates, or runs do_optimize if there are none.\n  -incremental  It always is\n"
            + EFFORT,
        call -> optimize(call, shell.incrementalCommand()));
    shell.define(
        """
        synthesize [DESIGN]
        The older name of syn_generic, syn_map and syn_opt.
          -to_generic  As syn_generic
          -to_mapped|-to_placed  As syn_map, which is the default
          -incremental  As syn_opt
          -no_incremental  Sizing and buffering are part of syn_map
        """
            + EFFORT,
        this::synthesize);
    shell.define(
        "write_hdl [DESIGN]\nPrints the current design as Verilog; '> FILE' saves it.\n  -mapped|-generic  It is mapped after syn_map, and generic before\n",
        call -> {
          shell.requireCurrent(call);
          shell.call("write_verilog");
        },
        "write_netlist");
    shell.define(
        "write_design [DESIGN]\nWrites the netlist and its constraints.\n  -base_name|-basename PATH  Their files, less .v and .sdc\n",
        this::writeDesign);
    shell.define(
        """
        remove_assigns_without_opt
        Sets the global buffer_ports, and applies it to the gates if there are any.
          -design NAME  The current design
          -verbose  The summary line is always printed
        """,
        this::removeAssigns,
        "remove_assigns");
  }

  private void readHdl(Call call) {
    String language =
        call.has("-vhdl")
            ? "vhdl"
            : call.has("-sv")
                ? "sv"
                : call.options().text("-language").orElse("").toLowerCase(Locale.ROOT);
    shell.defineMacros(call);
    call.searchPath().folders().forEach(shell.session()::addIncludeFolder);
    for (String list : call.options().all("-f")) {
      shell.session().readFileList(call.searchPath().find(list));
    }
    if (call.has("-f") && call.operands().isEmpty()) {
      return;
    }
    List<String> files = call.options().operands();
    switch (language.isEmpty()
        ? ""
        : Options.oneOf("-language", language, List.of("v1995", "v2001", "sv", "vhdl"))) {
      case "vhdl" -> shell.read(call, "vhdl", files);
      case "sv" -> shell.read(call, "sverilog", files);
      default -> {
        boolean isVhdl =
            language.isEmpty() && String.join(" ", files).matches("(?is).*\\.vhdl?\\W*");
        shell.read(call, isVhdl ? "vhdl" : "verilog", files);
      }
    }
  }

  private void synthesize(Call call) {
    if (call.has("-to_generic")) {
      shell.requireCurrent(call);
    } else {
      optimize(call, call.has("-incremental") ? shell.incrementalCommand() : "do_optimize");
    }
  }

  private void optimize(Call call, String command) {
    shell.requireCurrent(call);
    shell.optimize(
        call,
        command,
        call.options().text("-effort").map(effort -> List.of("-effort", effort)).orElse(List.of()));
  }

  private void writeDesign(Call call) {
    shell.requireCurrent(call);
    String base = call.options().text("-base_name").orElse("genus_invs_des/genus");
    shell.call("file", "mkdir", shell.call("file", "dirname", base));
    shell.call("write_verilog", base + ".v");
    shell.call("write_sdc", base + ".sdc");
  }

  private void removeAssigns(Call call) {
    shell.session().set("buffer_ports", "true");
    if (shell.session().design().isMapped()) {
      shell.optimize(call, "do_optimize", List.of());
    }
  }
}
