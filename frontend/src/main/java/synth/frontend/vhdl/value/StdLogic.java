package synth.frontend.vhdl.value;

import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * The nine values of {@code std_ulogic} as nets. The IR has four constants; the other five values
 * are the first nets of every netlist, so that they survive in constants and variables until an
 * operator or a driver reads them as plain ones.
 */
public final class StdLogic {
  public static final int UNINITIALISED = 4;
  public static final int WEAK_UNKNOWN = 5;
  public static final int LOW = 6;
  public static final int HIGH = 7;
  public static final int DONT_CARE = 8;

  private static final Value BY_POSITION =
      Value.of(UNINITIALISED, Net.X, Net.ZERO, Net.ONE, Net.Z, WEAK_UNKNOWN, LOW, HIGH, DONT_CARE);
  private static final Value METAVALUES =
      Value.of(UNINITIALISED, WEAK_UNKNOWN, LOW, HIGH, DONT_CARE);

  private StdLogic() {}

  /** Takes the first nets of an empty netlist for the five values. */
  public static void reserveNets(Circuit circuit) {
    if (!circuit.wire(METAVALUES.width()).equals(METAVALUES)) {
      throw new IllegalStateException("the netlist is not empty");
    }
    Value drivers =
        METAVALUES.map(
            net ->
                isWeak(net)
                    ? circuit.add(new Bus(Resolution.PULL, Value.of(plain(net)))).get(0)
                    : plain(net));
    circuit.netlist().replace(METAVALUES, drivers);
  }

  public static int atPosition(int position) {
    return BY_POSITION.get(position);
  }

  public static int positionOf(int net) {
    int position = 0;
    while (BY_POSITION.get(position) != net) {
      position++;
    }
    return position;
  }

  public static boolean isStatic(int net) {
    return net <= DONT_CARE;
  }

  public static boolean isStatic(Value value) {
    return !value.any(net -> net > DONT_CARE);
  }

  /** Whether a net is one of the seven values that no wire is ever found equal to. */
  public static boolean isMetavalue(int net) {
    return net > Net.ONE && net <= DONT_CARE;
  }

  public static int plain(int net) {
    return switch (net) {
      case LOW -> Net.ZERO;
      case HIGH -> Net.ONE;
      case UNINITIALISED, WEAK_UNKNOWN, DONT_CARE -> Net.X;
      default -> net;
    };
  }

  /** A value with only the IR's own constants. */
  public static Value plain(Value value) {
    return value.any(StdLogic::isMetavalue) ? value.map(StdLogic::plain) : value;
  }

  /** A value as a signal's driver takes it: with the IR's own constants, and the weak ones. */
  public static Value driven(Value value) {
    return value.any(StdLogic::isMetavalue)
        ? value.map(net -> isWeak(net) ? net : plain(net))
        : value;
  }

  public static boolean isWeak(int net) {
    return net == LOW || net == HIGH || net == WEAK_UNKNOWN;
  }

  /** VHDL's equality, for which a metavalue equals only itself. */
  public static int equal(Circuit circuit, Value left, Value right) {
    if (!left.any(StdLogic::isMetavalue) && !right.any(StdLogic::isMetavalue)) {
      return circuit.equal(left, right);
    }
    for (int bit = 0; bit < left.width(); bit++) {
      if ((isMetavalue(left.get(bit)) || isMetavalue(right.get(bit)))
          && left.get(bit) != right.get(bit)) {
        return Net.ZERO;
      }
    }
    IntUnaryOperator settled = net -> isMetavalue(net) ? Net.ZERO : net;
    return circuit.equal(left.map(settled), right.map(settled));
  }

  /** Whether two values match, where '-' matches anything; X if another unknown decides. */
  public static int match(Circuit circuit, Value left, Value right) {
    Wildcards wildcards = new Wildcards(circuit);
    Value free = circuit.or(wildcards.mask(left), wildcards.mask(right));
    UnaryOperator<Value> tested =
        pattern -> {
          Value bits = plain(wildcards.cleared(pattern));
          return Value.generate(
              bits.width(),
              bit ->
                  free.get(bit) == Net.ZERO
                      ? bits.get(bit)
                      : circuit.and(circuit.not(free.get(bit)), bits.get(bit)));
        };
    return circuit.equal(tested.apply(left), tested.apply(right));
  }

  /** A logic value as a condition, for which an unknown is false. */
  public static int truth(int net) {
    return Net.isUnknown(plain(net)) ? Net.ZERO : plain(net);
  }
}
