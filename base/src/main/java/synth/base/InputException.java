package synth.base;

import synth.base.Diagnostic.Severity;

/** A fault in the user's input that ends the current step. See {@link Diagnostics#attempt}. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public InputException(Location location, String name, String text) {
    super(location + ": " + text);
    diagnostic = new Diagnostic(Severity.ERROR, location, name, text);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
