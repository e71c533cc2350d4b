package synth.tcl.table;

/** A command was given a wrong option, operand or value. */
public class ArgumentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ArgumentException(String message) {
    super(message);
  }
}
