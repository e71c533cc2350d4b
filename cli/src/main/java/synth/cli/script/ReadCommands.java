package synth.cli.script;

import java.nio.file.Path;
import java.util.List;
import synth.cli.files.Format;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The commands that read files and settings. */
record ReadCommands(Session session, Interpreter tcl) {
  private static final String VERILOG_OPTIONS =
      """
        -include|-I DIRS  Folders of include files, for later reads too
        -define|-D MACROS  Macros as NAME or NAME=VALUE, for later reads too
        -rtl|-netlist  Both are read alike
      """;

  void install(CommandTable table) {
    table.group("Reading");
    table.action(
        """
        read_liberty FILES...
        Adds Liberty files, plain or gzip, to the target library. Without any, it is a generic one.
          -remap  They are a gate netlist's library instead, whose cells are mapped afresh
          -max_libs  They are the slow corner, which is the default
          -min  They are the fast corner instead, for hold analysis
          -min_libs FILES  Other files, which are the fast corner
          -link  Sources may instantiate their cells, but synthesis never chooses one
        """,
        this::readLiberty,
        "read_lib",
        "read_libs");
    table.action(
        "read_memory_map FILES...\nReads descriptions of the libraries' SRAM macros, from which memories are then built.\n",
        call -> call.files().forEach(session::readMemoryMap));
    table.action(
        "read_verilog FILES...\nReads Verilog, or SystemVerilog if the extension is .sv. A module read again replaces the old.\n"
            + VERILOG_OPTIONS,
        call -> session.sources().read(Format.VERILOG, verilogFiles(call), ""));
    table.action(
        "read_sverilog FILES...\nReads SystemVerilog, whatever the extension.\n" + VERILOG_OPTIONS,
        call -> session.sources().readSystemVerilog(verilogFiles(call)));
    table.action(
        "read_file_list FILES...\nReads the sources of file lists, as -f does, with their include folders and macros.\n",
        call -> call.files().forEach(session::readFileList));
    table.action(
        """
        read_vhdl FILES...
        Reads VHDL files, in any order. One that has not changed is not analysed again.
          -library|-work NAME  Their library, if not work
        """,
        call ->
            session
                .sources()
                .read(Format.VHDL, call.files(), call.options().text("-library").orElse("work")));
    table.action(
        "read_edif FILES...\nReads EDIF 2 0 0 netlists.\n",
        call -> session.sources().read(Format.EDIF, call.files(), ""));
    table.action(
        "read_sdc FILES...\nApplies constraints to the current design. They see the script's variables.\n",
        this::readSdc);
    table.action(
        "read_lef FILES...\nReads the sizes of cells and the pins of macros, for placement.\n  -tech  Its technology is passed over either way\n  -library  The same\n",
        call -> call.files().forEach(session::readLef));
    table.action(
        "read_def FILE\nGives the current design a floorplan: its outline, pins, macros and blockages.\n",
        call -> call.files().forEach(session::readDef));
    table.action(
        "set_global NAME VALUE\nChanges a setting; 'help globals' lists them.\n",
        call -> session.set(call.operand(0).toString(), call.operand(1).toString()));
    table.query(
        "get_global NAME\nA setting's value.\n",
        call -> TclValue.of(session.settings().text(Setting.named(call.operand(0).toString()))));
    table.action(
        "set_warning NAME ACTION\nSilences the warnings of a name, or promotes them to errors. ACTION is silence or promote. NAME@PLACE holds only in the files or modules that match PLACE.\n",
        this::setWarning);
  }

  private void readLiberty(Call call) {
    call.values("-min_libs").stream()
        .flatMap(files -> files.asStrings().stream())
        .forEach(file -> session.readMinLiberty(call.searchPath().find(file)));
    if (call.has("-remap")) {
      call.files().forEach(session.sources()::readRemappedLibrary);
    } else if (call.has("-min")) {
      call.files().forEach(session::readMinLiberty);
    } else {
      call.files().forEach(call.has("-link") ? session::readLinkLiberty : session::readLiberty);
      session.library();
    }
  }

  /** The files of a call, once its options are applied. */
  private List<Path> verilogFiles(Call call) {
    call.values("-include")
        .forEach(
            folders ->
                folders
                    .asList()
                    .forEach(folder -> session.sources().addIncludeFolder(call.path(folder))));
    call.searchPath().folders().forEach(session.sources()::addIncludeFolder);
    call.values("-define").forEach(macros -> macros.asStrings().forEach(session.sources()::define));
    return call.files();
  }

  private void readSdc(Call call) {
    session.design();
    call.files().forEach(file -> new ConstraintScope(session).read(file, tcl));
  }

  private void setWarning(Call call) {
    String name = call.operand(0).toString();
    if (Options.oneOf("ACTION", call.operand(1).toString(), List.of("silence", "promote"))
        .equals("silence")) {
      session.silence(name);
    } else {
      session.promote(name);
    }
  }
}
