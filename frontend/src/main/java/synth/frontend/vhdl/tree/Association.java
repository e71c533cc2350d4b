package synth.frontend.vhdl.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is given for one generic, port or parameter. With no parts it is open. */
public record Association(DataObject formal, List<Part> parts) {
  /**
   * An actual, for the whole formal or for a piece of it.
   *
   * @param formal the name of the formal or of the piece
   * @param inward the value that flows into the formal, unless its mode is out
   * @param target the name that the formal drives, unless its mode is in
   * @param outward what it is driven with: the formal, perhaps converted
   */
  public record Part(
      Expression formal,
      @Nullable Expression inward,
      @Nullable Expression target,
      Expression outward) {
    /** The actual's name, or its value if it has none. */
    public Expression actual() {
      return target != null ? target : inward != null ? inward : formal;
    }

    /** Whether neither side is converted. */
    public boolean isDirect() {
      return outward == formal && (inward == null || target == null || inward == target);
    }
  }

  /** A whole formal joined to an actual without conversion. */
  public static Association of(DataObject formal, Expression actual) {
    Expression name = new Expression.Name(formal, actual.location());
    Part part =
        new Part(name, formal.flowsIn() ? actual : null, formal.flowsOut() ? actual : null, name);
    return new Association(formal, List.of(part));
  }

  public boolean isOpen() {
    return parts.isEmpty();
  }

  /** Whether one actual stands for the whole formal. */
  public boolean isWhole() {
    return parts.size() == 1 && parts.get(0).formal() instanceof Expression.Name;
  }
}
