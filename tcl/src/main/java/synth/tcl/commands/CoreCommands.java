package synth.tcl.commands;

import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;

/** Makes interpreters that know Tcl's own commands. */
public final class CoreCommands {
  private CoreCommands() {}

  public static Interpreter newInterpreter(Host host) {
    Interpreter tcl = new Interpreter();
    new VariableCommands(tcl).install();
    new ControlCommands(tcl).install();
    new ErrorCommands(tcl).install();
    new ProcedureCommands(tcl).install();
    new ListCommands(tcl).install();
    new SearchCommands(tcl).install();
    new DictionaryCommands(tcl).install();
    new RegexCommands(tcl).install();
    StringCommands.install(tcl);
    Formats.install(tcl);
    ClockCommand.install(tcl);
    new ChannelCommands(tcl, host).install();
    new FileCommands(tcl, host).install();
    tcl.define(
        "exec", "?-option ...? arg ?arg ...?", arguments -> new Exec(tcl, host).run(arguments));
    tcl.variables().makeArray("env");
    host.environment()
        .forEach((name, value) -> tcl.variables().set("env(" + name + ")", TclValue.of(value)));
    tcl.variables().set("tcl_version", TclValue.of("8.6"));
    return tcl;
  }
}
