package synth.cli.settings;

/** The jobs of the command line. */
public enum Subcommand {
  /** The main job, which has no word of its own. */
  SYNTHESIS("Synthesises Verilog, SystemVerilog, VHDL and EDIF to a library's cells."),
  CHECK("Reads a design and only reports its errors and warnings."),
  EQUIV("Proves a netlist equal to a design, or finds the inputs that part them."),
  SHELL("Reads Tcl commands from the terminal; 'help' lists them."),
  COMPLETION("Prints a script that completes these options in bash and zsh.");

  private final String summary;

  Subcommand(String summary) {
    this.summary = summary;
  }

  public String summary() {
    return summary;
  }

  public boolean readsSources() {
    return this == SYNTHESIS || this == CHECK || this == EQUIV;
  }
}
