package synth.frontend.vhdl.tree;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.syntax.Identifier;

/** A function or a procedure, written in VHDL or built in. */
public final class Subprogram extends Declaration {
  /** Whose definitions a subprogram follows. */
  public enum Family {
    /** It has a body in VHDL. */
    WRITTEN,
    /** Declared implicitly with its type. */
    PREDEFINED,
    /** {@code std_logic_1164} and {@code std_logic_misc}. */
    LOGIC,
    /** {@code numeric_std}, {@code numeric_bit} and their unsigned variants. */
    NUMERIC,
    /** {@code std_logic_arith} and {@code std_logic_unsigned}. */
    ARITH,
    /** {@code std_logic_signed}: as {@link #ARITH}, with plain vectors signed. */
    ARITH_SIGNED,
    /** {@code math_real}. */
    MATH,
    /** Files, lines and the simulator's environment. */
    TEXT
  }

  /** A body, with its own parameter objects. */
  public record Body(
      List<DataObject> parameters, List<Declaration> declarations, List<Statement> statements) {}

  private final List<DataObject> parameters;
  private final @Nullable Subtype result;
  private final Family family;
  private final Profile profile;
  private @Nullable Supplier<Body> bodySource;
  private @Nullable Body body;
  private boolean impure;

  public Subprogram(
      Identifier name, List<DataObject> parameters, @Nullable Subtype result, Family family) {
    super(name);
    this.parameters = List.copyOf(parameters);
    this.result = result;
    this.family = family;
    VhdlType[] types = new VhdlType[parameters.size()];
    for (int at = 0; at < types.length; at++) {
      types[at] = parameters.get(at).type();
    }
    profile = new Profile(List.of(types), result == null ? null : result.type());
  }

  public List<DataObject> parameters() {
    return parameters;
  }

  public boolean isFunction() {
    return result != null;
  }

  /** A function's result. */
  public Subtype result() {
    return Objects.requireNonNull(result);
  }

  public Family family() {
    return family;
  }

  @Override
  public Profile profile() {
    return profile;
  }

  /** Whether it is a function that may read and write objects outside itself. */
  public boolean isImpure() {
    return impure;
  }

  public void markImpure() {
    impure = true;
  }

  public boolean hasBody() {
    return bodySource != null;
  }

  /** Gives the subprogram a body, which is analysed when it is first asked for. */
  public void define(Supplier<Body> source) {
    bodySource = source;
    body = null;
  }

  public Body body() {
    if (body == null) {
      body = Objects.requireNonNull(bodySource).get();
    }
    return body;
  }
}
