package synth.frontend.vhdl.tree;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.syntax.Identifier;

/** A constant, signal, variable or file; also a generic, a port, a parameter or an object alias. */
public final class DataObject extends Declaration {
  /** The class of an object. */
  public enum Kind {
    CONSTANT,
    SIGNAL,
    VARIABLE,
    FILE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How an object is declared: in an interface with a mode, or in one of the other ways. */
  public enum Mode {
    IN,
    OUT,
    INOUT,
    BUFFER,
    LINKAGE,
    LOCAL,
    SHARED,
    /** A guarded signal that floats while its drivers are disconnected. */
    BUS,
    /** A guarded signal that keeps its value while its drivers are disconnected. */
    REGISTER,
    /** Another name for what its initial value names. */
    ALIAS
  }

  private final Kind kind;
  private final Mode mode;
  private Subtype subtype;
  private @Nullable Expression initial;
  private boolean written;

  public DataObject(
      Identifier name, Kind kind, Mode mode, Subtype subtype, @Nullable Expression initial) {
    super(name);
    this.kind = kind;
    this.mode = mode;
    this.subtype = subtype;
    this.initial = initial;
  }

  public static DataObject constant(Identifier name, Subtype subtype, @Nullable Expression value) {
    return new DataObject(name, Kind.CONSTANT, Mode.LOCAL, subtype, value);
  }

  public Kind kind() {
    return kind;
  }

  public Mode mode() {
    return mode;
  }

  public Subtype subtype() {
    return subtype;
  }

  public VhdlType type() {
    return subtype.type();
  }

  /** The value, initial value or default; for an alias its name, for a file its path. */
  public @Nullable Expression initial() {
    return initial;
  }

  /** Completes a deferred constant. */
  public void complete(Subtype fullSubtype, Expression value) {
    subtype = fullSubtype;
    initial = value;
  }

  /** Whether any statement has it as a target. An object that none has is a constant. */
  public boolean isWritten() {
    return written;
  }

  public void markWritten() {
    written = true;
  }

  /** The object behind any aliases. */
  public DataObject original() {
    DataObject aliased = mode == Mode.ALIAS && initial != null ? initial.root() : null;
    return aliased == null ? this : aliased.original();
  }

  public boolean flowsIn() {
    return mode != Mode.OUT && mode != Mode.BUFFER;
  }

  public boolean flowsOut() {
    return mode == Mode.OUT || mode == Mode.BUFFER || mode == Mode.INOUT;
  }
}
