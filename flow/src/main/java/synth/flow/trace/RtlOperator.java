package synth.flow.trace;

import synth.base.Location;
import synth.ir.Cell;
import synth.ir.InstancePath;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure;

/**
 * What a gate was built for: an operator or a register of the RTL, in one instance. Those of one
 * kind on one line count as one, as do the bits of a register.
 *
 * @param kind such as {@code multiplier}
 */
public record RtlOperator(String kind, InstancePath instance, Location location) {
  /** The kind of a port, and of a buffer or tie cell that is there for no one operator. */
  public static final String PORT = "port";

  static final String REGISTER = "register";

  /** The kind of a gate that no line of the source accounts for. */
  static final String UNKNOWN = "unknown";

  public RtlOperator {
    location = new Location(location.file(), location.line(), /* column= */ 1);
  }

  static RtlOperator of(String kind, Origin origin) {
    return new RtlOperator(kind, origin.id().path(), origin.location());
  }

  /** The operator that a cell of the inferred design is. */
  public static RtlOperator of(Cell cell, Origin origin) {
    return of(kindOf(cell), origin);
  }

  private static String kindOf(Cell cell) {
    if (cell instanceof Operator operator) {
      return operator.accept(new Kinds());
    } else if (cell instanceof Structure.Storage) {
      return cell instanceof Structure.Latch ? "latch" : REGISTER;
    }
    return cell instanceof Structure.TriState ? "tri-state" : "instance";
  }

  /** The names that designers give to operators. */
  private static final class Kinds implements Operator.Visitor<String> {
    @Override
    public String visit(Operator.Not not) {
      return "logic";
    }

    @Override
    public String visit(Operator.Bitwise bitwise) {
      return "logic";
    }

    @Override
    public String visit(Operator.Reduce reduce) {
      return "logic";
    }

    @Override
    public String visit(Operator.Mux mux) {
      return "multiplexer";
    }

    @Override
    public String visit(Operator.Choice choice) {
      return "case";
    }

    @Override
    public String visit(Operator.Select select) {
      return "indexed select";
    }

    @Override
    public String visit(Operator.Compare compare) {
      boolean decodes =
          compare.relation() == Operator.Compare.Relation.EQUAL
              && (compare.left().isConstant() || compare.right().isConstant());
      return decodes ? "decoder" : "comparator";
    }

    @Override
    public String visit(Operator.Arithmetic arithmetic) {
      return switch (arithmetic.kind()) {
        case ADD -> "adder";
        case SUBTRACT -> "subtractor";
        case MULTIPLY -> "multiplier";
        case DIVIDE, SIGNED_DIVIDE, REMAINDER, SIGNED_REMAINDER -> "divider";
      };
    }

    @Override
    public String visit(Operator.Shift shift) {
      return "shifter";
    }
  }
}
