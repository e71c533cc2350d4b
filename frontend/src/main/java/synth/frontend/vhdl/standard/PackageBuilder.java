package synth.frontend.vhdl.standard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/** Fills one built-in package. Its types can then be named in tables of signatures. */
final class PackageBuilder {
  private final PackageUnit unit;
  private final Map<String, Subtype> types;
  private final boolean has2008;
  private final List<VhdlType> pendingOperations = new ArrayList<>();

  PackageBuilder(String name, Map<String, Subtype> types, boolean has2008) {
    unit = new PackageUnit(Identifier.builtIn(name), new VhdlScope());
    this.types = types;
    this.has2008 = has2008;
  }

  boolean has2008() {
    return has2008;
  }

  Subtype subtype(String name, Subtype definition) {
    Declaration.TypeMark mark = new Declaration.TypeMark(Identifier.builtIn(name), definition);
    unit.scope().declare(mark);
    types.put(name, mark.subtype());
    return mark.subtype();
  }

  /** Declares a type; its predefined operations follow when the types they need exist. */
  Subtype type(String name, Subtype definition) {
    pendingOperations.add(definition.type());
    return subtype(name, definition);
  }

  Subtype enumeration(String name, List<String> literals, boolean logic) {
    List<Identifier> names = literals.stream().map(Identifier::builtIn).toList();
    return type(name, new Subtype.Base(new VhdlType.Enumerated(name, names, logic)));
  }

  Subtype vector(String name, Subtype index, Subtype element) {
    return type(name, new Subtype.Base(new VhdlType.Array(name, index, element, 1)));
  }

  void constant(String name, Subtype subtype, Expression value) {
    declare(DataObject.constant(Identifier.builtIn(name), subtype, value));
  }

  void declare(Declaration declaration) {
    unit.scope().declare(declaration);
  }

  /** Makes another package's declarations of some names this package's too. */
  void include(PackageUnit other, String... keys) {
    for (String key : keys) {
      other.scope().local(key).forEach(this::declare);
    }
  }

  SignatureTable signatures(Family family) {
    declareOperations();
    return new SignatureTable(family, has2008, types, this::declare);
  }

  PackageUnit finish() {
    declareOperations();
    return unit;
  }

  private void declareOperations() {
    for (VhdlType type : pendingOperations) {
      PredefinedOperations.addTo(type, types, has2008);
      type.companions().forEach(this::declare);
    }
    pendingOperations.clear();
  }

  static Subtype ranged(Subtype parent, long left, long right) {
    VhdlType type = parent.type();
    RangeExpression range =
        new RangeExpression.Explicit(
            new Expression.Whole(left, type, Location.NONE),
            true,
            new Expression.Whole(right, type, Location.NONE),
            type,
            Location.NONE);
    return new Subtype.Constrained(parent, new Subtype.RangeConstraint(range));
  }
}
