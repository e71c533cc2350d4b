package synth.cli.syntax;

/** A command was called wrongly, on the command line or in a script. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
