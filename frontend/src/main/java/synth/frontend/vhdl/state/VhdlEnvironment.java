package synth.frontend.vhdl.state;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;

/**
 * What declarations stand for in one activation of a region: a {@link Datum} for a constant, a
 * {@link Reference} for another object, a {@link Layout} for a type mark, and further bindings for
 * a protected object. The parent is the caller or the instantiator; since analysis has resolved
 * every name and VHDL has no closures, the nearest binding of a declaration is the right one.
 */
public final class VhdlEnvironment {
  private final @Nullable VhdlEnvironment parent;
  private final boolean startsNetlist;
  private final Map<Declaration, Object> bound = new HashMap<>(4);

  public VhdlEnvironment(@Nullable VhdlEnvironment parent, boolean startsNetlist) {
    this.parent = parent;
    this.startsNetlist = startsNetlist;
  }

  public void bind(Declaration declaration, Object meaning) {
    bound.put(declaration, meaning);
  }

  public void bindAll(VhdlEnvironment other) {
    bound.putAll(other.bound);
  }

  /** The meaning of a declaration. Beyond this netlist, only constants and types can be seen. */
  public @Nullable Object find(Declaration declaration) {
    VhdlEnvironment boundary = null;
    for (VhdlEnvironment at = this; at != null; at = at.parent) {
      Object meaning = at.bound.get(declaration);
      if (meaning != null && boundary != null) {
        return isPortable(meaning) ? boundary.remember(declaration, meaning) : null;
      } else if (meaning != null) {
        return meaning;
      }
      boundary = boundary == null && at.startsNetlist ? at : boundary;
    }
    return null;
  }

  private Object remember(Declaration declaration, Object meaning) {
    bind(declaration, meaning);
    return meaning;
  }

  private static boolean isPortable(Object meaning) {
    return meaning instanceof Layout
        || (meaning instanceof Datum datum && datum.isStatic())
        || (meaning instanceof Reference reference && reference.store() instanceof Store.Cell);
  }
}
