package synth.frontend.vhdl.structure;

import java.util.Iterator;
import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.vhdl.procedure.Actuals;
import synth.frontend.vhdl.procedure.DeclarationElaborator;
import synth.frontend.vhdl.procedure.ObjectAccess;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * Joins the formals of an entity, a component or a block, which {@code inner} holds, to actuals,
 * which {@code outer} reads.
 */
record VhdlConnections(VhdlInterpreter outer, VhdlInterpreter inner, Declaration.Label instance) {
  void bindGenerics(Connection connection) {
    Iterator<Association> associations = connection.generics().iterator();
    for (Declaration generic : connection.header().generics()) {
      if (generic instanceof DataObject) {
        Association association = associations.next();
        inner.environment().bind(generic, genericValue(association));
      } else {
        new DeclarationElaborator(inner).declareAll(List.of(generic));
      }
    }
  }

  private Datum genericValue(Association association) {
    DataObject formal = association.formal();
    if (association.isOpen() && formal.initial() == null) {
      throw new InputException(
          instance.location(),
          "missing-actual",
          "generic " + formal.name() + " has no default, and is given no value");
    }
    Datum value = new Actuals(outer, inner, association).inward(inner.layout(formal.subtype()));
    if (!value.isStatic()) {
      throw new InputException(
          instance.location(),
          "not-constant",
          "generic " + formal.name() + " must be given a constant");
    }
    return value;
  }

  /**
   * A port's layout with its nets: the value of an input, or else the nets that it drives. An open
   * port is all Z. The port is bound to its layout, which later ports may refer to.
   */
  Datum join(Association association) {
    DataObject formal = association.formal();
    Actuals actuals = new Actuals(outer, inner, association);
    Layout wanted = inner.layout(formal.subtype());
    if (!wanted.isConstrained() && association.isOpen() && formal.initial() == null) {
      throw new InputException(
          instance.location(),
          "unconstrained",
          "port " + formal.name() + " takes its bounds from its actual, and has none");
    }
    Datum joined;
    if (association.isOpen() && (formal.flowsOut() || formal.initial() == null)) {
      Layout layout = actuals.layout(wanted);
      joined = new Datum(layout, Value.filled(Net.Z, layout.width()));
    } else if (EntityElaborator.direction(formal) == Port.Direction.INPUT) {
      Datum value = actuals.inward(wanted);
      joined = new Datum(value.layout(), value.plain());
    } else {
      Layout layout = actuals.layout(wanted);
      joined = new Datum(layout, targets(actuals, layout));
    }
    inner.environment().bind(formal, joined.layout());
    return joined;
  }

  private Value targets(Actuals actuals, Layout layout) {
    Association association = actuals.association();
    int[] nets = Value.filled(Net.Z, layout.width()).toArray();
    for (Association.Part part : association.parts()) {
      Location location = part.actual().location();
      Reference piece = actuals.piece(part, layout);
      Reference target = outer.locate(part.actual());
      Value driven = new ObjectAccess(outer).netsToDrive(target, association, location);
      VhdlInterpreter converter = inner.nested();
      Value own =
          part.isDirect() && LayoutConversions.areAlike(piece.layout(), target.layout())
              ? driven
              : ownWire(association.formal(), piece.layout());
      if (!own.equals(driven)) {
        Actuals.put(nets, piece, own);
        converter.environment().bind(association.formal(), new Datum(layout, Value.of(nets)));
        Value converted = converter.evaluateAs(part.outward(), target.layout()).plain();
        if (converted.equals(own)) {
          own = driven;
        } else if (association.formal().mode() == Mode.INOUT) {
          throw new InputException(
              location,
              "unsupported",
              "an inout port can be converted only by what is plain wiring");
        } else {
          outer.module().drive(driven, converted, location);
        }
      }
      Actuals.put(nets, piece, own);
    }
    return Value.of(nets);
  }

  private Value ownWire(DataObject formal, Layout layout) {
    String name =
        outer.newName(
            Identifier.of(
                instance.name().plain() + "." + formal.name().plain(), instance.location()));
    return outer
        .module()
        .declare(name, Shape.ofWidth(layout.width()), Resolution.WIRE, instance.location())
        .nets();
  }

  /** A block's port is its actual where it can be, and else a signal of its own. */
  void joinBlockPort(Association association) {
    DataObject formal = association.formal();
    Object meaning;
    if (formal.flowsOut() && association.isWhole() && association.parts().get(0).isDirect()) {
      Reference actual = outer.locate(association.parts().get(0).actual());
      meaning =
          actual.as(
              LayoutConversions.view(
                  inner.layout(formal.subtype()), actual.layout(), instance.location()));
    } else if (!formal.flowsOut()) {
      meaning = join(association);
    } else if (formal.mode() == Mode.INOUT && !association.isOpen()) {
      throw new InputException(
          instance.location(),
          "unsupported",
          "an inout port of a block needs one whole actual, without conversion");
    } else {
      Datum joined = join(association);
      Reference signal = new DeclarationElaborator(inner).signal(formal, joined.layout());
      outer
          .module()
          .drive(joined.bits(), new ObjectAccess(inner).read(signal).bits(), instance.location());
      meaning = signal;
    }
    inner.environment().bind(formal, meaning);
  }
}
