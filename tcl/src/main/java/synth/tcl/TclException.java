package synth.tcl;

import java.util.List;
import synth.base.Diagnostic;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;

/** Any way in which a script ends early: an error, a return, a break or a continue. */
public final class TclException extends RuntimeException {
  public static final int OK = 0;
  public static final int ERROR = 1;
  public static final int RETURN = 2;
  public static final int BREAK = 3;
  public static final int CONTINUE = 4;

  /** The names of the codes, in their order. */
  public static final List<String> CODE_NAMES =
      List.of("ok", "error", "return", "break", "continue");

  private static final long serialVersionUID = 1;

  private final int finalCode;
  private final int levels;
  private final transient TclValue value;
  private String errorCode = "NONE";
  private String name = "tcl-error";
  private String hint = "";
  private transient Location location = Location.NONE;

  /** An error. */
  public TclException(String message) {
    this(ERROR, 0, TclValue.of(message));
  }

  /** A return through {@code levels} procedures, which then completes with {@code finalCode}. */
  public TclException(int finalCode, int levels, TclValue value) {
    super(null, null, false, false);
    this.finalCode = finalCode;
    this.levels = levels;
    this.value = value;
  }

  /** What {@code catch} gives. */
  public int code() {
    return levels > 0 ? RETURN : finalCode;
  }

  public int finalCode() {
    return finalCode;
  }

  public int levels() {
    return levels;
  }

  public TclValue value() {
    return value;
  }

  public String errorCode() {
    return errorCode;
  }

  /** The innermost command in a file that this came out of. */
  public Location location() {
    return location;
  }

  public TclException withErrorCode(String code) {
    errorCode = code;
    return this;
  }

  /** Sets the name of the diagnostic that this becomes if nothing catches it. */
  public TclException named(String diagnosticName) {
    name = diagnosticName;
    return this;
  }

  /** Adds advice that a user sees but a script's {@code catch} does not. */
  public TclException withHint(String advice) {
    hint = advice;
    return this;
  }

  /** Sets the location unless it is known already. */
  public TclException at(Location place) {
    if (!location.isKnown()) {
      location = place;
    }
    return this;
  }

  /** The result of the procedure or file that this leaves, or else what goes on to its caller. */
  public TclValue leaveProcedure() {
    if (code() == BREAK || code() == CONTINUE) {
      throw new TclException(getMessage()).at(location);
    } else if (levels == 0) {
      throw this;
    } else if (levels == 1 && finalCode == OK) {
      return value;
    }
    throw new TclException(finalCode, levels - 1, value).withErrorCode(errorCode).at(location);
  }

  @Override
  public String getMessage() {
    return code() == BREAK || code() == CONTINUE
        ? "invoked \"" + CODE_NAMES.get(code()) + "\" outside of a loop"
        : value.toString();
  }

  /** What may have caused an error in a line, though it hardly shows. */
  private static String slipIn(String line) {
    if (line.matches(".*\\\\[ \t]+")) {
      return "; a space follows the backslash that should continue this line";
    } else if (line.matches("[^;#\"]*\\S[ \t]+# .*")) {
      return "; a comment after a command starts with ';#'";
    }
    return Spelling.lookAlikeIn("this line", line);
  }

  public Diagnostic toDiagnostic() {
    String text = getMessage() + hint;
    SourceFile file = location.file();
    if (file != null && !text.contains("U+")) {
      text += slipIn(file.line(location.line()));
    }
    return new Diagnostic(Diagnostic.Severity.ERROR, location, name, text);
  }
}
