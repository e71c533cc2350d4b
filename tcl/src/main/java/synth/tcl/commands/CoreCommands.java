package synth.tcl.commands;

import java.io.File;
import java.util.Map;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.commands.data.BinaryCommand;
import synth.tcl.commands.data.ClockCommand;
import synth.tcl.commands.data.DictionaryCommands;
import synth.tcl.commands.data.Formats;
import synth.tcl.commands.data.ListCommands;
import synth.tcl.commands.data.RegexCommands;
import synth.tcl.commands.data.SearchCommands;
import synth.tcl.commands.data.StringCommands;
import synth.tcl.commands.io.ChannelCommands;
import synth.tcl.commands.io.Exec;
import synth.tcl.commands.io.FileCommands;

/** Makes interpreters that know Tcl's own commands. */
public final class CoreCommands {
  static final String PATCH_LEVEL = "8.6.0";

  private CoreCommands() {}

  public static Interpreter newInterpreter(Host host) {
    Interpreter tcl = new Interpreter();
    new VariableCommands(tcl).install();
    new ControlCommands(tcl).install();
    new ErrorCommands(tcl).install();
    new ProcedureCommands(tcl).install();
    new NamespaceCommands(tcl).install();
    new PackageCommand(tcl).install();
    new ListCommands(tcl).install();
    new SearchCommands(tcl).install();
    new DictionaryCommands(tcl).install();
    new RegexCommands(tcl).install();
    StringCommands.install(tcl);
    Formats.install(tcl);
    ClockCommand.install(tcl);
    BinaryCommand.install(tcl);
    new TraceCommand(tcl).install();
    new ChannelCommands(tcl, host).install();
    new FileCommands(tcl, host).install();
    tcl.define(
        "exec", "?-option ...? arg ?arg ...?", arguments -> new Exec(tcl, host).run(arguments));
    tcl.variables().makeArray("env");
    host.environment()
        .forEach((name, value) -> tcl.variables().set("env(" + name + ")", TclValue.of(value)));
    tcl.variables().set("tcl_version", TclValue.of("8.6"));
    tcl.variables().set("tcl_patchLevel", TclValue.of(PATCH_LEVEL));
    tcl.variables().set("tcl_interactive", TclValue.of(false));
    tcl.variables().set("auto_path", TclValue.empty());
    Map.of(
            "platform", File.separatorChar == '/' ? "unix" : "windows",
            "os", System.getProperty("os.name"),
            "osVersion", System.getProperty("os.version"),
            "machine", System.getProperty("os.arch").replace("amd64", "x86_64"),
            "user", System.getProperty("user.name"),
            "pathSeparator", File.pathSeparator)
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            field ->
                tcl.variables()
                    .set("tcl_platform(" + field.getKey() + ")", TclValue.of(field.getValue())));
    return tcl;
  }
}
