package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.syntax.Identifier;

/** A base type. Types are equal only if they are the same object. */
public abstract sealed class VhdlType {
  private final String name;
  private final List<Declaration> companions = new ArrayList<>();

  private String home = "std.standard";

  VhdlType(String name) {
    this.name = name;
  }

  /** The literals, units and predefined operations that are declared along with the type. */
  public List<Declaration> companions() {
    return companions;
  }

  /** The library and package that declare the type, such as {@code work.tools}. */
  public String home() {
    return home;
  }

  public void setHome(String path) {
    home = path;
  }

  public boolean isScalar() {
    return this instanceof Enumerated || this instanceof Numeric;
  }

  public boolean isComposite() {
    return this instanceof Array || this instanceof Struct;
  }

  public boolean isDiscrete() {
    return this instanceof Enumerated || is(Numeric.Kind.INTEGER);
  }

  public boolean is(Numeric.Kind kind) {
    return this instanceof Numeric numeric && numeric.kind() == kind;
  }

  public boolean isUniversal() {
    return this instanceof Numeric numeric && numeric.universal;
  }

  /** Whether this is {@code std_ulogic}, whose nine values share one wire. */
  public boolean isLogic() {
    return this instanceof Enumerated enumerated && enumerated.logic;
  }

  /** Whether this is an array of one dimension. */
  public boolean isVector() {
    return this instanceof Array array && array.rank() == 1;
  }

  @Override
  public String toString() {
    return name;
  }

  /** An enumeration type. */
  public static final class Enumerated extends VhdlType {
    private final List<Identifier> literals;
    private final List<String> keys;
    private final boolean logic;
    private List<String> codes = List.of();

    public Enumerated(String name, List<Identifier> literals, boolean logic) {
      super(name);
      this.literals = List.copyOf(literals);
      this.keys = literals.stream().map(Identifier::key).toList();
      this.logic = logic;
    }

    public List<Identifier> literals() {
      return literals;
    }

    public int size() {
      return literals.size();
    }

    /** The position of the literal with this key, or -1. */
    public int positionOf(String key) {
      return keys.indexOf(key);
    }

    public boolean hasCharacters() {
      return keys.stream().anyMatch(key -> key.startsWith("'"));
    }

    /** The digits that {@code ENUM_ENCODING} gives each literal; empty for positions in binary. */
    public List<String> codes() {
      return codes;
    }

    public void encode(List<String> newCodes) {
      codes = List.copyOf(newCodes);
    }
  }

  /** An integer, floating-point or physical type. */
  public static final class Numeric extends VhdlType {
    /** Which of the three it is. */
    public enum Kind {
      INTEGER,
      REAL,
      PHYSICAL
    }

    private final Kind kind;
    private final int width;
    private final boolean universal;

    public Numeric(String name, Kind kind, int width, boolean universal) {
      super(name);
      this.kind = kind;
      this.width = width;
      this.universal = universal;
    }

    public Kind kind() {
      return kind;
    }

    /** The bits at which the type's arithmetic wraps. */
    public int width() {
      return width;
    }
  }

  /** An array type. One of several dimensions is an array of anonymous rows of a lower rank. */
  public static final class Array extends VhdlType {
    private final Subtype index;
    private final Subtype element;
    private final int rank;
    private boolean signed;

    public Array(String name, Subtype index, Subtype element, int rank) {
      super(name);
      this.index = index;
      this.element = element;
      this.rank = rank;
    }

    public Subtype index() {
      return index;
    }

    /** The element, or the row if the rank is above 1. */
    public Subtype element() {
      return element;
    }

    public int rank() {
      return rank;
    }

    /** The array whose index is that of a dimension, counted from 0. */
    public Array dimension(int number) {
      return number == 0 ? this : ((Array) element.type()).dimension(number - 1);
    }

    /** Whether the vector stands for a number in two's complement. */
    public boolean isSigned() {
      return signed;
    }

    public void markSigned() {
      signed = true;
    }
  }

  /** A record type. */
  public static final class Struct extends VhdlType {
    /** An element of a record. */
    public record Field(Identifier name, Subtype subtype) {}

    private final List<Field> fields;

    public Struct(String name, List<Field> fields) {
      super(name);
      this.fields = List.copyOf(fields);
    }

    public List<Field> fields() {
      return fields;
    }

    /** The position of the field with this key, or -1. */
    public int positionOf(String key) {
      for (int position = 0; position < fields.size(); position++) {
        if (fields.get(position).name().key().equals(key)) {
          return position;
        }
      }
      return -1;
    }
  }

  /** An access type. */
  public static final class Access extends VhdlType {
    private final Subtype designated;

    public Access(String name, Subtype designated) {
      super(name);
      this.designated = designated;
    }

    public Subtype designated() {
      return designated;
    }
  }

  /** A file type, or a type whose definition is still to come. */
  public static final class Opaque extends VhdlType {
    private final @Nullable Subtype element;

    public Opaque(String name) {
      this(name, null);
    }

    public Opaque(String name, @Nullable Subtype element) {
      super(name);
      this.element = element;
    }

    /** What a user's file type holds; null for {@code text}, which is read by lines. */
    public @Nullable Subtype element() {
      return element;
    }
  }

  /** A protected type: methods, and the declarations of its body that each object gets. */
  public static final class Protected extends VhdlType {
    private final VhdlScope scope;
    private final List<Declaration> items = new ArrayList<>();

    public Protected(String name, VhdlScope scope) {
      super(name);
      this.scope = scope;
    }

    public VhdlScope scope() {
      return scope;
    }

    public List<Declaration> items() {
      return items;
    }
  }
}
