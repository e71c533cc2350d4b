package synth.cli.syntax;

import synth.tcl.table.ArgumentException;

/** The command line or a Java caller gave a wrong option, global, value or file extension. */
public final class UsageException extends ArgumentException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
