package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.List;
import synth.frontend.vhdl.syntax.Identifier;

/** The generics and ports of an entity or a component. */
public final class Header extends Declaration {
  private final boolean entity;
  private final String library;
  private final VhdlScope scope;
  private final List<Declaration> generics = new ArrayList<>();
  private final List<Identifier> genericNames = new ArrayList<>();
  private final List<DataObject> ports = new ArrayList<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<ConcurrentStatement> statements = new ArrayList<>();

  public Header(Identifier name, boolean entity, String library, VhdlScope enclosing) {
    super(name);
    this.entity = entity;
    this.library = library;
    scope = enclosing.nested(this);
  }

  public boolean isEntity() {
    return entity;
  }

  /** The key of the library that holds the declaration. */
  public String library() {
    return library;
  }

  public VhdlScope scope() {
    return scope;
  }

  /** The generic constants, among the types and packages that other generics are bound to. */
  public List<Declaration> generics() {
    return generics;
  }

  /** The names of all generics, of whatever kind. */
  public List<Identifier> genericNames() {
    return genericNames;
  }

  public List<DataObject> genericConstants() {
    return generics.stream()
        .filter(
            generic -> generic instanceof DataObject object && object.mode() == DataObject.Mode.IN)
        .map(DataObject.class::cast)
        .toList();
  }

  public List<DataObject> ports() {
    return ports;
  }

  /** The declarations of an entity. */
  public List<Declaration> declarations() {
    return declarations;
  }

  /** The passive statements of an entity. */
  public List<ConcurrentStatement> statements() {
    return statements;
  }
}
