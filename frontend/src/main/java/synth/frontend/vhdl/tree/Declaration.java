package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.VhdlDirective;

/** Something that has a name. Declarations are equal only if they are the same object. */
public abstract class Declaration {
  private final Identifier name;
  private Map<String, DataObject> attributes = Map.of();
  private List<VhdlDirective> directives = List.of();

  protected Declaration(Identifier name) {
    this.name = name;
  }

  public Identifier name() {
    return name;
  }

  public Location location() {
    return name.location();
  }

  /** The constant that holds the value of a user-defined attribute, if it was specified. */
  public @Nullable DataObject attribute(String key) {
    return attributes.get(key);
  }

  /** The keys of the user-defined attributes that were specified. */
  public Set<String> attributeNames() {
    return Collections.unmodifiableSet(attributes.keySet());
  }

  public List<VhdlDirective> directives() {
    return Collections.unmodifiableList(directives);
  }

  public void specify(String key, DataObject value) {
    attributes = new LinkedHashMap<>(attributes);
    attributes.put(key, value);
  }

  /** The comment directive of this name that stands at the declaration, if any. */
  public @Nullable VhdlDirective directive(String directiveName) {
    for (VhdlDirective directive : directives) {
      if (directive.name().equals(directiveName)) {
        return directive;
      }
    }
    return null;
  }

  public void addDirectives(List<VhdlDirective> more) {
    if (!more.isEmpty()) {
      directives = new ArrayList<>(directives);
      directives.addAll(more);
    }
  }

  /** The parameter and result types of a subprogram or a literal; null for all that is not. */
  public @Nullable Profile profile() {
    return null;
  }

  /** What tells overloads apart. A procedure has no result. */
  public record Profile(List<VhdlType> parameters, @Nullable VhdlType result) {}

  /** The name of a type or a subtype. */
  public static final class TypeMark extends Declaration {
    private Subtype definition;

    public TypeMark(Identifier name, Subtype definition) {
      super(name);
      this.definition = definition;
    }

    public Subtype definition() {
      return definition;
    }

    /** Completes an incomplete type. */
    public void define(Subtype full) {
      definition = full;
    }

    public Subtype subtype() {
      return new Subtype.Named(this);
    }
  }

  /** An enumeration literal with its position, or a physical unit with its multiple. */
  public static final class Literal extends Declaration {
    private final VhdlType type;
    private final long value;

    public Literal(Identifier name, VhdlType type, long value) {
      super(name);
      this.type = type;
      this.value = value;
    }

    public VhdlType type() {
      return type;
    }

    public long value() {
      return value;
    }

    @Override
    public @Nullable Profile profile() {
      return type instanceof VhdlType.Enumerated ? new Profile(List.of(), type) : null;
    }
  }

  /** A user-defined attribute. */
  public static final class Attribute extends Declaration {
    private final Subtype subtype;

    public Attribute(Identifier name, Subtype subtype) {
      super(name);
      this.subtype = subtype;
    }

    public Subtype subtype() {
      return subtype;
    }
  }

  /** The label of a statement. */
  public static final class Label extends Declaration {
    public Label(Identifier name) {
      super(name);
    }
  }

  /** A design library; {@code key} is its own name even where it is called {@code work}. */
  public static final class Library extends Declaration {
    private final String key;

    public Library(Identifier name, String key) {
      super(name);
      this.key = key;
    }

    public String key() {
      return key;
    }
  }

  /** A package or an instance of one. */
  public static final class PackageUnit extends Declaration {
    private final VhdlScope scope;
    private final List<Declaration> items = new ArrayList<>();

    public PackageUnit(Identifier name, VhdlScope enclosing) {
      super(name);
      scope = enclosing.nested(this);
    }

    public VhdlScope scope() {
      return scope;
    }

    /** The declarations of the package and its body, in order. */
    public List<Declaration> items() {
      return items;
    }
  }

  /** A declaration that could not be analysed. A use of it repeats its error, and adds none. */
  public static final class Faulty extends Declaration {
    private final InputException fault;

    public Faulty(Identifier name, InputException fault) {
      super(name);
      this.fault = fault;
    }

    public InputException fault() {
      return fault;
    }
  }
}
