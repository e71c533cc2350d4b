package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceItemContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceListContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceObjectContext;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** Declares the objects of generic, port and parameter lists. */
record InterfaceLists(DeclarativeRegion region) {
  List<DataObject> ports(InterfaceListContext list) {
    List<DataObject> ports = new ArrayList<>();
    for (InterfaceItemContext item : list.interfaceItem()) {
      ports.addAll(objects(asObjects(item), DataObject.Kind.SIGNAL));
    }
    return ports;
  }

  List<DataObject> parameters(@Nullable InterfaceListContext list) {
    List<DataObject> parameters = new ArrayList<>();
    for (InterfaceItemContext item :
        list == null ? List.<InterfaceItemContext>of() : list.interfaceItem()) {
      InterfaceObjectContext objects = asObjects(item);
      parameters.addAll(
          objects(
              objects,
              mode(objects) == Mode.IN ? DataObject.Kind.CONSTANT : DataObject.Kind.VARIABLE));
    }
    return parameters;
  }

  List<DataObject> objects(InterfaceObjectContext tree, DataObject.Kind usualKind) {
    Subtype subtype = region.subtypes().of(tree.subtypeIndication());
    Expression initial =
        tree.expression() == null ? null : region.expression(tree.expression(), subtype.type());
    DataObject.Kind kind = tree.objectClass == null ? usualKind : kind(tree.objectClass);
    Mode mode = mode(tree);
    if (subtype.type() instanceof VhdlType.Opaque) {
      kind = DataObject.Kind.FILE;
      mode = Mode.IN;
    }
    List<DataObject> objects = new ArrayList<>();
    for (TerminalNode name : tree.identifierList().IDENTIFIER()) {
      DataObject object = new DataObject(Identifier.of(name), kind, mode, subtype, initial);
      region.declare(object);
      objects.add(object);
    }
    return objects;
  }

  static DataObject.Kind kind(Token objectClass) {
    return DataObject.Kind.valueOf(objectClass.getText().toUpperCase(Locale.ROOT));
  }

  private static Mode mode(InterfaceObjectContext tree) {
    return tree.direction == null
        ? Mode.IN
        : Mode.valueOf(tree.direction.getText().toUpperCase(Locale.ROOT));
  }

  private static InterfaceObjectContext asObjects(InterfaceItemContext item) {
    if (item instanceof InterfaceObjectContext objects) {
      return objects;
    }
    throw new InputException(
        Tokens.locate(item),
        "wrong-kind",
        "only a generic can be a type, a subprogram or a package");
  }
}
