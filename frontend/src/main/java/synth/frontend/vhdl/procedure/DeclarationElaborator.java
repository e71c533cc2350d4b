package synth.frontend.vhdl.procedure;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess.Timing;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** Elaborates declarations: gives types their layouts, and objects their values or their bits. */
public record DeclarationElaborator(VhdlInterpreter in) {
  public void declareAll(List<Declaration> declarations) {
    declarations.forEach(this::declare);
  }

  void declare(Declaration declaration) {
    ProcessContext run = in.run();
    boolean before = run.elaborating;
    run.elaborating |= run.calls.isEmpty();
    try {
      elaborate(declaration);
    } finally {
      run.elaborating = before;
    }
  }

  private void elaborate(Declaration declaration) {
    if (declaration instanceof TypeMark mark) {
      in.environment().bind(mark, in.layout(mark.definition()));
    } else if (declaration instanceof PackageUnit unit) {
      declareAll(unit.items());
    } else if (declaration instanceof DataObject object && !ObjectAccess.isComputed(object)) {
      in.environment().bind(object, meaning(object));
    }
  }

  private Object meaning(DataObject object) {
    Location location = object.location();
    Expression initial = object.initial();
    if (object.type() instanceof VhdlType.Protected type) {
      VhdlInterpreter inner = in.nested(in.context().spell(object.name()));
      new DeclarationElaborator(inner).declareAll(type.items());
      return inner.environment();
    }
    Layout layout = in.layout(object.subtype());
    if (object.mode() == Mode.ALIAS && initial != null) {
      Reference aliased = in.locate(initial);
      return aliased.store() instanceof Store.Fixed
          ? new Datum(
              LayoutConversions.view(layout, aliased.layout(), location),
              new ObjectAccess(in).read(aliased).bits())
          : aliased.as(LayoutConversions.view(layout, aliased.layout(), location));
    } else if (object.kind() == DataObject.Kind.CONSTANT && initial == null) {
      throw new InputException(
          location, "no-value", "constant " + object.name() + " is never given a value");
    }
    return switch (object.kind()) {
      case CONSTANT -> capture(object, () -> initialValue(layout, initial, location));
      case FILE -> new BuiltInProcedures(in).declare(object, layout);
      case SIGNAL ->
          initial != null && !object.isWritten() && object.attribute("keep") == null
              ? capture(object, () -> initialValue(layout, initial, location))
              : signal(
                  object,
                  layout.isConstrained()
                      ? layout
                      : initialValue(layout, initial, location).layout());
      case VARIABLE ->
          object.isWritten() || object.mode() == Mode.SHARED
              ? variable(object, initialValue(layout, initial, location))
              : capture(object, () -> initialValue(layout, initial, location));
    };
  }

  Datum initialValue(Layout layout, @Nullable Expression initial, Location location) {
    return initial == null
        ? Datum.leftmost(constrained(layout, location))
        : in.evaluateAs(initial, layout);
  }

  private Layout constrained(Layout layout, Location location) {
    if (!layout.isConstrained()) {
      throw new InputException(
          location, "unconstrained", "this object of type '" + layout.type() + "' needs bounds");
    }
    in.module().limits().checkWidth(layout.bits(), "this object", location);
    return layout;
  }

  /** A constant's meaning. In a subprogram that waits, one that may differ needs a register. */
  Object capture(DataObject constant, Supplier<Datum> evaluation) {
    int reads = in.run().reads;
    Datum value = evaluation.get();
    ProcessContext.Activation call = in.run().calls.peek();
    if (call == null && !value.isStatic()) {
      int refused =
          in.context()
              .unbuildable(
                  new InputException(
                      constant.location(),
                      "not-constant",
                      constant.name()
                          + " takes its value from a port at the start, and never follows it; assign it in a statement"));
      return new Datum(
          value.layout(), value.bits().map(net -> StdLogic.isStatic(net) ? net : refused));
    }
    return call != null && call.suspends && in.run().reads != reads
        ? variable(constant, value)
        : value;
  }

  /** A variable with its first value: stored in a process, and made anew by each call elsewhere. */
  Reference variable(DataObject object, Datum initial) {
    ProcessContext.Activation call = in.run().calls.peek();
    if (call != null) {
      return call.suspends
          ? register(in.run().keyOf(object), object.name(), initial)
          : temporary(object.name(), initial);
    }
    Layout layout = initial.layout();
    Resolution resolution =
        layout instanceof Layout.Array ? Resolution.MEMORY : Resolution.VARIABLE;
    Signal signal =
        in.module()
            .declare(
                in.newName(object.name()),
                in.context().shape(layout),
                resolution,
                object.location());
    setInitial(signal, object, initial);
    return Reference.whole(in.circuit(), new Store.Variable(signal), layout);
  }

