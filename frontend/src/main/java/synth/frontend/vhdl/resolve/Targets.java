package synth.frontend.vhdl.resolve;

import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Expression;

/** Checks that what is written can be written, and in the way that the source does it. */
public final class Targets {
  private Targets() {}

  public static void check(Expression target, DataObject.Kind kind) {
    if (target instanceof Expression.ArrayAggregate aggregate) {
      aggregate.items().forEach(item -> check(item.value(), kind));
    } else if (target instanceof Expression.RecordAggregate aggregate) {
      aggregate.fields().forEach(field -> check(field, kind));
    } else if (target instanceof Expression.Part part) {
      check(part.prefix(), kind);
    } else if (target instanceof Expression.Name name) {
      checkObject(name.object().original(), kind, name.location());
    } else if (!(target instanceof Expression.Dereference)) {
      throw new InputException(
          target.location(), "bad-target", "only the name of a " + kind + " can be written");
    }
  }

  private static void checkObject(DataObject object, DataObject.Kind kind, Location location) {
    object.markWritten();
    String fault = "";
    if (object.mode() == Mode.IN) {
      fault = " has mode in, so it cannot be written";
    } else if (object.kind() != kind) {
      fault =
          switch (object.kind()) {
            case SIGNAL -> " is a signal, which is assigned with '<='";
            case VARIABLE -> " is a variable, which is assigned with ':='";
            default -> " is a " + object.kind() + ", so it cannot be written";
          };
    }
    if (!fault.isEmpty()) {
      throw new InputException(location, "bad-target", object.name() + fault);
    }
  }
}
