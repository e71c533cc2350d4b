package synth.frontend.vhdl.procedure;

import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.EnumerationCodes;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;

/** Turns expressions into values, adding the cells that compute them. */
record VhdlEvaluator(VhdlInterpreter in) {
  Datum evaluate(Expression expression, @Nullable Layout context) {
    if (expression instanceof Expression.Whole literal) {
      return Datum.whole(literal.type(), literal.value());
    } else if (expression instanceof Expression.Name
        || expression instanceof Expression.Part
        || expression instanceof Expression.Dereference) {
      return read(expression);
    } else if (expression instanceof Expression.Call call) {
      return new SubprogramCalls(in).function(call);
    } else if (expression instanceof Expression.Text text) {
      return new AggregateEvaluator(in).text(text, context);
    } else if (expression instanceof Expression.ArrayAggregate aggregate) {
      return new AggregateEvaluator(in).array(aggregate, context);
    } else if (expression instanceof Expression.RecordAggregate aggregate) {
      return new AggregateEvaluator(in).struct(aggregate, context);
    } else if (expression instanceof Expression.Conversion conversion) {
      return conversion(conversion, context);
    } else if (expression instanceof Expression.Bound bound) {
      return bound(bound);
    } else if (expression instanceof Expression.Real literal) {
      return Datum.real(literal.type(), literal.value());
    } else if (expression instanceof Expression.ScalarAttribute attribute) {
      return scalarAttribute(attribute);
    } else if (expression instanceof Expression.SignalAttribute attribute) {
      return signalAttribute(attribute);
    } else if (expression instanceof Expression.Allocation allocation) {
      Datum value =
          new DeclarationElaborator(in)
              .initialValue(
                  in.layout(allocation.subtype()), allocation.initial(), expression.location());
      return allocate(allocation.type(), value);
    }
    throw new InputException(
        expression.location(),
        "unsupported",
        ((Expression.Unsupported) expression).what() + " has no hardware meaning");
  }

  Datum allocate(VhdlType access, Datum value) {
    return Datum.whole(
        access,
        in.context().globals().allocate(new Store.Cell(value, in.process().pathCondition())));
  }

  private Datum read(Expression name) {
    Datum value =
        name instanceof Expression.Name whole
                && whole.object().kind() == DataObject.Kind.CONSTANT
                && in.meaning(whole.object(), name.location()) instanceof Datum constant
            ? constant
            : new ObjectAccess(in).read(readable(in.locate(name), name.location()));
    WaitStatements.Probe probe = in.run().probe;
    DataObject root = probe == null ? null : name.root();
    return probe != null && root != null && root.kind() == DataObject.Kind.SIGNAL
        ? probe.observe(root, value)
        : value;
  }

  private Reference readable(Reference source, Location location) {
    if (source.store() instanceof Store.Wire wire
        && wire.object().mode() == Mode.OUT
        && !in.context().globals().editionAt(location).has2008()) {
      throw new InputException(
          location,
          "output-read",
          wire.object().name()
              + " has mode out, and only VHDL-2008 lets it be read; make it a buffer");
    }
    return source;
  }

  private Datum conversion(Expression.Conversion conversion, @Nullable Layout context) {
    Layout target = in.layout(conversion.target());
    // Some tools let an assignment give bounds to an aggregate within a conversion.
    Layout inner = target.isConstrained() || !needsBounds(conversion.operand()) ? target : context;
    Datum operand =
        evaluate(conversion.operand(), conversion.operand().type() == target.type() ? inner : null);
    if (operand.layout() instanceof Layout.Array source
        && target instanceof Layout.Array array
        && array.range() == null
        && source.type().index().type().getClass() != array.type().index().type().getClass()) {
      target = array.with(new Layouts(in).natural(array.type(), source.length()));
    }
    return in.convert(operand, target, conversion.location());
  }

  private static boolean needsBounds(Expression operand) {
    return operand instanceof Expression.ArrayAggregate aggregate
        && aggregate
            .items()
            .get(aggregate.items().size() - 1)
            .choices()
            .contains(new Choice.Others());
  }

  private Datum bound(Expression.Bound bound) {
    Bounds range = in.bounds(bound.range());
    long value =
        switch (bound.kind()) {
          case LEFT -> range.left();
          case RIGHT -> range.right();
          case LOW -> range.low();
          case HIGH -> range.high();
          case LENGTH -> range.length();
          case ASCENDING -> range.ascending() ? 1 : 0;
        };
    return bound.type().is(VhdlType.Numeric.Kind.REAL)
        ? Datum.real(bound.type(), Double.longBitsToDouble(value))
        : Datum.whole(bound.type(), value);
  }

  private Datum scalarAttribute(Expression.ScalarAttribute attribute) {
    Datum argument = evaluate(attribute.argument(), null);
    VhdlType type = attribute.type();
    return switch (attribute.kind()) {
      case IMAGE -> new VaryingText(in, type, attribute.location()).image(argument);
      case VALUE ->
          Images.value(type, Images.text(argument))
              .orElseThrow(
                  () ->
                      new InputException(
                          attribute.location(),
                          "literal",
                          "\"" + Images.text(argument) + "\" is not a constant value of " + type));
      case POS, VAL -> atPosition(type, argument.position(in.circuit()));
      default ->
          atPosition(
              type,
              in.numbers()
                  .add(argument.position(in.circuit()), IntegerOperand.of(step(attribute))));
    };
  }

  private int step(Expression.ScalarAttribute attribute) {
    int rightward = ((Layout.Scalar) in.layout(attribute.prefix())).range().ascending() ? 1 : -1;
    return switch (attribute.kind()) {
      case SUCC -> 1;
      case PRED -> -1;
      case RIGHTOF -> rightward;
      default -> -rightward;
    };
  }

  Datum atPosition(VhdlType type, IntegerOperand position) {
    return type instanceof VhdlType.Enumerated enumerated
        ? EnumerationCodes.at(in.circuit(), enumerated, position)
        : Datum.integer(type, position);
  }

  private Datum signalAttribute(Expression.SignalAttribute attribute) {
    int event = event(attribute.signal());
    return Datum.bit(
        attribute.type(),
        switch (attribute.kind()) {
          case EVENT -> event;
          case STABLE -> in.circuit().not(event);
          case LAST_VALUE -> in.circuit().xor(evaluate(attribute.signal(), null).net(), event);
        });
  }

  /** The net that is 1 at the instant when a signal of one bit has changed. */
  int event(Expression signal) {
    Reference clock = in.locate(signal);
    Datum value = new ObjectAccess(in).read(clock);
    if (value.width() != 1) {
      throw new InputException(
          signal.location(), "wide-clock", "only a signal of one bit can be a clock");
    }
    WaitStatements.Probe probe = in.run().probe;
    if (probe != null) {
      return probe.event(value.net());
    }
    int event = in.context().event(value.net());
    in.run().sensitivity.testEdge(clock, event);
    return event;
  }
}