  /** A variable that keeps its value across waits, and is the same each time this key comes. */
  Reference register(Object key, Identifier name, Datum initial) {
    Shape shape = in.context().shape(initial.layout());
    Signal signal =
        in.run()
            .registers
            .computeIfAbsent(
                List.of(key, shape),
                absent ->
                    in.module()
                        .declare(in.newName(name), shape, Resolution.VARIABLE, name.location()));
    in.process().write(signal, initial.bits(), Timing.NOW);
    return Reference.whole(in.circuit(), new Store.Variable(signal), initial.layout());
  }

  Reference temporary(Identifier name, Datum initial) {
    Signal signal =
        in.module()
            .temporary(name.spelling(), in.context().shape(initial.layout()), name.location());
    in.process().write(signal, initial.bits(), Timing.NOW);
    in.run().calls.element().temporaries.add(signal);
    return Reference.whole(in.circuit(), new Store.Variable(signal), initial.layout());
  }

  /** Declares a signal or a port of a constrained layout. */
  public Reference signal(DataObject object, Layout layout) {
    Location location = object.location();
    boolean isInput = object.mode() == Mode.IN;
    Datum initial =
        initialValue(constrained(layout, location), isInput ? null : object.initial(), location);
    Subprogram function = isInput ? null : object.subtype().resolution();
    Resolution wired = function == null ? null : wiredResolution(function);
    Resolution resolution =
        wired != null
            ? wired
            : function != null || isLogic(layout) ? Resolution.WIRE : Resolution.VARIABLE;
    if (wired == null
        && layout instanceof Layout.Array array
        && array.element().type().isComposite()
        && object.mode() == Mode.LOCAL) {
      resolution = Resolution.MEMORY;
    }
    Signal signal =
        in.module()
            .declare(in.newName(object.name()), in.context().shape(layout), resolution, location);
    setInitial(signal, object, initial);
    boolean computed = !isInput && wired == null && ResolvedDrivers.areNeeded(object.subtype());
    Store.Wire wire =
        new Store.Wire(
            signal, object, computed ? new ResolvedDrivers(in, object, signal, initial) : null);
    if (object.initial() == null && !isInput && !isLogic(layout)) {
      int errors = in.module().diagnostics().errorCount();
      in.context().atEnd(() -> warnIfUndriven(wire, errors));
    }
    return Reference.whole(in.circuit(), wire, layout);
  }

  private void setInitial(Signal signal, DataObject object, Datum initial) {
    if (object.mode() != Mode.IN) {
      in.context().startValues().put(signal, initial.bits());
    }
    Value bits = initial.plain().map(net -> Net.isKnown(net) ? net : Net.X);
    if (object.initial() != null && object.mode() != Mode.IN) {
      signal.setInitial(0, bits);
    }
    signal.setUndrivenValue(
        StdLogic.driven(initial.bits()).map(net -> StdLogic.isStatic(net) ? net : Net.X));
  }

  private void warnIfUndriven(Store.Wire wire, int earlierErrors) {
    // After an error, the statement that was left out may be the driver.
    if (wire.lacksDriver() && in.module().diagnostics().errorCount() == earlierErrors) {
      in.warn(
          wire.object().location(),
          "undriven",
          wire.object().name() + " has no driver, and keeps its type's leftmost value");
    }
  }

  private @Nullable Resolution wiredResolution(Subprogram function) {
    DataObject attribute = function.attribute("resolution");
    if (attribute == null) {
      return null;
    }
    String name =
        Images.text((Datum) in.meaning(attribute, function.location())).toUpperCase(Locale.ROOT);
    return switch (name) {
      case "WIRED_AND" -> Resolution.AND;
      case "WIRED_OR" -> Resolution.OR;
      case "WIRED_TRI" -> Resolution.WIRE;
      default ->
          throw new InputException(
              attribute.location(),
              "bad-directive",
              "a resolution is WIRED_AND, WIRED_OR or WIRED_TRI, not '" + name + "'");
    };
  }

  private static boolean isLogic(Layout layout) {
    if (layout instanceof Layout.Struct struct) {
      return struct.fields().stream().anyMatch(DeclarationElaborator::isLogic);
    }
    return layout instanceof Layout.Array array
        ? isLogic(array.element())
        : layout.type().isLogic();
  }
}
